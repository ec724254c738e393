package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.Proxies;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import org.junit.jupiter.params.provider.MethodSource;

class UrlFuzzTest {
  private static final HttpUrl BASE = HttpUrl.get("https://user@example.com/a/b?c#d");

  static Stream<byte[]> links() {
    return Inputs.utf8(
        "http://u:p%40@Example.co.uk:8080/a/../b/%2e/c d?e=f+g&h#i",
        "https://[::ffff:1.2.3.4]:443\\x",
        "//bücher.xn--p1ai。/é?😀",
        "http://0x7f.1/",
        "http://אב.ß\u200d.ck/",
        " ../%zz?[|]#%");
  }

  @MethodSource("links")
  @FuzzTest
  void link(byte[] input) {
    HttpUrl url = BASE.resolve(new String(input, UTF_8));
    if (url == null) {
      return;
    }
    assertThat(url.toString()).matches("[!-~][ -~]*(#[\\s\\S]*)?");
    for (HttpUrl same : List.of(HttpUrl.get(url.toString()), url.newBuilder().build())) {
      assertThat(parts(same)).isEqualTo(parts(url));
    }
    assertThat(url.uri().getScheme()).isEqualTo(url.scheme());
    assertThat(HttpUrl.get(url.redact()).host()).isEqualTo(url.host());
    String domain = url.topPrivateDomain();
    if (domain != null) {
      assertThat(url.host()).contains(domain);
    }
  }

  @MethodSource("links")
  @FuzzTest
  void components(byte[] input) {
    // As in OkHttp, a fragment's spaces are not escaped, so parsing trims those that end a URL.
    String text = new String(input, UTF_8) + ".";
    HttpUrl built =
        BASE.newBuilder()
            .username(text)
            .password(text)
            .addQueryParameter("q", text)
            .fragment(text)
            .build();
    HttpUrl url = HttpUrl.get(built.toString());
    assertThat(List.of(url.username(), url.password(), url.queryParameter("q"), url.fragment()))
        .containsOnly(text);
    assertThat(url.host()).isEqualTo(BASE.host());
    assertThat(new FormBody.Builder().add("q", text).build().value(0)).isEqualTo(text);
  }

  static Stream<byte[]> proxies() {
    return Inputs.utf8(
        "socks5h://u:p%40@proxy.test:1080/", "[::1]:3128", ".a.test, 10.0.0.0/8,::1/128 *");
  }

  @MethodSource("proxies")
  @FuzzTest
  void proxySettings(byte[] input) {
    String text = new String(input, UTF_8);
    try {
      InetSocketAddress address = (InetSocketAddress) Proxies.parse(text).address();
      assertThat(address.getPort()).isPositive();
    } catch (IllegalArgumentException expected) {
      // The documented refusal.
    }
    var selector = Proxies.fromEnvironment(Map.of("all_proxy", "proxy.test", "no_proxy", text));
    for (String target : List.of("http://b.a.test/", "http://10.1.2.3/", "https://[::1]/")) {
      assertThat(selector.select(URI.create(target))).hasSize(1);
    }
  }

  private static List<Object> parts(HttpUrl url) {
    return Arrays.asList(
        url.toString(),
        url.username(),
        url.password(),
        url.host(),
        url.port(),
        url.pathSegments(),
        url.query(),
        url.queryParameterNames(),
        url.fragment());
  }
}
