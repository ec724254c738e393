package dev.tern.interop.differential.values;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import okhttp3.CacheControl;
import okhttp3.Challenge;
import okhttp3.Credentials;
import okhttp3.Headers;
import okhttp3.MediaType;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** Probes of header fields and the values that they carry. */
@SuppressWarnings("JavaUtilDate")
final class HeaderProbes {
  private HeaderProbes() {}

  static String name(Probe probe) {
    return probe.oneIn(8)
        ? probe.text(3, "a", "B", " ", ":", "\t", "\n", "é", "\u007f", "(", "\u00a0")
        : probe.pick("a", "A", "b", "Accept", "ACCEPT", "Cookie", "set-cookie", "Authorization");
  }

  static String value(Probe probe) {
    return probe.oneIn(5)
        ? probe.text(4, "v", " ", "\r", "\n", "\0", "\u001f", "\u007f", "é", "\u2003", "🐦")
        : probe.text(4, "v", "W", " ", "\t", ":", ",", "\"", "'", "~");
  }

  static final class Fields extends Probe {
    @Override
    void run() {
      Headers.Builder builder = new Headers.Builder();
      Headers earlier = Headers.EMPTY;
      // A long builder keeps an index.
      int padding = oneIn(10) ? 140 : 0;
      for (int i = 0; i < padding; i++) {
        builder.add("Pad" + i, "");
      }
      for (int i = random.nextInt(padding > 0 ? 30 : 12); i > 0; i--) {
        edit(builder, name(this), value(this));
        if (oneIn(4 + padding)) {
          earlier = builder.build();
          builder = oneIn(2) ? earlier.newBuilder() : builder;
        }
      }
      Headers headers = builder.build();
      inspect(headers);
      inspect(earlier);
      note("equal " + headers.equals(earlier));

      String[] pairs = {name(this), value(this), name(this), oneIn(20) ? null : value(this)};
      String[] some = Arrays.copyOf(pairs, random.nextInt(5));
      see("of " + Arrays.toString(some), () -> Headers.of(some));
      Map<String, String> map = Map.of(pairs[0], pairs[1]);
      see("of " + map, () -> Headers.of(map));
    }

    private void edit(Headers.Builder builder, String name, String value) {
      Instant time = Instant.ofEpochMilli(random.nextLong(4_000_000_000_000L));
      String oneLine = value.replaceAll("[\r\n\0]", "");
      String label = "(" + name + ", " + value + ")";
      switch (random.nextInt(10)) {
        case 0 -> step("set" + label, () -> builder.set(name, value));
        case 1 -> step("line" + label, () -> builder.add(name + pick(":", " : ", "") + value));
        case 2 -> step("unsafe" + label, () -> builder.addUnsafeNonAscii(name, oneLine));
        case 3 -> step("remove" + label, () -> builder.removeAll(name));
        case 4 -> step("addAll", () -> builder.addAll(builder.build()));
        case 5 -> step("add date", () -> builder.add(name, time).add(name, Date.from(time)));
        case 6 -> step("set date", () -> builder.set(name, time).set("b", Date.from(time)));
        default -> step("add" + label, () -> builder.add(name, value));
      }
      see("get", () -> builder.get(name));
    }

    private void inspect(Headers headers) {
      String name = name(this);
      int index = random.nextInt(headers.size() + 2) - 1;
      note(headers + " " + headers.size() + " " + headers.byteCount() + " " + headers.hashCode());
      note(headers.names() + " " + headers.names().contains(name) + " " + headers.toMultimap());
      note(headers.get(name) + " " + headers.values(name) + " " + headers.toMultimap().get(name));
      see("date", () -> headers.getInstant(name));
      see("at " + index, () -> headers.name(index) + "=" + headers.value(index));
      see("changing names", () -> headers.names().add("x"));
      see("changing values", () -> headers.values(name).add("x"));
    }
  }

  static final class Dates extends Probe {
    @Override
    void run() {
      Instant time = Instant.ofEpochSecond(random.nextLong(1_000_000_000L, 2_200_000_000L));
      String pattern =
          pick(
              "EEE, dd MMM yyyy HH:mm:ss ",
              "EEE, d MMM yyyy H:m:s ",
              "EEEE, dd-MMM-yy HH:mm:ss ",
              "EEEE, dd MMMM yyyy HH:mm:ss ",
              "EEE, dd-MMM-yyyy HH:mm:ss ",
              "EEE, dd-MMM-yyyy HH-mm-ss ",
              "EEE dd-MMM-yyyy HH:mm:ss ",
              "EEE dd MMM yyyy HH:mm:ss ",
              "EEE,dd-MMM-yy HH:mm:ss ",
              "EEE, dd-MM-yyyy HH:mm:ss ",
              "EEE MMM d yyyy HH:mm:ss ",
              "EEE MMM ppd HH:mm:ss yyyy ",
              "dd MMM yyyy HH:mm:ss ",
              "yyyy-MM-dd'T'HH:mm:ss",
              "EEE, dd MMM yyyy ");
      String date =
          DateTimeFormatter.ofPattern(pattern, Locale.US).format(time.atZone(ZoneId.of("UTC")))
              + pick(
                  "GMT", "GMT", "GMT", "UTC", "PST", "EDT", "CET", "+0130", "GMT-08:00", "", "?");
      String value =
          pick(date, date, date.toLowerCase(Locale.ROOT), date + " later", pick("0", "-1", ""));
      Headers headers = Headers.of("Date", value);
      see(value, () -> headers.getInstant("date") + " " + headers.getDate("date"));
    }
  }

  static final class MediaTypes extends Probe {
    @Override
    void run() {
      String text =
          pick("text/plain", "A/B+json", "*/*", "a/{b}", "a/", "/b", " a/b", "a/b ", "a", "é/b", "")
              + text(
                  6,
                  ";",
                  ";",
                  "; ",
                  "\t",
                  ";charset=",
                  "; CHARSET=",
                  ";a=",
                  "utf-8",
                  "UTF-16",
                  "'latin1'",
                  "\"utf-8\"",
                  "\"",
                  "'",
                  "=",
                  "b",
                  "\\",
                  "é",
                  ",",
                  "\"\"",
                  "{");
      see("get " + text, () -> MediaType.get(text));
      MediaType type = see("parse", () -> MediaType.parse(text));
      if (type != null) {
        note(type.type() + " " + type.subtype() + " " + type.hashCode());
        note(type.charset() + " " + type.charset(UTF_16));
        note(type.parameter("A") + " " + type.parameter("charset"));
        note("equal " + type.equals(MediaType.parse(text.toLowerCase(Locale.ROOT))));
      }
    }
  }

  static final class Directives extends Probe {
    @Override
    void run() {
      Headers.Builder builder = new Headers.Builder();
      for (int i = random.nextInt(3); i > 0; i--) {
        builder.add(pick("Cache-Control", "cache-control", "Pragma", "Other"), directives());
      }
      Headers headers = builder.build();
      see(headers.toString(), () -> describe(CacheControl.parse(headers)));

      CacheControl.Builder control = new CacheControl.Builder();
      for (int i = random.nextInt(5); i > 0; i--) {
        int amount = pick(-1, 0, 1, 999, 86_400, Integer.MAX_VALUE);
        TimeUnit unit = pick(TimeUnit.values());
        switch (random.nextInt(8)) {
          case 0 -> control.noCache();
          case 1 -> control.noStore();
          case 2 -> control.onlyIfCached();
          case 3 -> control.noTransform();
          case 4 -> control.immutable();
          case 5 -> step("maxAge", () -> control.maxAge(amount, unit));
          case 6 -> step("maxStale", () -> control.maxStale(amount, unit));
          default -> step("minFresh", () -> control.minFresh(amount, unit));
        }
        note(describe(control.build()));
      }
      note(describe(pick(CacheControl.FORCE_CACHE, CacheControl.FORCE_NETWORK)));
    }

    private String directives() {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(4); i > 0; i--) {
        text.append(
            oneIn(2)
                ? pick("max-age", "S-MAXAGE", "max-stale", "min-fresh")
                : pick(
                    "no-cache",
                    "No-Store",
                    "private",
                    "public",
                    "must-revalidate",
                    "immutable",
                    "only-if-cached",
                    "no-transform",
                    "other",
                    ""));
        if (oneIn(2)) {
          text.append(pick("=", "=", " = "));
          text.append(
              pick("0", "60", "-5", "+7", "\"8\"", "99999999999", "1.5", "\"a, public\"", ""));
        }
        text.append(pick(", ", ", ", ",", ";", " ", ""));
      }
      return text.toString();
    }

    private static String describe(CacheControl c) {
      return List.of(
              c,
              c.noCache(),
              c.noStore(),
              c.maxAgeSeconds(),
              c.sMaxAgeSeconds(),
              c.isPrivate(),
              c.isPublic(),
              c.mustRevalidate(),
              c.maxStaleSeconds(),
              c.minFreshSeconds(),
              c.onlyIfCached(),
              c.noTransform(),
              c.immutable())
          .toString();
    }
  }

  static final class Challenges extends Probe {
    @Override
    void run() {
      int code = pick(401, 401, 401, 407, 403);
      Response.Builder response =
          new Response.Builder()
              .request(new Request.Builder().url("http://a.test/").build())
              .protocol(Protocol.HTTP_1_1)
              .code(code)
              .message("");
      for (int i = 1 + random.nextInt(2); i > 0; i--) {
        String value = challenges();
        note(value);
        response.addHeader(oneIn(4) ? "Proxy-Authenticate" : "WWW-Authenticate", value);
      }
      for (Challenge challenge : response.build().challenges()) {
        inspect(challenge);
      }

      Map<String, String> parameters = new LinkedHashMap<>();
      parameters.put(pick("Realm", "CHARSET", null), pick("utf-8", "nonsense", "a b", ""));
      inspect(new Challenge("Basic", parameters));
      inspect(new Challenge("Digest", value(this)).withCharset(pick(UTF_8, UTF_16)));
      String user = value(this);
      String password = value(this);
      note(Credentials.basic(user, password));
      note(Credentials.basic(user, password, pick(UTF_8, UTF_16, ISO_8859_1)));
    }

    private String challenges() {
      StringBuilder text = new StringBuilder(pick("", "", ", "));
      for (int i = 1 + random.nextInt(3); i > 0; i--) {
        text.append(pick("Basic", "digest", "Bearer", "Negotiate"));
        if (oneIn(5)) {
          text.append(' ').append(pick("abc", "a+b==", "a/b=", "YQ=")).append(", ");
          continue;
        }
        int first = random.nextInt(i == 1 ? 3 : 4);
        String separator = " ";
        for (String name : List.of("realm", "Charset", "nonce").subList(first, 3)) {
          text.append(separator).append(name).append(pick("=", "=", " = "));
          text.append(
              pick(
                  "utf-8",
                  "https://a.test/b;c",
                  "\"\"",
                  "\"a, b=c\"",
                  "\"a\\\"b\\\\\"",
                  "\"UTF-8\""));
          separator = pick(",", ", ", " , ,");
        }
        text.append(i > 1 ? ", " : pick("", ","));
      }
      return text.toString();
    }

    private void inspect(Challenge challenge) {
      note(challenge + " " + challenge.scheme() + " " + challenge.authParams());
      note(challenge.realm() + " " + challenge.charset() + " " + challenge.hashCode());
      note("equal " + challenge.equals(new Challenge(challenge.scheme(), "utf-8")));
      see("changing", () -> challenge.authParams().put("a", "b"));
    }
  }

  static final class Protocols extends Probe {
    @Override
    void run() {
      Protocol known = pick(Protocol.values());
      note(known.name() + " " + known + " of " + Arrays.toString(Protocol.values()));
      String id = pick(known.toString(), known.name(), known + "-29", "");
      see(id, () -> Protocol.get(id));
    }
  }
}
