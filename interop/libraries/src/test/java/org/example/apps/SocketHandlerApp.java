package org.example.apps;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.List;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.SocketHandler;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.internal.http2.Settings;
import okio.BufferedSink;
import okio.Okio;

/** Lets a socket handler answer, on a raw HTTP/1.1 connection and on an HTTP/2 stream. */
public final class SocketHandlerApp {
  private SocketHandlerApp() {}

  public static void main(String[] arguments) throws IOException {
    SocketHandler echo = SocketHandlerApp::echo;
    MockResponse.Builder reply = new MockResponse.Builder().clearHeaders().socketHandler(echo);
    System.out.println(echo.equals(reply.getSocketHandler()));
    System.out.println(echo.equals(reply.build().getSocketHandler()));
    System.out.println(reply.clone().body("other").getSocketHandler());

    try (MockWebServer server = new MockWebServer()) {
      server.enqueue(reply.clone().code(101).build());
      server.start();
      try (Socket raw = new Socket(server.getHostName(), server.getPort())) {
        raw.getOutputStream().write("GET / HTTP/1.1\r\n\r\nabc".getBytes(UTF_8));
        System.out.println(new String(raw.getInputStream().readAllBytes(), UTF_8).lines().toList());
      }
    }

    List<Protocol> h2c = List.of(Protocol.H2_PRIOR_KNOWLEDGE);
    OkHttpClient client = new OkHttpClient.Builder().protocols(h2c).build();
    try (MockWebServer server = new MockWebServer()) {
      server.setProtocols(h2c);
      Settings settings = new Settings().set(Settings.MAX_CONCURRENT_STREAMS, 2);
      server.enqueue(reply.settings(settings).trailers(Headers.of("status", "0")).build());
      server.enqueue(reply.socketHandler(SocketHandlerApp::refuse).build());
      server.start();
      Request post =
          new Request.Builder().url(server.url("/")).post(RequestBody.create("def", null)).build();
      for (int i = 0; i < 2; i++) {
        try (Response response = client.newCall(post).execute()) {
          System.out.println(
              response.body().source().readUtf8() + response.trailers().get("status"));
        } catch (IOException e) {
          System.out.println(e.getMessage());
        }
      }
    }
    System.exit(0);
  }

  /** Reading first keeps the reset from racing the upload, which a client would send again. */
  private static void refuse(okio.Socket socket) {
    try {
      Okio.buffer(socket.getSource()).readUtf8();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    socket.cancel();
  }

  private static void echo(okio.Socket socket) {
    try (BufferedSink out = Okio.buffer(socket.getSink())) {
      out.writeUtf8("<" + Okio.buffer(socket.getSource()).readUtf8(3) + ">");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
