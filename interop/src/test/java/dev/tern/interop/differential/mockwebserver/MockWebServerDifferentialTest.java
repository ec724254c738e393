package dev.tern.interop.differential.mockwebserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The same scripts give the same results on Tern's mock server and on OkHttp's. */
class MockWebServerDifferentialTest {
  private static final List<Logger> LOGS =
      List.of(Logger.getLogger("mockwebserver3"), Logger.getLogger("okhttp3.OkHttpClient"));

  @BeforeAll
  static void silenceOkHttpsLineForEachRequest() {
    LOGS.forEach(log -> log.setLevel(Level.SEVERE));
  }

  @AfterAll
  static void restoreLogs() {
    LOGS.forEach(log -> log.setLevel(null));
  }

  private static void assertSame(Map<String, String> tern, Map<String, String> okHttp) {
    assertThat(tern.keySet()).hasSizeGreaterThan(20).isEqualTo(okHttp.keySet());
    SoftAssertions.assertSoftly(
        all -> tern.forEach((name, it) -> all.assertThat(it).as(name).isEqualTo(okHttp.get(name))));
  }

  @Test
  void valuesAndLifeCycle() {
    Supplier<Map<String, String>> real = RealOkHttp.load(MockApiProbe.class);

    assertSame(new MockApiProbe().get(), real.get());
  }

  @Test
  void bytesOfHttp1() {
    Supplier<Map<String, String>> real = RealOkHttp.load(MockWireProbe.class);

    assertSame(new MockWireProbe().get(), real.get());
  }

  @Test
  void okHttpAsTheClient() {
    BiFunction<String, String, List<String>> client = RealOkHttp.load(MockClient.class);
    Function<BiFunction<String, String, List<String>>, Map<String, String>> real =
        RealOkHttp.load(MockCallsProbe.class);

    assertSame(new MockCallsProbe().apply(client), real.apply(client));
  }
}
