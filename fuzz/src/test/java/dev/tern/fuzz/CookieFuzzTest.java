package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.BrowserCookieJar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

class CookieFuzzTest {
  private static final HttpUrl URL = HttpUrl.get("https://www.example.co.uk/a/b");
  private static final Clock CLOCK = Clock.fixed(Instant.ofEpochSecond(1L << 30), ZoneOffset.UTC);
  private static final Logger LOG = Logger.getLogger("dev.tern");

  @TempDir static Path folder;

  @BeforeAll
  static void silenceWarnings() {
    LOG.setLevel(Level.OFF);
  }

  static Stream<byte[]> headers() {
    return Inputs.utf8(
        "a=b; Domain=.example.co.uk; Path=/a; Secure; HttpOnly; SameSite=Lax; Max-Age=60",
        "__Host-é=\"c d\"; secure; path=/; Expires=Sun, 06-Nov-2094 08:49:37 GMT",
        "nameless; Domain=co.uk");
  }

  @MethodSource("headers")
  @FuzzTest
  void setCookie(byte[] input) throws IOException {
    String header = new String(input, UTF_8);
    Cookie cookie = Cookie.parse(URL, header);
    if (cookie != null) {
      assertThat(cookie.domain()).isIn("www.example.co.uk", "example.co.uk");
      Cookie again = Cookie.parse(URL, cookie.toString());
      assertThat(List.of(again.name(), again.value(), again.path()))
          .containsExactly(cookie.name(), cookie.value(), cookie.path());
    }
    BrowserCookieJar jar = BrowserCookieJar.inMemory(CLOCK);
    jar.saveFromHeaders(URL, List.of(header));
    assertThat(jar.loadForRequest(HttpUrl.get("https://other.co.uk/a/b"))).isEmpty();
    assertSurvivesSaving(jar);
  }

  static Stream<byte[]> files() {
    return Inputs.utf8(
        "# Netscape HTTP Cookie File\n# Tern format 1\n.example.com\tTRUE\t/\tFALSE\t0\ta\tb\n",
        "\ufeff#HttpOnly_example.com\tFALSE\t/a\tTRUE\t4000000000.5\tc\t\r\n\r\n::1\tFALSE\t/\tFALSE\t\td\te");
  }

  @MethodSource("files")
  @FuzzTest
  void file(byte[] input) throws IOException {
    BrowserCookieJar jar = BrowserCookieJar.inMemory(CLOCK);
    Path file = Files.write(folder.resolve("given.txt"), input);
    try {
      jar.load(file);
    } catch (IOException refused) {
      assertThat(jar.cookies()).isEmpty();
    }
    assertSurvivesSaving(jar);
  }

  private static void assertSurvivesSaving(BrowserCookieJar jar) throws IOException {
    if (jar.cookies().isEmpty()) {
      return;
    }
    Path file = folder.resolve("saved.txt");
    jar.save(file);
    BrowserCookieJar restored = BrowserCookieJar.inMemory(CLOCK);
    restored.load(file);
    assertThat(stored(restored)).isEqualTo(stored(jar));
  }

  /** The format has no SameSite, and counts whole seconds. */
  private static List<?> stored(BrowserCookieJar jar) {
    return jar.cookies().stream()
        .map(
            c ->
                List.of(
                    c.name(),
                    c.value(),
                    c.domain(),
                    c.hostOnly(),
                    c.path(),
                    c.secure(),
                    c.httpOnly(),
                    c.expiresAt() / 1000))
        .toList();
  }
}
