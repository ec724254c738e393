package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import dev.tern.inspector.Inspector;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPOutputStream;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.Buffer;

/** The limits of the inspector, with a parameter to redact. */
final class InspectorLimits {
  private static final String CUT = "not all kept";
  private static final String CLOSED = "closed unanswered";

  /** How many messages of two bytes fit, at 96 bytes more for each. */
  private static final int MOST_MESSAGES = MIB / 98;

  private final Rig rig;
  private final Inspector inspector;
  private final OkHttpClient client;

  private interface Trial {
    String run(InspectorLimits limits, int size) throws Exception;
  }

  private InspectorLimits(Rig rig, Inspector inspector) {
    this.rig = rig;
    this.inspector = inspector;
    client = rig.client.newBuilder().addInterceptor(inspector.interceptor()).build();
  }

  static List<Limit> all() {
    return List.of(
        limit("body", 10 * KIB, MIB, 100 * MIB, CUT, (it, n) -> it.bodies(1, n)),
        limit("gunzipped body", 10 * KIB, MIB, 100 * MIB, CUT, InspectorLimits::gzip),
        limit("large calls", 1, 14, 80, CUT, (it, n) -> it.bodies(n, MIB)),
        limit("small calls", 100, 5_000, 100_000, CUT, InspectorLimits::smallCalls),
        limit("messages", 10, MOST_MESSAGES, 1_000_000, CUT, (it, n) -> it.messages(n, 1)),
        limit("message", KIB, 64 * KIB, 8 * MIB, CUT, (it, n) -> it.messages(1, n)),
        limit("events", 10, MOST_MESSAGES, 1_000_000, CUT, (it, n) -> it.events("\n\nx", n)),
        limit("event", KIB, 64 * KIB - 2, 70 * MIB, CUT, (it, n) -> it.events("x", n)),
        limit("causes", 1, 8, 10_000, CUT, (it, n) -> it.failure(n, 1, 10)),
        limit("suppressed failures", 1, 8, 10_000, CUT, (it, n) -> it.failure(1, n, 10)),
        limit("failure's message", 100, 4_096, 8 * MIB, CUT, (it, n) -> it.failure(8, 8, n)),
        limit("connections", 6, 32, 33, CLOSED, InspectorLimits::connections),
        limit("request's lines", 20, 128, 50_000, CLOSED, (it, n) -> it.ask(0, "a:\r\n", n - 3)),
        limit("request's bytes", KIB, 255 * KIB, ENDLESS, CLOSED, (it, n) -> it.ask(0, "a", n)),
        limit("request's milliseconds", 1, 100, ENDLESS, CLOSED, (it, n) -> it.ask(n, "a", 0)),
        limit("request body", 10 * KIB, MIB, 100 * MIB, CUT, InspectorLimits::upload),
        limit(
            "body under a set size",
            KIB,
            64 * KIB,
            80 * KIB,
            CUT,
            b -> b.maxBodySize(64 * KIB),
            (it, n) -> it.bodies(1, n)),
        limit(
            "body under a set budget",
            KIB,
            64 * KIB,
            80 * KIB,
            CUT,
            b -> b.memoryBudget(256 * KIB),
            (it, n) -> it.bodies(1, n)),
        limit(
            "calls under a set budget",
            1,
            14,
            17,
            CUT,
            b -> b.memoryBudget(MIB),
            (it, n) -> it.bodies(n, 64 * KIB)),
        limit(
            "message under a set size",
            KIB,
            32 * KIB,
            32 * KIB + 1,
            CUT,
            b -> b.maxBodySize(64 * KIB),
            (it, n) -> it.messages(1, n)),
        Limit.ofWait(
            "the inspector's write",
            10_000,
            "closed unfinished",
            (rig, prompt) -> inspect(rig, b -> b, (it, n) -> it.export(prompt), 0)));
  }

  private static Limit limit(
      String name, int usual, int largest, int past, String refusal, Trial trial) {
    return limit(name, usual, largest, past, refusal, defaults -> defaults, trial);
  }

  private static Limit limit(
      String name,
      int usual,
      int largest,
      int past,
      String refusal,
      UnaryOperator<Inspector.Builder> settings,
      Trial trial) {
    return new Limit(
        "the inspector's " + name,
        usual,
        largest,
        past,
        refusal,
        (rig, size) -> inspect(rig, settings, trial, size));
  }

  private static String inspect(
      Rig rig, UnaryOperator<Inspector.Builder> settings, Trial trial, int size) throws Exception {
    try (Inspector inspector =
        settings.apply(new Inspector.Builder().logger(null).redactParameters("token")).build()) {
      return trial.run(new InspectorLimits(rig, inspector), size);
    }
  }

  private String upload(int size) throws IOException {
    rig.discardUpload();
    Rig.fetch(client, rig.request("/").post(Rig.zeros(size)));
    return acceptedIf(harSize() > size, CUT);
  }

  /** Asks for more than the sockets between hold, and reads either all of it or none. */
  private String export(boolean reads) throws IOException {
    for (int i = 0; i < 12; i++) {
      download(MIB);
    }
    HttpUrl page = inspector.url();
    try (Socket socket = new Socket()) {
      socket.setReceiveBufferSize(64 * KIB);
      socket.connect(new InetSocketAddress(Loopback.ADDRESS, page.port()));
      OutputStream out = socket.getOutputStream();
      out.write(
          ("GET " + page.encodedPath() + "har HTTP/1.1\r\nHost: localhost\r\n\r\n")
              .getBytes(ISO_8859_1));
      if (reads) {
        long size = socket.getInputStream().transferTo(OutputStream.nullOutputStream());
        return acceptedIf(size > 12 * MIB, CUT);
      }
      // Only a write that fails can show the close, without reading what lies before it.
      await()
          .pollInSameThread()
          .pollInterval(Duration.ofMillis(50))
          .forever()
          .until(() -> isReset(out));
      return "closed unfinished";
    }
  }

  private static boolean isReset(OutputStream out) throws IOException {
    try {
      out.write('\n');
      return false;
    } catch (SocketException reset) {
      return true;
    }
  }

  private void download(int size) throws IOException {
    String head = "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Length: " + size + "\r\n\r\n";
    rig.answer(head, "x", size, "");
    Rig.fetch(client, rig.request("/"));
  }

  private String bodies(int calls, int size) throws IOException {
    for (int i = 0; i < calls; i++) {
      download(size);
    }
    return acceptedIf(harSize() > (long) calls * size, CUT);
  }

  private String gzip(int size) throws IOException {
    Buffer body = new Buffer();
    try (OutputStream out = new GZIPOutputStream(body.outputStream())) {
      Rig.write(out, "", "x", size, "");
    }
    rig.server.enqueue(
        Reply.status(200).header("Content-Encoding", "gzip").body(body.readByteArray()));
    Rig.fetch(client, rig.request("/").header("Accept-Encoding", "gzip"));
    return acceptedIf(harSize() > size, CUT);
  }

  private String smallCalls(int count) throws IOException {
    OkHttpClient answered =
        answeredBy(
            chain ->
                new Response.Builder()
                    .request(chain.request())
                    .protocol(Protocol.HTTP_1_1)
                    .code(200)
                    .message("OK")
                    .build());
    for (int i = 0; i < count; i++) {
      Rig.fetch(answered, rig.request("/" + i));
    }
    return acceptedIf(served("calls").contains("\"ids\":[1,"), CUT);
  }

  private String messages(int count, int size) throws IOException {
    String frame = StreamingLimits.header(0x82, size);
    if (count == 1) {
      StreamingLimits.serve(rig, frame, "x", size, StreamingLimits.CLOSE);
    } else {
      StreamingLimits.serve(rig, "", frame + "x".repeat(size), count, StreamingLimits.CLOSE);
    }
    CompletableFuture<Integer> closing = new CompletableFuture<>();
    client.newWebSocket(
        rig.request("/").build(),
        new WebSocketListener() {
          @Override
          public void onClosing(WebSocket socket, int code, String reason) {
            closing.complete(code);
          }

          @Override
          public void onFailure(WebSocket socket, Throwable cause, Response response) {
            closing.completeExceptionally(cause);
          }
        });
    closing.join();
    return allMessagesKept();
  }

  private String events(String unit, int count) throws IOException {
    String head = "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nContent-Length: ";
    rig.answer(head + (unit.length() * count + 2) + "\r\n\r\n", unit, count, "\n\n");
    Rig.fetch(client, rig.request("/"));
    return allMessagesKept();
  }

  private String allMessagesKept() throws IOException {
    String call = served("call?1");
    return acceptedIf(
        call.contains("\"droppedMessages\":0,\"messages\":[{")
            && !call.contains("\"truncated\":true"),
        CUT);
  }

  private String failure(int causes, int suppressed, int length) throws IOException {
    String message = "x".repeat(length - 1) + "$";
    IOException failure = new IOException(message);
    Throwable last = failure;
    for (int i = 1; i < causes; i++) {
      last = last.initCause(new IOException(message)).getCause();
    }
    for (int i = 0; i < suppressed; i++) {
      failure.addSuppressed(new IOException(message));
    }
    try {
      return Rig.fetch(
          answeredBy(
              chain -> {
                throw failure;
              }),
          rig.request("/"));
    } catch (IOException expected) {
      long whole = served("calls").chars().filter(c -> c == '$').count();
      return acceptedIf(whole == causes + suppressed, CUT);
    }
  }

  /** All but the last stay silent. The server takes them in their order. */
  private String connections(int count) throws IOException {
    List<Socket> silent = new ArrayList<>();
    try {
      while (silent.size() < count - 1) {
        silent.add(new Socket(Loopback.ADDRESS, inspector.url().port()));
      }
      return ask(0, "a", 0);
    } finally {
      for (Socket socket : silent) {
        socket.close();
      }
    }
  }

  /** Asks for the page after a silence, with a head that ends in so many of {@code padding}. */
  private String ask(int silentMillis, String padding, int count) throws IOException {
    HttpUrl page = inspector.url();
    try (Socket socket = new Socket(Loopback.ADDRESS, page.port())) {
      if (silentMillis > 0 && endsWithin(socket, silentMillis)) {
        return CLOSED;
      }
      String start = "GET " + page.encodedPath() + " HTTP/1.1\r\nHost: localhost\r\n";
      boolean lineOpen = count > 0 && !padding.endsWith("\n");
      Rig.write(socket.getOutputStream(), start, padding, count, lineOpen ? "\r\n\r\n" : "\r\n");
      String answer = new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
      return acceptedIf(answer.startsWith("HTTP/1.1 200"), answer.isEmpty() ? CLOSED : answer);
    } catch (SocketException reset) {
      return CLOSED;
    }
  }

  private static boolean endsWithin(Socket socket, int millis) throws IOException {
    socket.setSoTimeout(millis);
    try {
      return socket.getInputStream().read() < 0;
    } catch (SocketTimeoutException stillOpen) {
      socket.setSoTimeout(0);
      return false;
    }
  }

  private OkHttpClient answeredBy(Interceptor interceptor) {
    return client.newBuilder().addInterceptor(interceptor).build();
  }

  private String served(String path) throws IOException {
    Request request = new Request.Builder().url(inspector.url() + path).build();
    try (Response response = rig.client.newCall(request).execute()) {
      return response.body().string();
    }
  }

  private long harSize() throws IOException {
    Path har = rig.folder.resolve("calls.har");
    try (OutputStream out = Files.newOutputStream(har)) {
      inspector.writeHar(out);
    }
    return Files.size(har);
  }
}
