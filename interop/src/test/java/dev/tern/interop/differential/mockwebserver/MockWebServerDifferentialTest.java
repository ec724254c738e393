package dev.tern.interop.differential.mockwebserver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import java.util.Map;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The same scripts give the same results on Tern's mock server and on OkHttp's. */
class MockWebServerDifferentialTest {
  private static final Logger SERVER_LOG = Logger.getLogger("mockwebserver3");

  @BeforeAll
  static void silenceALineForEachRequest() {
    SERVER_LOG.setLevel(Level.SEVERE);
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
}
