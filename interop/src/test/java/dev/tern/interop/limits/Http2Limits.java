package dev.tern.interop.limits;

import static dev.tern.interop.limits.Http2Script.OK;
import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.internal.http2.FrameWriter;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.FloodClock;
import dev.tern.testing.Peer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import okhttp3.Connection;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Response;

/** The limits on what an HTTP/2 server sends. */
final class Http2Limits {

  private Http2Limits() {}

  static List<Limit> all() {
    String ping = frames(out -> out.ping(1, false));
    String whole = frames(out -> out.headers(1, OK, true));
    String open = frames(out -> out.headers(1, OK, false));
    String oneByte = frames(out -> out.data(1, new byte[1], 0, 1, false));
    String end = frames(out -> out.data(1, new byte[0], 0, 0, true));
    // 0x88 is ":status: 200", and 0x9A is "content-encoding" with no value, which counts 48 bytes.
    String begun = frame(Frames.HEADERS, Frames.END_STREAM, "\210");
    String finished = frame(Frames.CONTINUATION, Frames.END_HEADERS, "\232");
    return List.of(
        new Limit(
            "HTTP/2 headers",
            20,
            256 * KIB / 48 - 2,
            ENDLESS,
            "limit of 262144 bytes",
            (rig, n) -> fetch(rig, begun, frame(Frames.CONTINUATION, 0, "\232"), n, finished)),
        new Limit(
            "HTTP/2 trailers",
            2,
            256 * KIB / 48 - 2,
            ENDLESS,
            "limit of 262144 bytes",
            (rig, n) ->
                fetch(
                    rig,
                    open + frame(Frames.HEADERS, Frames.END_STREAM, "\232"),
                    frame(Frames.CONTINUATION, 0, "\232"),
                    n,
                    finished)),
        new Limit(
            "empty CONTINUATION frames",
            1,
            100,
            101,
            "limit of 100",
            (rig, n) -> fetch(rig, begun, frame(Frames.CONTINUATION, 0, ""), n, finished)),
        new Limit(
            "HTTP/2 interim responses",
            1,
            10_000,
            10_001,
            "limit of 10000 interim",
            (rig, n) ->
                fetch(rig, "", frame(Frames.HEADERS, Frames.END_HEADERS, "\10\003103"), n, whole)),
        new Limit(
            "pings",
            1,
            9_990,
            ENDLESS,
            "limit of 10000",
            (rig, n) -> fetch(rig, "", ping, n, whole)),
        new Limit(
            "minutes of idle frames",
            1,
            100,
            ENDLESS,
            "serve no call",
            (rig, n) -> idle(rig, n, Duration.ofSeconds(n == ENDLESS ? 45 : 61))),
        new Limit(
            "empty DATA frames",
            1,
            10_000,
            10_001,
            "serve no call",
            (rig, n) -> fetch(rig, open, frame(Frames.DATA, 0, ""), n, end)),
        new Limit(
            "unread answers",
            1,
            99,
            ENDLESS,
            "whose answers it does not read",
            (rig, n) -> fetch(rig, open, ping.repeat(100) + oneByte, n, end)),
        // A server that ignores the window is lent more, up to an eighth of the small heap.
        new Limit(
            "a window filled bytewise",
            KIB,
            256 * KIB,
            (256 + 8 * 1024) * KIB + 1,
            "into a window of",
            (rig, n) -> fetchOnceSent(rig, open, oneByte, n, end + ping)));
  }

  private static String frames(Consumer<FrameWriter> content) {
    FrameWriter writer = new FrameWriter();
    content.accept(writer);
    return new String(writer.takeBytes(), ISO_8859_1);
  }

  private static String frame(int type, int flags, String payload) {
    return frames(out -> out.frame(type, flags, 1, payload.getBytes(ISO_8859_1)));
  }

  private static String fetch(Rig rig, String start, String unit, int count, String end)
      throws IOException {
    rig.server.onConnection(peer -> Rig.write(greet(peer).output(), start, unit, count, end));
    return Rig.fetch(client(rig), rig.request("/"));
  }

  /** Leaves the body unread until the client has answered the ping at its end. */
  private static String fetchOnceSent(Rig rig, String start, String unit, int count, String end)
      throws Exception {
    CountDownLatch handled = new CountDownLatch(1);
    rig.server.onConnection(
        peer -> {
          Rig.write(greet(peer).output(), start, unit, count, end);
          awaitFrame(peer, Frames.PING);
          handled.countDown();
        });
    try (Response response = client(rig).newCall(rig.request("/").build()).execute()) {
      handled.await();
      return acceptedIf(response.body().bytes().length == count, "bytes were lost");
    }
  }

  /** The server sends so many bursts of 9,000 idle frames, and time passes after each. */
  private static String idle(Rig rig, int bursts, Duration pause) throws IOException {
    CompletableFuture<Connection> connection = new CompletableFuture<>();
    String unknown = frame(0xFF, 0, "");
    rig.server.onConnection(
        peer -> {
          greet(peer);
          for (int i = 0; i < bursts; i++) {
            Rig.write(peer.output(), "", unknown, 9_000, frames(out -> out.ping(1, false)));
            awaitFrame(peer, Frames.PING);
            FloodClock.advance(connection.get(), pause);
          }
          peer.write(frames(out -> out.headers(1, OK, true)));
        });
    Interceptor noter =
        chain -> {
          connection.complete(chain.connection());
          return chain.proceed(chain.request());
        };
    return Rig.fetch(
        client(rig).newBuilder().addNetworkInterceptor(noter).build(), rig.request("/"));
  }

  private static OkHttpClient client(Rig rig) {
    return rig.client.newBuilder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)).build();
  }

  private static Peer greet(Peer peer) throws IOException {
    peer.input().skipNBytes(24);
    awaitFrame(peer, Frames.HEADERS);
    return peer.write(frames(out -> out.settings(Settings.NONE)));
  }

  private static void awaitFrame(Peer peer, int type) throws IOException {
    while (Http2Script.Frame.read(peer).type() != type) {}
  }
}
