package dev.tern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Proxy URLs and the proxy variables. */
class ProxiesTest {
  private static String chosen(Map<String, String> variables, String url) {
    Proxy proxy = Proxies.fromEnvironment(variables).select(URI.create(url)).get(0);
    return proxy.address() instanceof InetSocketAddress server ? server.getHostString() : "direct";
  }

  @ParameterizedTest
  @CsvSource({
    "p.test, HTTP, 1080",
    "http://p.test:80/, HTTP, 80",
    "HTTPS://u:1@p.test, HTTP, 443",
    "socks5h://u:1@p.test, SOCKS, 1080",
    "u:a%2Fb@p.test:443, HTTP, 443",
  })
  void urlGivesTypeAndPort(String url, Proxy.Type type, int port) {
    assertThat(Proxies.parse(url))
        .isEqualTo(new Proxy(type, InetSocketAddress.createUnresolved("p.test", port)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ftp://u:hunter2@p", "http://u:hunter2@p:0", "u:1/hunter2@p", "u:hunter2@"})
  void malformedUrlIsRefusedWithoutItsPassword(String url) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Proxies.fromEnvironment(Map.of("https_proxy", url)))
        .withMessageStartingWith("https_proxy: ")
        .withMessageNotContaining("hunter2");
  }

  @Test
  void passwordIsNotPrinted() {
    assertThat(Proxies.parse("https://u:hunter2@p").toString()).doesNotContain("hunter2");
  }

  @Test
  void schemeChoosesTheVariableAndUpperCaseHttpProxyIsIgnored() {
    Map<String, String> variables = Map.of("HTTP_PROXY", "cgi", "HTTPS_PROXY", "secure");

    assertThat(chosen(variables, "http://a.test")).isEqualTo("direct");
    assertThat(chosen(variables, "https://a.test")).isEqualTo("secure");
    assertThat(chosen(Map.of("http_proxy", "", "all_proxy", "any"), "http://a.test"))
        .isEqualTo("any");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*|a.test|direct",
        "x, A.test|www.a.test.|direct",
        ".a.test|a.test|direct",
        "*.a.test|b.a.test|direct",
        "a.test|bad-a.test|p",
        "a.test:81|a.test:81|direct",
        "a.test:81|a.test|p",
        "192.0.2.0/25|192.0.2.127|direct",
        "192.0.2.0/25|192.0.2.128|p",
        "192.0.2.1/99|192.0.2.1|p",
        "2.1|192.0.2.1|p",
        "::1|[::1]|direct",
        "[::1]:80|[::1]|direct",
      })
  void noProxyExemptsDomainsAndAddresses(String exceptions, String host, String expected) {
    Map<String, String> variables = Map.of("http_proxy", "p", "no_proxy", exceptions);

    assertThat(chosen(variables, "http://" + host)).isEqualTo(expected);
  }
}
