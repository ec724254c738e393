package dev.tern;

import static org.assertj.core.api.Assertions.assertThat;

import okio.Buffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = "tern.newest", matches = "true")
class NewestProfileTest {
  @Test
  void runsOnJdk25AndOkio3() {
    assertThat(Buffer.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .contains("okio-jvm-3.");
    assertThat(Runtime.version().feature()).isGreaterThanOrEqualTo(25);
  }
}
