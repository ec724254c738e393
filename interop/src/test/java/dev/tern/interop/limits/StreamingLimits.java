package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ACCEPTED;
import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static dev.tern.interop.limits.Limit.withinHeap;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.internal.wsframe.Frames;
import dev.tern.interop.Bodies;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.zip.Deflater;
import okhttp3.CompressionInterceptor;
import okhttp3.MultipartBody;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okhttp3.brotli.Brotli;
import okhttp3.logging.HttpLoggingInterceptor;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;
import okhttp3.sse.EventSources;
import okhttp3.zstd.Zstd;
import okio.Buffer;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;

/** The limits on WebSockets, event streams, the log, Brotli and Zstandard. */
final class StreamingLimits {
  static final String CLOSE = "\210\0";
  private static final String TOO_BIG = "(maxWebSocketMessageSize)";

  private StreamingLimits() {}

  static List<Limit> all() {
    int message = withinHeap(64 * MIB, 4);
    int event = withinHeap(64 * MIB, 16);
    String euro = "\342\202\254";
    return List.of(
        new Limit(
                "a binary message",
                10 * KIB,
                message,
                message + 1,
                TOO_BIG,
                (rig, n) -> receive(rig, header(0x82, n), "x", n, CLOSE))
            .fullIn(256),
        new Limit(
                "an ASCII message",
                10 * KIB,
                message,
                message + 1,
                TOO_BIG,
                (rig, n) -> receive(rig, header(0x81, n), "x", n, CLOSE))
            .fullIn(256),
        new Limit(
            "text that doubles when decoded",
            10 * KIB,
            message / 4,
            message,
            "does not fit in the heap",
            (rig, n) -> receive(rig, header(0x81, n) + euro, "x", n - 3, CLOSE)),
        new Limit(
                "a message in fragments",
                10,
                message / 125,
                ENDLESS,
                TOO_BIG,
                (rig, n) -> receive(rig, "\2\0", "\0\175" + "x".repeat(125), n, "\200\0" + CLOSE))
            .fullIn(256),
        new Limit(
                "a message that inflates",
                1,
                message / (64 * KIB),
                ENDLESS,
                TOO_BIG,
                StreamingLimits::inflate)
            .fullIn(256),
        new Limit(
            "empty fragments",
            1,
            MIB / 2 - 2,
            ENDLESS,
            "1 MiB of empty framing",
            (rig, n) -> receive(rig, "\2\0", "\0\0", n, "\200\0" + CLOSE)),
        new Limit(
            "empty compressed blocks",
            1,
            MIB / 7 - 2,
            ENDLESS,
            "1 MiB of empty framing",
            (rig, n) -> receive(rig, "\102\0", "\0\5\0\0\0\377\377", n, "\200\1\0" + CLOSE)),
        // Each byte of content comes in 15 bytes of frames, or past the limit in 17.
        new Limit(
            "framing beside content",
            10,
            200_000,
            ENDLESS,
            "1 MiB of empty framing",
            (rig, n) ->
                receive(
                    rig,
                    "\2\0",
                    "\0\1x" + "\0\0".repeat(n == ENDLESS ? 7 : 6),
                    n,
                    "\200\0" + CLOSE)),
        new Limit(
            "a message under a limit that is set",
            10 * KIB,
            MIB,
            MIB + 1,
            TOO_BIG,
            StreamingLimits::receiveUpToMebibyte),
        new Limit(
            "bytes in the send queue",
            10,
            16 * KIB,
            ENDLESS,
            "send refused",
            (rig, n) -> send(rig, KIB, n)),
        new Limit(
                "messages in the send queue",
                10,
                withinHeap(MIB, 1024),
                ENDLESS,
                "send refused",
                (rig, n) -> send(rig, 1, n))
            .fullIn(1_024),
        // There is no refusal to see: this many unread pongs would simply not fit.
        new Limit(
            "unread pongs",
            1,
            1_024,
            600_000,
            ACCEPTED,
            (rig, n) -> receive(rig, "", "\211\175" + "p".repeat(125), n, "\202\0" + CLOSE)),
        new Limit(
                "an event's line",
                KIB,
                event - 10,
                ENDLESS,
                "limit of " + event / MIB + " MiB",
                (rig, n) -> events(rig, "data:" + euro, "x", n))
            .fullIn(1_024),
        new Limit(
                "an event's lines",
                10,
                event / 16 - 10,
                ENDLESS,
                "limit of " + event / MIB + " MiB",
                (rig, n) -> events(rig, "data:", "x".repeat(15) + "\ndata:", n))
            .fullIn(1_024),
        new Limit(
            "a logged body",
            10 * KIB,
            4 * MIB,
            100 * MIB,
            "bytes shown",
            (rig, n) -> logResponse(rig, rig.client, n)),
        new Limit(
            "a logged body, bytewise",
            KIB,
            256 * KIB,
            4 * MIB + 1,
            "bytes shown",
            (rig, n) -> logResponse(rig, rig.bytewise(), n)),
        new Limit(
            "a logged request body",
            10 * KIB,
            4 * MIB,
            100 * MIB,
            "bytes shown",
            (rig, n) -> logRequest(rig, sink -> Rig.write(sink.outputStream(), "", "x", n, ""), n)),
        new Limit(
            "a logged request body, bytewise",
            KIB,
            256 * KIB,
            4 * MIB + 1,
            "bytes shown",
            (rig, n) -> logRequest(rig, Rig.letters(n), n)),
        new Limit(
            "a logged part, bytewise",
            KIB,
            256 * KIB,
            4 * MIB + 1,
            "bytes shown",
            StreamingLimits::logPart),
        new Limit(
            "empty Zstandard frames",
            1,
            MIB / 8 - 10,
            ENDLESS,
            "limit of 1 MiB",
            (rig, n) -> decode(rig, "zstd", "", "P*M\30\0\0\0\0", n, "")),
        // RFC 7932 §9.2: the header, metadata blocks of 256 bytes, and an empty last block.
        new Limit(
            "empty Brotli blocks",
            1,
            31 * MIB / 258,
            ENDLESS,
            "limit of 32 MiB",
            (rig, n) -> decode(rig, "br", "\14", "\326\77" + "\0".repeat(256), n, "\3")),
        new Limit(
            "a Zstandard window, in MiB",
            8,
            128,
            256,
            "limit of 128 MiB",
            StreamingLimits::unzstd));
  }

  static String header(int first, long length) {
    return new Buffer().writeByte(first).writeByte(127).writeLong(length).readString(ISO_8859_1);
  }

  /** Accepts one WebSocket, and sends it frames in the way that {@link Rig#answer} answers. */
  static void serve(Rig rig, String start, String unit, int count, String end) {
    rig.server.onConnection(
        peer -> {
          String key = peer.readRequest().request().header("Sec-WebSocket-Key");
          peer.reply(
              Reply.status(101)
                  .header("Upgrade", "websocket")
                  .header("Connection", "Upgrade")
                  .header("Sec-WebSocket-Accept", Frames.acceptFor(key))
                  .header("Sec-WebSocket-Extensions", "permessage-deflate"));
          Rig.write(peer.output(), start, unit, count, end);
        });
  }

  private static String receive(Rig rig, String start, String unit, int count, String end) {
    serve(rig, start, unit, count, end);
    return listen(rig.client, rig.request("/"));
  }

  private static String receiveUpToMebibyte(Rig rig, int size) {
    serve(rig, header(0x82, size), "x", size, CLOSE);
    return listen(rig.client.newBuilder().maxWebSocketMessageSize(MIB).build(), rig.request("/"));
  }

  /** Returns at the first message or failure. */
  static String listen(OkHttpClient client, Request.Builder request) {
    CompletableFuture<String> outcome = new CompletableFuture<>();
    client.newWebSocket(
        request.build(),
        new WebSocketListener() {
          @Override
          public void onMessage(WebSocket socket, String text) {
            outcome.complete(ACCEPTED);
          }

          @Override
          public void onMessage(WebSocket socket, ByteString bytes) {
            outcome.complete(ACCEPTED);
          }

          @Override
          public void onFailure(WebSocket socket, Throwable cause, Response response) {
            outcome.complete(cause.toString());
          }
        });
    return outcome.join();
  }

  /** Each fragment inflates to 64 KiB. */
  private static String inflate(Rig rig, int fragments) {
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
    deflater.setInput(new byte[64 * KIB]);
    byte[] block = new byte[KIB];
    int size = deflater.deflate(block, 0, block.length, Deflater.FULL_FLUSH);
    deflater.end();
    return receive(
        rig,
        "\102\0",
        header(0, size) + new String(block, 0, size, ISO_8859_1),
        fragments,
        "\200\1\0" + CLOSE);
  }

  /** The handshake is never answered, so everything stays in the queue. */
  private static String send(Rig rig, int size, int count) {
    rig.server.onEveryConnection(Peer::awaitHangUp);
    WebSocket socket =
        rig.client.newWebSocket(rig.request("/").build(), new WebSocketListener() {});
    for (int i = 0; i < count; i++) {
      if (!socket.send(new String(new char[size]))) {
        return "send refused";
      }
    }
    return ACCEPTED;
  }

  private static String events(Rig rig, String start, String unit, int count) {
    rig.answer(
        "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n\r\n" + start, unit, count, "\n\n");
    CompletableFuture<String> outcome = new CompletableFuture<>();
    EventSources.createFactory(rig.client)
        .newEventSource(
            rig.request("/").build(),
            new EventSourceListener() {
              @Override
              public void onEvent(EventSource source, String id, String type, String data) {
                outcome.complete(acceptedIf(data.length() >= count, "data was lost"));
              }

              @Override
              public void onFailure(EventSource source, Throwable cause, Response response) {
                outcome.complete(String.valueOf(cause));
              }
            });
    return outcome.join();
  }

  private static String logResponse(Rig rig, OkHttpClient client, int size) throws IOException {
    rig.answer("HTTP/1.1 200 OK\r\nContent-Length: " + size + "\r\n\r\n", "x", size, "");
    return log(client, rig.request("/"), size);
  }

  private static String logRequest(Rig rig, Bodies.Writer writer, int size) throws IOException {
    return logUpload(rig, Bodies.streamed(-1, writer), size);
  }

  private static String logPart(Rig rig, int size) throws IOException {
    Buffer framing = new Buffer();
    onePart(0).writeTo(framing);
    return logUpload(rig, onePart(size), size + (int) framing.size());
  }

  private static RequestBody onePart(int size) {
    return new MultipartBody.Builder().addPart(Bodies.streamed(-1, Rig.letters(size))).build();
  }

  private static String logUpload(Rig rig, RequestBody body, int size) throws IOException {
    rig.discardUpload();
    return log(rig.client, rig.request("/").post(body), size);
  }

  private static String log(OkHttpClient client, Request.Builder request, int size)
      throws IOException {
    List<String> lines = new ArrayList<>();
    HttpLoggingInterceptor logger = new HttpLoggingInterceptor(lines::add);
    logger.setLevel(HttpLoggingInterceptor.Level.BODY);
    Rig.fetch(client.newBuilder().addInterceptor(logger).build(), request);
    return acceptedIf(
        lines.stream().anyMatch(line -> line.length() == size),
        lines.stream().filter(line -> line.contains(" END ")).toList().toString());
  }

  private static String decode(
      Rig rig, String coding, String start, String unit, int count, String end) throws IOException {
    rig.answerCoded(coding, start, unit, count, end);
    CompressionInterceptor decoder = new CompressionInterceptor(Zstd.INSTANCE, Brotli.INSTANCE);
    return Rig.fetch(rig.client.newBuilder().addInterceptor(decoder).build(), rig.request("/"));
  }

  /** The frame asks for a window of at least this size, and fills it with zeros. */
  private static String unzstd(Rig rig, int mebibytes) throws IOException {
    int windowLog = 20 + 32 - Integer.numberOfLeadingZeros(mebibytes - 1);
    Buffer frame =
        new Buffer().writeIntLe(0xFD2FB528).writeByte(0).writeByte((windowLog - 10) << 3);
    for (int i = 0; i < mebibytes * 8; i++) {
      frame.writeIntLe(((128 * KIB) << 3) | 2); // A block that repeats one byte, and that byte.
    }
    frame.writeShortLe(1).writeByte(0);
    try (BufferedSource plain = Okio.buffer(Zstd.INSTANCE.decompress(frame))) {
      return acceptedIf(
          plain.readAll(Okio.blackhole()) == (long) mebibytes * MIB, "bytes were lost");
    }
  }
}
