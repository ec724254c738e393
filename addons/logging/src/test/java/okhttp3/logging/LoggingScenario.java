package okhttp3.logging;

import dev.tern.testing.ScriptedServer;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A server, a request to it, and a client that logs bodies. */
abstract class LoggingScenario {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  final List<String> log = new CopyOnWriteArrayList<>();
  final HttpLoggingInterceptor logging =
      new HttpLoggingInterceptor(log::add).setLevel(HttpLoggingInterceptor.Level.BODY);
  final OkHttpClient.Builder client = new OkHttpClient.Builder().addInterceptor(logging);
  final Request.Builder request = new Request.Builder().url(server.url("/"));
}
