package dev.tern.internal.pool;

import static okhttp3.Calls.get;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.Insides;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** While a device sleeps, only its wall clock moves. */
class DeepSleepTest {
  @RegisterExtension
  final ScriptedServer server = new ScriptedServer().onRequest(request -> Reply.ok("a"));

  @AutoClose final OkHttpClient client = new OkHttpClient();

  @ParameterizedTest
  @CsvSource({"4, 1", "6, 2", "-600, 1"})
  void connectionThatIdledPastItsLimitInSleepIsNotUsed(int minutes, int connections)
      throws IOException {
    text(client, get(server.url("/")));
    Insides.get().of(client.connectionPool()).wallClock =
        Clock.offset(Clock.systemUTC(), Duration.ofMinutes(minutes));
    text(client, get(server.url("/")));

    assertThat(server.connectionCount()).isEqualTo(connections);
  }
}
