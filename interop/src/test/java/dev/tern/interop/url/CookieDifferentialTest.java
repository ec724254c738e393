package dev.tern.interop.url;

import static dev.tern.interop.url.Samples.join;
import static dev.tern.interop.url.Samples.outcome;
import static dev.tern.interop.url.Samples.pick;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.tern.interop.differential.RealOkHttp;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.URI;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.LongFunction;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.java.net.cookiejar.JavaNetCookieJar;
import org.junit.jupiter.api.Test;

/** Runs the same code on Tern's {@link Cookie} and {@link JavaNetCookieJar} and on OkHttp's. */
class CookieDifferentialTest {
  private static final String[] URLS = {
    "http://example.com",
    "https://www.example.com/a/b",
    "http://a.www.example.com/a/",
    "http://badexample.com/ab",
    "https://example.co.uk/a",
    "http://co.uk/",
    "http://a.github.io/a//b",
    "http://127.0.0.1/a/b/c",
    "http://[::1]/",
    "http://localhost/",
    "http://www.example.com./",
    "http://www.bücher.de/é/",
    "http://a.b.ck/"
  };
  private static final String[] DOMAINS = {
    "example.com",
    "EXAMPLE.com",
    "www.example.com",
    "com",
    "co.uk",
    "example.co.uk",
    "github.io",
    "127.0.0.1",
    "0.0.1",
    "::1",
    "[::1]",
    "localhost",
    "example.com.",
    "bücher.de",
    "b.ck",
    "a b",
    ""
  };
  private static final String[] TEXT = {
    "a", "b", "Z", "1", "=", " ", "\t", "\"", ",", ";", "/", "/a", "$", "é", "\u00A0", "\u007F",
    "\n", "\u001F"
  };
  private static final String[] DATE = {
    "1",
    "01",
    "29",
    "31",
    "32",
    "0",
    "69",
    "70",
    "99",
    "100",
    "1600",
    "1601",
    "2024",
    "9999",
    "12345",
    "Jan",
    "feb",
    "DECEMBER",
    "ma",
    "Wed",
    "GMT",
    "1:2:3",
    "23:59:59",
    "24:00:00",
    "00:60:00",
    "00:00:60",
    "1:2",
    "1:2:345",
    "1:2:3:4",
    "1st",
    "2030AD",
    "x1",
    "é",
    "1é",
    "1:2:3pm",
    "jan1",
    "feb:"
  };

  static final class HeaderProbe implements BinaryOperator<String> {
    @Override
    public String apply(String url, String header) {
      return outcome(() -> describe(Cookie.parse(HttpUrl.get(url), header), header));
    }
  }

  static final class BuilderProbe implements LongFunction<String> {
    @Override
    public String apply(long seed) {
      Random random = new Random(seed);
      Cookie.Builder builder = new Cookie.Builder();
      if (random.nextInt(5) > 0) {
        builder.name("a").value("b").domain("example.com");
      }
      StringBuilder log = new StringBuilder();
      for (int i = random.nextInt(6); i > 0; i--) {
        log.append(outcome(() -> edit(builder, random) == builder)).append('\n');
      }
      return log + outcome(() -> describe(builder.build(), ""));
    }
  }

  static final class HandlerProbe extends CookieHandler implements LongFunction<String> {
    private Random random;
    private String received;

    @Override
    public String apply(long seed) {
      random = new Random(seed);
      CookieJar jar = new JavaNetCookieJar(this);
      HttpUrl url = HttpUrl.get(pick(random, URLS));
      Headers.Builder headers = new Headers.Builder();
      for (int i = random.nextInt(4); i > 0; i--) {
        String header = header(random).replaceAll("[^ -~]|(?i)max-age", "");
        headers.add(pick(random, "Set-Cookie", "set-cookie", "Set-Cookie2"), header);
      }
      jar.saveFromResponse(url, Cookie.parseAll(url, headers.build()));
      return received + jar.loadForRequest(url);
    }

    @Override
    public Map<String, List<String>> get(URI uri, Map<String, List<String>> headers) {
      String[] pieces = {"a", "b=c", "=", ";", "; ", ",", "\"", " ", "$Path", "é"};
      List<String> values = List.of(join(random, 8, pieces), join(random, 3, pieces));
      return Map.of(pick(random, "Cookie", "cookie", "COOKIE2", "Other"), values);
    }

    @Override
    public void put(URI uri, Map<String, List<String>> headers) {
      received = uri + " " + headers;
    }
  }

  private final BinaryOperator<String> tern = new HeaderProbe();
  private final BinaryOperator<String> okHttp = RealOkHttp.load(HeaderProbe.class);

  @Test
  void publicCasesParseAlike() throws IOException {
    for (JsonObject vector : Vectors.read("cookies/parser.json")) {
      for (JsonElement header : vector.getAsJsonArray("received")) {
        compare("http://home.example.org:8888/cookie-parser", header.getAsString());
      }
    }
  }

  @Test
  void randomHeadersParseAlike() {
    Random random = new Random(6265);
    for (int i = 0; i < Samples.count(10_000); i++) {
      compare(pick(random, URLS), header(random));
    }
  }

  @Test
  void randomDatesParseAlike() {
    Random random = new Random(511);
    for (int i = 0; i < Samples.count(10_000); i++) {
      compare(URLS[0], "a=b; expires=" + date(random));
    }
  }

  @Test
  void randomEditsGiveTheSameResults() {
    compareSeeds(new BuilderProbe(), RealOkHttp.load(BuilderProbe.class));
  }

  @Test
  void cookieHandlerSeesAndGivesTheSame() {
    compareSeeds(new HandlerProbe(), RealOkHttp.<LongFunction<String>>load(HandlerProbe.class));
  }

  private void compare(String url, String header) {
    assertThat(tern.apply(url, header))
        .as("%s from %s", header, url)
        .isEqualTo(okHttp.apply(url, header));
  }

  private static void compareSeeds(LongFunction<String> ours, LongFunction<String> theirs) {
    Random seeds = new Random(2965);
    for (int i = 0; i < Samples.count(3_000); i++) {
      long seed = seeds.nextLong();
      assertThat(ours.apply(seed)).as("seed %d", seed).isEqualTo(theirs.apply(seed));
    }
  }

  private static String header(Random random) {
    StringBuilder header =
        new StringBuilder(
            random.nextBoolean() ? "a=b" : join(random, 3, TEXT) + "=" + join(random, 3, TEXT));
    for (int i = random.nextInt(5); i > 0; i--) {
      header.append(pick(random, ";", "; ", " ;\t"));
      header.append(
          switch (random.nextInt(7)) {
            case 0 -> "Expires=" + date(random);
            case 1 ->
                "Max-Age="
                    + pick(random, "", "", "-")
                    + pick(
                        random,
                        "+0",
                        "+360000",
                        "0",
                        "360000",
                        "0720000",
                        "9".repeat(17),
                        "9".repeat(30),
                        "1x",
                        "1.5",
                        "");
            case 2 -> pick(random, "Domain=", "domain = .", "DOMAIN=..") + pick(random, DOMAINS);
            case 3 -> pick(random, "Path=/", "path=", "Path") + join(random, 2, TEXT);
            case 4 -> pick(random, "Secure", "secure=no", "HttpOnly", "HTTPONLY=", "Partitioned");
            case 5 -> "SameSite" + pick(random, "", "=Lax", "=none", "= x y ");
            default -> join(random, 3, TEXT);
          });
    }
    return header.toString();
  }

  private static String date(Random random) {
    List<String> fields = Arrays.asList("Wed", "09", "Feb", "2031", "10:18:14", "GMT");
    for (int i = random.nextInt(4); i > 0; i--) {
      fields.set(random.nextInt(fields.size()), pick(random, DATE));
    }
    Collections.rotate(fields, random.nextInt(fields.size()));
    return String.join(pick(random, " ", " ", "-", ", ", "\t", "/", ":", "_", "~"), fields);
  }

  private static Cookie.Builder edit(Cookie.Builder cookie, Random random) {
    String text = join(random, 3, TEXT);
    long[] times = {
      Long.MIN_VALUE, -1, 0, 1, 1_900_000_000_123L, 253_402_300_800_000L, Long.MAX_VALUE
    };
    return switch (random.nextInt(9)) {
      case 0 -> cookie.name(text);
      case 1 -> cookie.value(text);
      case 2 -> cookie.expiresAt(times[random.nextInt(times.length)]);
      case 3 -> cookie.domain(pick(random, "", "", ".") + pick(random, DOMAINS));
      case 4 -> cookie.hostOnlyDomain(pick(random, DOMAINS));
      case 5 -> cookie.path(text);
      case 6 -> cookie.secure();
      case 7 -> cookie.httpOnly();
      default -> cookie.sameSite(text);
    };
  }

  private static String describe(Cookie cookie, String header) {
    if (cookie == null) {
      return null;
    }
    // Max-Age counts from the moment of parsing, so such an expiry is compared in hours from now.
    long ahead = cookie.expiresAt() - System.currentTimeMillis();
    boolean relative =
        header.toLowerCase(Locale.ROOT).contains("max-age") && ahead > 0 && ahead < 1_000_000_000;
    Cookie copy = cookie.newBuilder().build();
    return Arrays.asList(
            relative ? Math.round(ahead / 3_600_000.0) : cookie + " " + cookie.expiresAt(),
            cookie.name(),
            cookie.value(),
            cookie.domain(),
            cookie.path(),
            cookie.persistent(),
            cookie.hostOnly(),
            cookie.secure(),
            cookie.httpOnly(),
            cookie.sameSite(),
            cookie.equals(copy),
            cookie.hashCode() == copy.hashCode(),
            cookie.equals(cookie.newBuilder().sameSite("Lax").secure().build()),
            Arrays.stream(URLS).map(url -> cookie.matches(HttpUrl.get(url))).toList())
        .toString();
  }
}
