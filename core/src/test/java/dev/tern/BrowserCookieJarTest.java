package dev.tern;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrowserCookieJarTest {
  private static final String SITE = "https://www.example.com/";
  private static final String CLEAR_SITE = "http://www.example.com/";

  private Instant now = Instant.parse("2030-01-01T00:00:00Z");
  private final BrowserCookieJar jar = BrowserCookieJar.inMemory(new TestClock());

  @ParameterizedTest
  @CsvSource({
    "http://example.com/, '', http://example.com:8080/, true",
    "http://example.com/, '', http://www.example.com/, false",
    "http://example.com/, '', http://example.com./, false",
    "http://a.example.com./, '', http://a.example.com./, true",
    "http://a.example.com/, Domain=example.com, http://c.b.example.com/, true",
    "http://a.example.com/, Domain=example.com, http://badexample.com/, false",
    "http://a.example.com/, Domain=b.example.com, http://b.example.com/, false",
    "http://a.example.com/, Domain=example.com:80, http://a.example.com/, false",
    "http://a.co.uk/, Domain=co.uk, http://a.co.uk/, false",
    "http://a.github.io/, Domain=github.io, http://b.github.io/, false",
    "http://github.io/, Domain=github.io, http://github.io/, true",
    "http://github.io/, Domain=github.io, http://b.github.io/, false",
    "http://localhost/, Domain=localhost, http://localhost/, true",
    "http://127.0.0.1/, Domain=0.0.1, http://127.0.0.1/, false",
    "http://[::1]/, '', http://[0::1]/, true",
    "http://a.bücher.de/, Domain=BÜCHER.de, http://xn--bcher-kva.de/, true",
    "http://example.com/a/b, '', http://example.com/a, true",
    "http://example.com/a/b, '', http://example.com/ab, false",
    "https://example.com/, Secure, https://example.com/, true",
    "https://example.com/, Secure, http://example.com/, false",
    "http://example.com/, Secure, https://example.com/, false",
  })
  void cookieGoesOnlyToItsScope(String from, String attribute, String to, boolean expected) {
    receive(from, "a=b; " + attribute);

    assertThat(sentTo(to)).isEqualTo(expected ? "a=b" : "");
  }

  @ParameterizedTest
  @CsvSource({
    "__Secure-a=b; Secure, true",
    "__Secure-a=b, false",
    "__SECURE-a=b, false",
    "__Host-a=b; Secure; Path=/, true",
    "__Host-a=b; Path=/, false",
    "__Host-a=b; Secure, false",
    "__Host-a=b; Secure; Path=/x, false",
    "__host-a=b; Secure; Path=/; Domain=www.example.com, false",
    "'\u2000__Host-a=b; Domain=example.com', false",
    "'\u2000__Host-a=b; Secure', false",
  })
  void namePrefixesAreEnforced(String header, boolean kept) {
    receive(SITE, header);

    assertThat(jar.cookies()).hasSize(kept ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"id=evil", "id=; Max-Age=0", "id=evil; Domain=example.com; Path=/x"})
  void responseInTheClearCannotTouchASecureCookie(String header) {
    receive(SITE, "id=good; Secure");
    receive(CLEAR_SITE, header);

    assertThat(sentTo(SITE + "x")).isEqualTo("id=good");
  }

  @Test
  void longerPathsGoFirstThenOlderCookiesAndAReplacementKeepsItsPlace() {
    receive(SITE, "z=1", "y=2; Domain=example.com", "x=3; Path=/a", "w=4", "z=5");

    assertThat(sentTo(SITE + "a/b")).isEqualTo("x=3; z=5; y=2; w=4");
  }

  @Test
  void cookiesExpireByTheJarsClock() {
    receive(SITE, "a=1; Max-Age=60", "b=2; Expires=Tue, 01 Jan 2030 00:02:00 GMT", "c=3");

    now = now.plusMillis(59_999);
    assertThat(sentTo(SITE)).isEqualTo("a=1; b=2; c=3");
    now = now.plusMillis(1);
    assertThat(sentTo(SITE)).isEqualTo("b=2; c=3");
    now = now.plusSeconds(60);
    assertThat(jar.cookies()).extracting(Cookie::name).containsExactly("c");
  }

  @Test
  void serverDeletesACookieByExpiringIt() {
    receive(SITE, "a=1", "b=2", "c=3");
    receive(
        SITE,
        "a=; Max-Age=0",
        "b=; Expires=Thu, 01 Jan 1970 00:00:00 GMT",
        "c=; Path=/x; Max-Age=0");

    assertThat(sentTo(SITE)).isEqualTo("c=3");
  }

  @Test
  void lifetimeIsCutTo400Days() {
    receive(SITE, "a=1; Max-Age=" + "9".repeat(40));

    assertThat(jar.cookies().get(0).expiresAt())
        .isEqualTo(now.plus(Duration.ofDays(400)).toEpochMilli());
  }

  @Test
  void sessionCookiesOrAllCanBeCleared() {
    receive(SITE, "session=1", "lasting=2; Max-Age=60");

    jar.clearSession();
    assertThat(sentTo(SITE)).isEqualTo("lasting=2");
    jar.clear();
    assertThat(jar.cookies()).isEmpty();
  }

  @Test
  void sizeIsLimitedInBytes() {
    receive(SITE, "a=" + "x".repeat(4095), "b=" + "x".repeat(4096), "c=" + "é".repeat(2048));
    receive(SITE, "d=1; Path=/" + "x".repeat(1023), "e=1; Path=/" + "x".repeat(1024));

    assertThat(jar.cookies()).extracting(Cookie::name).containsExactly("a", "d");
  }

  @Test
  void floodFromSubdomainsEvictsOnlyTheSitesLeastUsedCookies() {
    receive("https://other.example/", "other=1");
    receive("https://login.example.com/", "secure=1; Secure");
    receive(SITE, "used=1");
    for (int i = 0; i < 500; i++) {
      receive("http://h" + i + ".example.com/", "flood" + i + "=1");
      assertThat(sentTo(SITE)).isEqualTo("used=1");
    }

    assertThat(jar.cookies())
        .hasSize(181)
        .extracting(Cookie::name)
        .startsWith("other", "secure", "used", "flood322");
  }

  @Test
  void expiredCookiesAreEvictedBeforeLiveOnes() {
    receive(SITE, "oldest=1", "brief=1; Max-Age=1");
    now = now.plusSeconds(1);
    for (int i = 0; i < 179; i++) {
      receive(SITE, "c" + i + "=1");
    }

    assertThat(jar.cookies()).hasSize(180).extracting(Cookie::name).startsWith("oldest");
  }

  @Test
  void jarHoldsTenThousandCookies() {
    for (int i = 0; i < 10_005; i++) {
      receive("https://site" + i + ".example/", "c=" + i);
    }

    assertThat(jar.cookies()).hasSize(10_000).extracting(Cookie::value).startsWith("5");
  }

  @Test
  void builtCookiesCannotForgeOthersOrReachAnotherSite() {
    Cookie good = new Cookie.Builder().name("a").value("b").domain("example.com").build();

    jar.saveFromResponse(
        HttpUrl.get(SITE),
        List.of(
            good,
            good.newBuilder().value("b; admin=1").build(),
            good.newBuilder().value("b\r\nX: y").build(),
            good.newBuilder().name("admin=1").build(),
            good.newBuilder().name("").build(),
            good.newBuilder().path("/\nbank.example").build(),
            good.newBuilder().domain("bank.example").build(),
            good.newBuilder().hostOnlyDomain("example.com").build(),
            good.newBuilder().domain("com").build()));

    assertThat(jar.cookies()).containsExactly(good);
  }

  private void receive(String url, String... setCookies) {
    jar.saveFromHeaders(HttpUrl.get(url), List.of(setCookies));
  }

  private String sentTo(String url) {
    return jar.loadForRequest(HttpUrl.get(url)).stream()
        .map(cookie -> cookie.name() + "=" + cookie.value())
        .collect(joining("; "));
  }

  private final class TestClock extends Clock {
    @Override
    public Instant instant() {
      return now;
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      throw new UnsupportedOperationException();
    }
  }
}
