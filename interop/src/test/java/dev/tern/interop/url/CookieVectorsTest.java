package dev.tern.interop.url;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tern.BrowserCookieJar;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.net.IDN;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import okhttp3.Cookie;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;

/** The IETF http-state working group's cases, and those of the Public Suffix List. */
class CookieVectorsTest {
  /** The cases were written while their dates lay on either side of this. */
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2015-01-01T00:00:00Z"), ZoneOffset.UTC);

  @Test
  void jarSendsWhatTheCasesExpect() throws IOException {
    List<JsonObject> vectors = Vectors.read("cookies/parser.json");
    Map<String, List<String>> failures = new TreeMap<>();
    for (JsonObject vector : vectors) {
      String name = Vectors.text(vector, "test");
      HttpUrl from = HttpUrl.get("http://home.example.org:8888/cookie-parser");
      String to =
          Objects.requireNonNullElse(Vectors.text(vector, "sent-to"), "/cookie-parser-result");
      BrowserCookieJar jar = BrowserCookieJar.inMemory(CLOCK);
      jar.saveFromHeaders(
          from,
          vector.getAsJsonArray("received").asList().stream()
              .map(JsonElement::getAsString)
              .toList());

      List<String> sent =
          jar.loadForRequest(from.resolve(to)).stream()
              .map(c -> c.name() + "=" + c.value())
              .toList();
      List<String> expected =
          vector.getAsJsonArray("sent").asList().stream()
              .map(JsonElement::getAsJsonObject)
              .map(c -> Vectors.text(c, "name") + "=" + Vectors.text(c, "value"))
              .toList();
      if (!sent.equals(expected)) {
        failures.put(name, sent);
      }
    }

    assertThat(vectors).hasSize(222);
    assertThat(failures)
        .isEqualTo(
            Map.of(
                // These cut a value at NUL or CR. RFC 6265's revision refuses the cookie.
                "DISABLED_CHROMIUM0022", List.of(),
                "DISABLED_CHROMIUM0023", List.of(),
                // This matches "f%6Fo" to "foo". RFC 6265 §5.1.4 compares paths as they are
                // written.
                "DISABLED_PATH0029", List.of()));
  }

  @Test
  void datesAreReadAsTheCasesExpect() throws IOException {
    List<JsonObject> vectors = new ArrayList<>(Vectors.read("cookies/dates/examples.json"));
    vectors.addAll(Vectors.read("cookies/dates/bsd-examples.json"));
    List<String> failures = new ArrayList<>();
    for (JsonObject vector : vectors) {
      String date = Vectors.text(vector, "test");
      String expected = Vectors.text(vector, "expected");
      Cookie cookie = Cookie.parse(HttpUrl.get("http://example.org/"), "a=b; Expires=" + date);
      String read =
          cookie.persistent()
              ? new Headers.Builder()
                  .add("Date", Instant.ofEpochMilli(cookie.expiresAt()))
                  .get("Date")
              : null;
      if (!Objects.equals(read, expected)) {
        failures.add(date);
      }
    }

    assertThat(vectors).hasSize(70);
    assertThat(failures).isEmpty();
  }

  @Test
  void publicSuffixCasesPass() throws IOException {
    int cases = 0;
    for (String line : Files.readAllLines(Prerequisites.shared("vectors/publicsuffix/tests.txt"))) {
      if (line.isBlank() || line.startsWith("//")) {
        continue;
      }
      String[] fields = line.split(" ", -1);
      // A host with a leading dot makes no URL, and so has no domain, as the cases expect.
      HttpUrl url = HttpUrl.parse("http://" + (fields[0].equals("null") ? "" : fields[0]));
      String domain = url == null ? null : url.topPrivateDomain();
      assertThat(String.valueOf(domain))
          .as(line)
          .isEqualTo(IDN.toASCII(fields[1]).toLowerCase(Locale.ROOT));
      cases++;
    }

    assertThat(cases).isEqualTo(78);
  }
}
