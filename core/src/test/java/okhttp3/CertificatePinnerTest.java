package okhttp3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertificatePinnerTest {
  private static final String PIN = "sha256/" + "A".repeat(43) + "=";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://a.com", "a.com/", "a.com:443", "me@a.com", " a.com", "a.com,b.com?", "", ".", "*.",
        "**.", "*", "a.*.com", "*a.com", "*.10.0.0.1", "**.0.0.1", "*.[::1]", ".a.com", "a%2ecom",
        "\uff0a.a.com"
      })
  void patternThatCanNeverMatchIsRefused(String pattern) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new CertificatePinner.Builder().add(pattern, PIN))
        .withMessageEndingWith("pattern: " + pattern);
  }

  @ParameterizedTest
  @CsvSource({
    "a.com, a.com., true",
    "a.com., a.com, true",
    "*.a.com, b.a.com., true",
    "*.a.com, a.com., false",
    "**.a.com, c.b.a.com., true",
    "**.a.com, ba.com., false"
  })
  void finalDotChangesNothing(String pattern, String host, boolean matches) {
    assertThat(new CertificatePinner.Pin(pattern, PIN).matchesHostname(host)).isEqualTo(matches);
  }
}
