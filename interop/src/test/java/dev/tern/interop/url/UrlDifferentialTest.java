package dev.tern.interop.url;

import static dev.tern.interop.url.Samples.join;
import static dev.tern.interop.url.Samples.outcome;
import static dev.tern.interop.url.Samples.pick;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.tern.interop.differential.RealOkHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.LongFunction;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;

/** Runs the same code on Tern's {@link HttpUrl} and on OkHttp's. */
class UrlDifferentialTest {
  private static final String[] TEXT = {
    "a",
    "b",
    "Z",
    "0",
    "/",
    "/",
    "\\",
    ".",
    "..",
    "%2e",
    "%2E",
    "%",
    "%2",
    "%2F",
    "%20",
    "%2B",
    "%61",
    "%zz",
    "%C3%A9",
    "%E4",
    "%F0%9F",
    "%ED%A0%80",
    "%C0%80",
    "%00",
    "?",
    "#",
    "&",
    "=",
    "+",
    " ",
    "\t",
    "\n",
    "\r",
    "\f",
    "\0",
    "\u007F",
    ":",
    "@",
    ";",
    "[",
    "]",
    "{",
    "}",
    "|",
    "^",
    "`",
    "'",
    "\"",
    "<",
    ">",
    "~",
    "!",
    "$",
    "(",
    ")",
    "*",
    ",",
    "-",
    "_",
    "é",
    "\u0085",
    "\u00A0",
    "\u2003",
    "\u2028",
    "中",
    "😀",
    "\uD83D"
  };
  private static final String[] NAME = {
    "a",
    "example",
    "COM",
    "com",
    "co.uk",
    "ck",
    "www",
    "github.io",
    "kobe.jp",
    "city",
    ".",
    ".",
    ".",
    "-",
    "_",
    "1",
    "255",
    "0x7f",
    "%41",
    "%2e",
    "é",
    "ß",
    "。",
    "x".repeat(62),
    "y".repeat(61) + ".",
    ("z".repeat(62) + ".").repeat(3),
    "*",
    "!",
    "{",
    "\"",
    " "
  };
  private static final String[] ADDRESS = {
    ":",
    ":",
    "::",
    "0:",
    "0:0:",
    "1:2:3:",
    "0",
    "1",
    "00a",
    "FFFF",
    "ffff:",
    "12345",
    "1.2.3.4",
    "01.2.3.4",
    "1.2.3",
    "256.0.0.0",
    "g",
    "%25eth0"
  };

  private final BinaryOperator<String> tern = new LinkProbe();
  private final BinaryOperator<String> okHttp = RealOkHttp.load(LinkProbe.class);
  private final List<String> differences = new ArrayList<>();

  static final class LinkProbe implements BinaryOperator<String> {
    @Override
    public String apply(String base, String link) {
      return outcome(
          () -> describe(base == null ? HttpUrl.get(link) : HttpUrl.get(base).resolve(link)));
    }
  }

  static final class BuilderProbe implements LongFunction<String> {
    @Override
    public String apply(long seed) {
      return outcome(() -> editAtRandom(new Random(seed)));
    }

    private static String editAtRandom(Random random) {
      HttpUrl start = HttpUrl.parse(link(random));
      HttpUrl.Builder builder = start == null ? new HttpUrl.Builder() : start.newBuilder();
      StringBuilder log = new StringBuilder(builder.toString());
      for (int i = random.nextInt(8); i > 0; i--) {
        int method = random.nextInt(26);
        String text = join(random, 3, TEXT);
        log.append("\n").append(method).append(" <").append(text).append("> ");
        String result = outcome(() -> edit(builder, method, text, random));
        log.append(result);
        if (result.contains("unexpected path segment")) {
          // A listed difference: OkHttp may keep the segment that it has just refused.
          builder.encodedPath("/");
        }
      }
      return log + "\n" + outcome(() -> describe(builder.build()));
    }
  }

  @Test
  void webPlatformCasesGiveTheSameResults() throws IOException {
    List<JsonObject> vectors = Vectors.read("url/urltestdata.json");
    for (JsonObject vector : vectors) {
      String input = Vectors.text(vector, "input");
      if (input.equals("https://xn--/")) {
        // A listed difference: OkHttp refuses this, and the URL Standard does not.
        assertThat(HttpUrl.get(input)).hasToString(Vectors.text(vector, "href"));
        continue;
      }
      compare(null, input);
      compare(Vectors.text(vector, "base"), input);
      compare("https://user:secret@example.com:8443/a/b?c#d", input);
    }

    assertThat(vectors).hasSize(891);
    assertNoDifferences();
  }

  @Test
  void randomLinksGiveTheSameResults() {
    Random random = new Random(3986);
    for (int i = 0; i < Samples.count(10_000); i++) {
      compare(null, link(random));
      String base = pick(random, "http://a/b/c/d;p?q", "https://u:p@a:8443/b//?q#f", "http://a");
      compare(
          base,
          random.nextBoolean()
              ? link(random)
              : pick(random, "", "", "http:", "https:") + join(random, 6, TEXT));
    }

    assertNoDifferences();
  }

  @Test
  void randomEditsGiveTheSameResults() {
    LongFunction<String> real = RealOkHttp.load(BuilderProbe.class);
    Random seeds = new Random(3987);
    for (int i = 0; i < Samples.count(10_000); i++) {
      long seed = seeds.nextLong();
      record("seed " + seed, new BuilderProbe().apply(seed), real.apply(seed));
    }

    assertNoDifferences();
  }

  private void compare(String base, String link) {
    record("<" + link + "> from " + base, tern.apply(base, link), okHttp.apply(base, link));
  }

  private void record(String input, String ours, String theirs) {
    // A listed difference: OkHttp overruns an array on some IPv6 addresses that are too long.
    if (theirs.contains("ArrayIndexOutOfBounds") && !ours.contains("ArrayIndexOutOfBounds")) {
      return;
    }
    // A listed difference: uri(), which comes last, fails in OkHttp on some of its own URLs.
    String failedUri = " ¦ java.lang.RuntimeException";
    boolean same =
        theirs.endsWith(failedUri)
            ? ours.startsWith(theirs.substring(0, theirs.lastIndexOf(failedUri)) + " ¦ http")
            : ours.equals(theirs);
    if (!same) {
      differences.add(input + "\nTern:   " + ours + "\nOkHttp: " + theirs + "\n");
    }
  }

  private void assertNoDifferences() {
    assertThat(differences.stream().limit(5)).as("%d differences", differences.size()).isEmpty();
  }

  private static String link(Random random) {
    if (random.nextInt(4) == 0) {
      return pick(random, "http://", "https://")
          + pick(random, "a.example", "127.0.0.1", "xn--zca.de")
          + pick(random, "/", "/", ":80/", ":443/", ":8080/", ":080/")
          + join(random, 4, TEXT);
    }
    return pick(
            random,
            "http://",
            "http://",
            "https://",
            "https://",
            " HTTPS:\\\\",
            "http:",
            "ftp://",
            "//")
        + (random.nextInt(4) == 0 ? join(random, 4, TEXT) + "@" : "")
        + host(random)
        + (random.nextInt(4) == 0
            ? ":" + join(random, 2, "0", "80", "443", "65535", "6", "+", "-", "x", "٣")
            : "")
        + pick(random, "/", "/", "/", "?", "#", "")
        + join(random, 8, TEXT);
  }

  private static String host(Random random) {
    return switch (random.nextInt(4)) {
      case 0 -> "[" + join(random, 6, ADDRESS) + "]";
      case 1 -> join(random, 6, NAME);
      default -> "www.example.com";
    };
  }

  private static HttpUrl.Builder edit(HttpUrl.Builder url, int method, String text, Random random) {
    String name = random.nextBoolean() ? text : pick(random, "a", "b", "", "+", " ", "%61");
    String optional = random.nextInt(5) == 0 ? null : text;
    int index = random.nextInt(4) - 1;
    return switch (method) {
      case 0 -> url.scheme(pick(random, "http", "https", "HTTPS", "ftp", " http"));
      case 1 -> url.username(text);
      case 2 -> url.encodedUsername(text);
      case 3 -> url.password(text);
      case 4 -> url.encodedPassword(text);
      case 5 -> url.host(random.nextInt(4) == 0 ? join(random, 6, ADDRESS) : host(random));
      case 6 -> url.port(Integer.parseInt(pick(random, "-1", "0", "80", "443", "65535", "65536")));
      case 7 -> url.addPathSegment(text);
      case 8 -> url.addEncodedPathSegment(text);
      case 9 -> url.addPathSegments(text);
      case 10 -> url.addEncodedPathSegments(text);
      case 11 -> url.setPathSegment(index, text);
      case 12 -> url.setEncodedPathSegment(index, text);
      case 13 -> url.removePathSegment(index);
      case 14 -> url.encodedPath(pick(random, "/", "/", "") + text);
      case 15 -> url.query(optional);
      case 16 -> url.encodedQuery(optional);
      case 17 -> url.addQueryParameter(name, optional);
      case 18 -> url.addEncodedQueryParameter(name, optional);
      case 19 -> url.setQueryParameter(name, optional);
      case 20 -> url.setEncodedQueryParameter(name, optional);
      case 21 -> url.removeAllQueryParameters(name);
      case 22 -> url.removeAllEncodedQueryParameters(name);
      case 23 -> url.fragment(optional);
      case 24 -> url.encodedFragment(optional);
      default -> url.scheme("http").host("example.com");
    };
  }

  private static String describe(HttpUrl url) {
    if (url == null) {
      return null;
    }
    List<Object> parts =
        Arrays.asList(
            url,
            url.scheme(),
            url.isHttps(),
            url.username(),
            url.encodedUsername(),
            url.password(),
            url.encodedPassword(),
            url.host(),
            url.port(),
            url.pathSize(),
            url.encodedPath(),
            url.pathSegments(),
            url.encodedPathSegments(),
            url.query(),
            url.encodedQuery(),
            url.querySize(),
            url.queryParameterNames(),
            url.queryParameter("a"),
            url.queryParameterValues("a"),
            outcome(() -> url.queryParameterName(1)),
            outcome(() -> url.queryParameterValue(0)),
            url.fragment(),
            url.encodedFragment(),
            outcome(url::redact),
            outcome(url::topPrivateDomain),
            outcome(url::url),
            url.hashCode(),
            url.newBuilder(),
            url.equals(url.newBuilder().build()),
            outcome(url::uri));
    return String.join(" ¦ ", parts.stream().map(String::valueOf).toList());
  }
}
