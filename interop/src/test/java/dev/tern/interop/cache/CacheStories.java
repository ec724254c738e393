package dev.tern.interop.cache;

import java.util.Random;

/**
 * Makes stories for {@link CacheProbe} out of what servers send and what offline recipes do. They
 * leave out the differences that the manual lists.
 */
final class CacheStories {
  private static final String PAST = "Wed, 01 Jan 2020 00:00:00 GMT";
  private static final String FUTURE = "Wed, 01 Jan 2070 00:00:00 GMT";

  private final Random random;
  private final StringBuilder story = new StringBuilder();

  private CacheStories(Random random) {
    this.random = random;
  }

  static String tell(Random random) {
    CacheStories teller = new CacheStories(random);
    teller.stamp();
    for (int i = 0; i < 12; i++) {
      teller.reply(i);
      teller.request();
    }
    return teller.story.append("GET / | Cache-Control: only-if-cached, max-stale").toString();
  }

  private void stamp() {
    story.append("stamp");
    maybe(2, "Cache-Control", "public, max-age=600", "max-age=0", "max-stale=600", "-");
    maybe(3, "Pragma", "-");
    maybe(6, "Expires", "-", FUTURE);
    story.append('\n');
  }

  private void reply(int version) {
    String code = any("200", "200", "200", "200", "203", "304", "304", "403", "500", "503", "202");
    story.append("= ").append(code).append(code.equals("304") ? "" : " body" + version);
    story.append(" | Version: ").append(version);
    maybe(2, "Content-Type", "text/plain; charset=utf-16", "text/html");
    maybe(6, "Pragma", "no-cache", "cache", "no-store", "public");
    maybe(2, "ETag", "\"1\"");
    if (!code.equals("304") && !code.equals("200") && !code.equals("203")) {
      maybe(2, "Cache-Control", "private", "public, max-age=0", "no-cache", "no-store");
    } else {
      maybe(
          2,
          "Cache-Control",
          "max-age=600",
          "max-age=0",
          "private",
          "no-cache",
          "no-store",
          "max-age=0, must-revalidate",
          "max-age=600, no-cache=\"Set-Cookie\"",
          "max-age=600, max-age=0",
          "max-age=0; max-age=600",
          "max-age=never",
          "max-age=-1",
          "s-maxage=600");
      maybe(3, "Last-Modified", PAST);
      maybe(5, "Expires", PAST, FUTURE);
      // A 304 without Age makes Tern forget the stored one.
      story.append(" | Age: ").append(any("0", "0", "300", "900"));
    }
    story.append('\n');
  }

  private void request() {
    if (random.nextInt(8) > 0) {
      story.append("GET ").append(any("/", "/", "/", "/", "/?q", "/#?"));
    } else {
      story.append(any("POST /", "PUT /", "DELETE /?q", "OPTIONS /"));
    }
    maybe(
        2,
        "Cache-Control",
        "no-cache",
        "no-store",
        "max-age=0",
        "max-age=100",
        "max-age=0, max-stale=200",
        "max-stale",
        "min-fresh=450",
        "only-if-cached",
        "public, only-if-cached, max-stale=604800");
    maybe(12, "Pragma", "no-cache");
    maybe(15, "If-None-Match", "\"mine\"");
    story.append('\n');
  }

  private void maybe(int oneIn, String name, String... values) {
    if (random.nextInt(oneIn) == 0) {
      story.append(" | ").append(name).append(": ").append(any(values));
    }
  }

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
