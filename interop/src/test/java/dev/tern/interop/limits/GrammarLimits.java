package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;

import dev.tern.testing.Reply;
import java.io.IOException;
import java.util.List;
import okhttp3.Authenticator;
import okhttp3.HttpUrl;
import okhttp3.MultipartReader;
import okhttp3.OkHttpClient;
import okhttp3.Response;

/** What it costs to make sense of header values that are as long as the limits allow. */
final class GrammarLimits {
  private static final String HEAD_LIMIT = "The headers passed the limit of 256 KiB";

  /** Long enough that 500 make a head too large to share its strings with the one before. */
  private static final String FIELD = "a:bbbbbb\n";

  private GrammarLimits() {}

  static List<Limit> all() {
    return List.of(
        new Limit(
            "a URL that redirects lengthen",
            100,
            12 * KIB,
            255 * KIB,
            "redirected to a URL over the limit of 256 KiB",
            (rig, n) -> rig.repeat(Reply.redirect(302, "a".repeat(n) + "/"), 20).fetch()),
        new Limit(
            "the fields of followed responses",
            10,
            4_990,
            28_000,
            "limit of 100000 header fields",
            GrammarLimits::redirectWithFields),
        new Limit("a path's segments", 10, 127 * KIB, MIB, HEAD_LIMIT, GrammarLimits::walkPath),
        new Limit("challenges", 2, 40 * KIB, MIB, HEAD_LIMIT, GrammarLimits::challenge),
        new Limit("a boundary", 70, 255 * KIB, MIB, HEAD_LIMIT, GrammarLimits::trickleBoundary));
  }

  private static String redirectWithFields(Rig rig, int count) throws IOException {
    for (int i = 0; i < 20; i++) {
      rig.answer(
          "HTTP/1.1 302 Found\nLocation: /\nConnection: close\nContent-Length: 0\n",
          FIELD,
          count,
          "\n");
    }
    return rig.answer("HTTP/1.1 200 OK\nContent-Length: 0\n", FIELD, count, "\n").fetch();
  }

  private static String walkPath(Rig rig, int segments) throws IOException {
    rig.repeat(Reply.redirect(302, "/a".repeat(segments)), 1);
    try (Response response = rig.client.newCall(rig.request("/").build()).execute()) {
      HttpUrl url = response.request().url();
      int letters = 0;
      for (int i = 0; i < url.pathSize(); i++) {
        letters += url.pathSegments().get(i).length();
      }
      return acceptedIf(letters == segments, "segments were lost");
    }
  }

  private static String challenge(Rig rig, int count) throws IOException {
    rig.server.enqueue(
        Reply.redirect(302, "/a".repeat(Math.min(count, 40 * KIB))),
        Reply.status(401).header("WWW-Authenticate", "Basic,".repeat(count)));
    OkHttpClient client =
        rig.client.newBuilder().authenticator(Authenticator.JAVA_NET_AUTHENTICATOR).build();
    String outcome = Rig.fetch(client, rig.request("/"));
    return acceptedIf(outcome.equals("status 401"), outcome);
  }

  private static String trickleBoundary(Rig rig, int length) throws IOException {
    String boundary = "b".repeat(length);
    rig.server.enqueue(
        Reply.ok("--" + boundary + "\r\n\r\npart\r\n--" + boundary + "--")
            .header("Content-Type", "multipart/mixed; boundary=" + boundary));
    try (Response response = rig.bytewise().newCall(rig.request("/").build()).execute()) {
      MultipartReader reader = new MultipartReader(response.body().source(), boundary);
      return acceptedIf(reader.nextPart().body().readUtf8().equals("part"), "another body");
    }
  }
}
