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
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;
import okio.ForwardingSource;
import okio.Okio;
import okio.Source;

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

  /** Answers with a 200 in this content coding, whose body is made as {@link #answer} makes it. */
  Rig answerCoded(String coding, String start, String unit, int count, String end) {
    long length = start.length() + (long) unit.length() * count + end.length();
    String head =
        "HTTP/1.1 200 OK\r\nContent-Encoding: " + coding + "\r\nContent-Length: " + length;
    return answer(head + "\r\n\r\n" + start, unit, count, end);
  }

  /** Answers one request with a 200, and keeps none of its body. */
  void discardUpload() {
    server.onConnection(
        peer -> peer.readHead().readBody(OutputStream.nullOutputStream()).reply(Reply.ok("")));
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

  /** Writes this many letters, each of which reaches the sink alone. */
  static Bodies.Writer letters(int size) {
    return sink -> {
      for (int i = 0; i < size; i++) {
        sink.writeByte('x').emit();
      }
    };
  }

  /** Returns a client whose responses come a byte a read, as from a server that trickles. */
  OkHttpClient bytewise() {
    Interceptor trickle =
        chain -> {
          Response response = chain.proceed(chain.request());
          Source bytes =
              new ForwardingSource(response.body().source()) {
                @Override
                public long read(Buffer sink, long count) throws IOException {
                  return super.read(sink, 1);
                }
              };
          return response
              .newBuilder()
              .body(ResponseBody.create(Okio.buffer(bytes), null, -1))
              .build();
        };
    return client.newBuilder().addNetworkInterceptor(trickle).build();
  }

  String fetch() throws IOException {
    return fetch(client, request("/"));
  }

  /** Reads a response to its end, and accepts a 200. */
  static String fetch(OkHttpClient client, Request.Builder request) throws IOException {
    try (Response response = client.newCall(request.build()).execute()) {
      Buffer piece = new Buffer();
      while (response.body().source().read(piece, 8_192) != -1) {
        piece.clear();
      }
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
