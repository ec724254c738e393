package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.BrowserCookieJar;
import dev.tern.DigestAuth;
import dev.tern.Proxies;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.Cache;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.MethodSource;

/** A whole client reads what a server or a proxy says. */
@SuppressWarnings("StringConcatToTextBlock") // Seeds spell out their line endings.
class Http1FuzzTest {
  private static final String OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi";
  private static final InetSocketAddress PROXY =
      new InetSocketAddress(InetAddress.getLoopbackAddress(), 1080);

  static Stream<byte[]> responses() {
    return Inputs.text(
        OK,
        "HTTP/1.1 408 Again\r\nContent-Length: 2\r\n\r\nhi, and stray bytes\r\n",
        "HTTP/1.0 200\nA: b\n c\nKeep-Alive: timeout=5\nConnection: keep-alive\n\nto the end",
        "HTTP/1.1 103 Hints\r\nLink: </a>\r\n\r\nHTTP/1.1 204 None\r\nContent-Length: 5, 5\r\n\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2;a=\"b\"\r\nhi\r\n0\r\nT: v\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n\37\213\10\0\0\0\0\0\0\3\3\0\0\0\0\0\0\0\0\0");
  }

  @MethodSource("responses")
  @FuzzTest
  void response(byte[] input) throws IOException {
    Inputs.sameHoweverSplit(input, size -> getWithoutReuse(ReplayedSockets.client(input, size)));
  }

  /**
   * On a reused connection the split would matter: stray bytes that come only after a repeated
   * request cannot be told from its answer.
   */
  private static List<Object> getWithoutReuse(OkHttpClient.Builder client) {
    return ReplayedSockets.get(
        client
            .followRedirects(false)
            .addInterceptor(
                chain ->
                    chain.proceed(
                        chain.request().newBuilder().header("Connection", "close").build()))
            .build());
  }

  static Stream<byte[]> instructions() {
    return Inputs.text(
        "HTTP/1.1 302 Found\r\nLocation: //b.test/c?d#e\r\nSet-Cookie: a=b; Max-Age=9\r\n\r\n",
        "HTTP/1.1 401 No\r\nWWW-Authenticate: Digest realm=\"r\", nonce=\"n\", qop=\"auth\","
            + " algorithm=SHA-256, opaque=\"o\", userhash=true, stale=true, charset=UTF-8\r\n"
            + "Authentication-Info: nextnonce=\"m\"\r\n\r\n",
        "HTTP/1.1 503 Busy\r\nRetry-After: 0\r\n\r\n",
        "HTTP/1.1 200 OK\r\nCache-Control: max-age=60, stale-if-error=5\r\nAge: 3\r\nETag: W/\"a\"\r\n"
            + "Vary: Accept, Cookie\r\nDate: Sun, 06 Nov 1994 08:49:37 GMT\r\nExpires: 0\r\n"
            + "Last-Modified: Sun Nov  6 08:49:37 1994\r\nContent-Length: 2\r\n\r\nhi");
  }

  /** The second call meets what the first left in the cache, the jar and the authenticator. */
  @MethodSource("instructions")
  @FuzzTest
  void redirectsChallengesCookiesAndCaching(byte[] input) throws IOException {
    try (Cache cache = Cache.inMemory(1 << 20)) {
      OkHttpClient client =
          ReplayedSockets.client(input, Integer.MAX_VALUE)
              .cache(cache)
              .cookieJar(BrowserCookieJar.inMemory())
              .addInterceptor(new DigestAuth(HttpUrl.get("http://localhost/"), "user", "secret"))
              .build();
      ReplayedSockets.get(client);
      ReplayedSockets.get(client);
      assertThat(cache.size()).isBetween(0L, cache.maxSize());
    }
  }

  static Stream<byte[]> socksReplies() {
    return Inputs.text(
        "\5\0\5\0\0\1\177\0\0\1\0P" + OK, "\5\2\1\0\5\0\0\3\1a\0P" + OK, "\5\0\5\4\0\4");
  }

  @MethodSource("socksReplies")
  @FuzzTest
  void socks(byte[] input) throws IOException {
    Proxy proxy = Proxies.socks5(PROXY.getAddress().getHostAddress(), PROXY.getPort(), "u", "p");
    Inputs.sameHoweverSplit(
        input, size -> getWithoutReuse(ReplayedSockets.client(input, size).proxy(proxy)));
  }

  @Test
  void replayedBytesReachTheCaller() {
    OkHttpClient client = ReplayedSockets.client(OK.getBytes(UTF_8), 1).build();

    assertThat(ReplayedSockets.get(client)).contains(200, ByteString.encodeUtf8("hi"));
  }
}
