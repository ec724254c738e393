package dev.tern.interop.limits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.interop.Bodies;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Okio;

/** The server, client and folder of one attempt. */
final class Rig implements AutoCloseable {
  final ScriptedServer server = new ScriptedServer();
  final OkHttpClient client =
      new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).readTimeout(Duration.ZERO).build();
  final Path folder;

  Rig(Path folder) {
    this.folder = folder;
  }

  Request.Builder request(String path) {
    return new Request.Builder().url(server.url(path));
  }

  /** Answers one request with {@code start}, {@code count} times {@code unit}, and {@code end}. */
  Rig answer(String start, String unit, int count, String end) {
    server.onConnection(peer -> write(peer.readRequest().output(), start, unit, count, end));
    return this;
  }

  /** Writes a file in the way that {@link #answer} answers. */
  Path file(String start, String unit, int count, String end) throws IOException {
    Path file = folder.resolve("input");
    try (OutputStream out = Files.newOutputStream(file)) {
      write(out, start, unit, count, end);
    }
    return file;
  }

  /** Writes each character as a byte, in constant memory. */
  static void write(OutputStream out, String start, String unit, int count, String end)
      throws IOException {
    out.write(start.getBytes(ISO_8859_1));
    int perBlock = Math.max(1, 16_384 / unit.length());
    byte[] block = unit.repeat(perBlock).getBytes(ISO_8859_1);
    for (int left = count; left > 0; left -= perBlock) {
      out.write(block, 0, Math.min(left, perBlock) * unit.length());
    }
    out.write(end.getBytes(ISO_8859_1));
  }

  /** Returns a body of this many zeros, which takes no memory. */
  static RequestBody zeros(int size) {
    return Bodies.streamed(
        size,
        sink -> {
          byte[] block = new byte[16_384];
          for (int left = size; left > 0; left -= block.length) {
            sink.write(block, 0, Math.min(left, block.length));
          }
        });
  }

  String fetch() throws IOException {
    return fetch(client, request("/"));
  }

  /** Reads a response to its end, and accepts a 200. */
  static String fetch(OkHttpClient client, Request.Builder request) throws IOException {
    try (Response response = client.newCall(request.build()).execute()) {
      response.body().source().readAll(Okio.blackhole());
      return Limit.acceptedIf(response.code() == 200, "status " + response.code());
    }
  }

  /** Answers {@code count} requests with {@code reply}, and then with a 200. */
  Rig repeat(Reply reply, int count) {
    AtomicInteger left = new AtomicInteger(count);
    server.onRequest(request -> left.getAndDecrement() > 0 ? reply : Reply.ok(""));
    return this;
  }

  @Override
  public void close() {
    client.dispatcher().cancelAll();
    client.close();
    server.close();
  }
}
