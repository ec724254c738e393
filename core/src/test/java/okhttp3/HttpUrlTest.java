package okhttp3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Tern does differently. The interop module compares all the rest with OkHttp. */
class HttpUrlTest {
  @Test
  void canonicalUrlIsNotCopied() {
    String text = "https://api.example.com:8443/v1/a%20b?c=d&e";

    assertThat(HttpUrl.get(text).toString()).isSameAs(text);
  }

  @Test
  void headerBytesThatAreNotUtf8AreEscapedAsTheyCame() {
    assertThat(HttpUrl.get("http://a/").resolve("/k\uDCE4se?\uDCFF=é\uD83D\uDCE4"))
        .hasToString("http://a/k%E4se?%FF=%C3%A9%F0%9F%93%A4");
  }

  @ParameterizedTest
  @CsvSource({
    "http://u%:p@a/, http://u%25:p@a/",
    "http://a/#b\u00A0c, http://a/#b%C2%A0c",
  })
  void uriEscapesWhatItForbids(String url, String uri) {
    assertThat(HttpUrl.get(url).uri()).hasToString(uri);
  }

  @Test
  void refusedSegmentLeavesTheBuilderAsItWas() {
    HttpUrl.Builder builder = HttpUrl.get("http://a/b/c").newBuilder();

    assertThatIllegalArgumentException().isThrownBy(() -> builder.setEncodedPathSegment(1, ".."));
    assertThat(builder.build()).hasToString("http://a/b/c");
  }

  @Test
  void overlongIpv6AddressIsMalformed() {
    assertThat(HttpUrl.parse("http://[0:1:2:3:1:2:3::0:0:::]/")).isNull();
  }

  @Test
  void asciiHostNeverBecomesAnotherHost() {
    assertThat(HttpUrl.get("http://XN--bank-.example/").host()).isEqualTo("xn--bank-.example");
  }

  @Test
  void changingTheListOfSegmentsLeavesTheUrlAlone() {
    HttpUrl url = HttpUrl.get("http://a/b/c");
    List<String> segments = url.pathSegments();
    segments.remove(0);

    assertThat(segments).containsExactly("c");
    assertThat(url.pathSegments()).containsExactly("b", "c");
  }
}
