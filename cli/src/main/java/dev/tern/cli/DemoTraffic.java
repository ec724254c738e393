package dev.tern.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.SocketEffect;
import okhttp3.CertificatePinner;
import okhttp3.FormBody;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import okio.Buffer;
import okio.ByteString;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** More kinds of call than the demo prints, for the inspector to show. */
final class DemoTraffic {
  private static final MediaType JSON = MediaType.get("application/json");
  private static final String COLONY =
      """
      {"id":9007199254740993,"name":"Inner Farne","species":"Sterna paradisaea","pairs":1274,\
      "protected":true,"location":{"lat":55.6167,"lon":-1.6556},"warden":null,\
      "sightings":[{"ring":"SV-40219","km":70900,"seen":"2026-05-14"},\
      {"ring":"SV-40377","km":96000,"seen":"2026-05-16"}]}""";

  private final MockWebServer server;
  private final OkHttpClient client;

  private DemoTraffic(MockWebServer server, OkHttpClient client) {
    this.server = server;
    this.client = client;
  }

  static void run(Inspection inspection) throws IOException {
    HeldCertificate root =
        new HeldCertificate.Builder().commonName("Tern demo root").certificateAuthority(0).build();
    HeldCertificate leaf =
        new HeldCertificate.Builder()
            .commonName("localhost")
            .addSubjectAlternativeName("localhost")
            .signedBy(root)
            .build();
    HandshakeCertificates tls =
        new HandshakeCertificates.Builder()
            .heldCertificate(leaf)
            .addTrustedCertificate(root.certificate())
            .build();
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try (MockWebServer server = new MockWebServer();
        OkHttpClient client =
            inspection
                .attachTo(new OkHttpClient.Builder())
                .proxy(Proxy.NO_PROXY)
                .dns(host -> List.of(loopback))
                .sslSocketFactory(tls.sslSocketFactory(), tls.trustManager())
                .certificatePinner(pinning(CertificatePinner.pin(root.certificate())))
                .build()) {
      server.useHttps(tls.sslSocketFactory());
      server.start(loopback, 0);
      DemoTraffic traffic = new DemoTraffic(server, client);
      traffic.bodies();
      traffic.streams();
      traffic.failures();
    }
  }

  private static CertificatePinner pinning(String pin) {
    return new CertificatePinner.Builder().add("localhost", pin).build();
  }

  private void bodies() throws IOException {
    server.enqueue(
        new MockResponse.Builder().code(301).addHeader("Location", "/v2/colonies/7").build());
    exchange(
        to("/v1/colonies/7").header("Authorization", "Bearer demo"),
        reply("application/json", COLONY));
    exchange(
        to("/v2/sightings").post(RequestBody.create("{\"ring\":\"SV-40219\",\"count\":2}", JSON)),
        reply("application/json", "{\"id\":5521,\"accepted\":true}").code(201));
    exchange(
        to("/v2/subscribe")
            .post(
                new FormBody.Builder()
                    .add("name", "Åse Ødegård")
                    .add("topics", "tides & winds")
                    .build()),
        reply("text/plain", "Subscribed"));
    byte[] picture = picture();
    exchange(
        to("/v2/photos")
            .post(
                new MultipartBody.Builder()
                    .setType(MultipartBody.FORM)
                    .addFormDataPart("title", "The sea at dawn")
                    .addFormDataPart(
                        "photo", "sea.bmp", RequestBody.create(picture, MediaType.get("image/bmp")))
                    .build()),
        reply("application/json", "{\"url\":\"/photos/sea.bmp\"}").code(201));
    exchange(
        to("/photos/sea.bmp"),
        reply("image/bmp", "")
            .body(new Buffer().write(picture))
            .throttleBody(8192, 20, TimeUnit.MILLISECONDS));
    exchange(
        to("/about.html"),
        reply("text/html", "<h1>Terns</h1>\n<script>alert('This is only ever text')</script>"));
    exchange(
        to("/v2/tracks.bin?ring=SV-40219"),
        reply("application/octet-stream", "")
            .body(new Buffer().writeUtf8("TRACK").write(picture, 0, 200)));
  }

  private void streams() throws IOException {
    String events =
        "event: tide\ndata: {\"metres\":4.2}\n\nevent: wind\nid: 2\ndata: {\"knots\":18}\n\n: still here\n\n";
    exchange(
        to("/v2/weather"),
        reply("text/event-stream", events).throttleBody(36, 40, TimeUnit.MILLISECONDS));

    server.enqueue(
        new MockResponse.Builder()
            .webSocketUpgrade(
                new WebSocketListener() {
                  @Override
                  public void onMessage(WebSocket socket, String text) {
                    socket.send("{\"ring\":\"SV-40219\",\"heading\":\"south\"}");
                    socket.send(ByteString.decodeHex("5356009d1b2f"));
                    socket.close(1000, "Flown");
                  }
                })
            .build());
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    client.newWebSocket(
        to("/v2/live").build(),
        new WebSocketListener() {
          @Override
          public void onOpen(WebSocket socket, Response response) {
            socket.send("{\"follow\":\"SV-40219\"}");
          }

          @Override
          public void onClosing(WebSocket socket, int code, String reason) {
            socket.close(code, null);
          }

          @Override
          public void onClosed(WebSocket socket, int code, String reason) {
            over.complete(true);
          }

          @Override
          public void onFailure(WebSocket socket, Throwable cause, @Nullable Response response) {
            over.complete(false);
          }
        });
    if (!over.join()) {
      throw new IOException("its WebSocket did not close cleanly");
    }
  }

  private void failures() throws IOException {
    exchange(
        to("/v2/colonies/99").delete(),
        reply("application/problem+json", "{\"title\":\"No such colony\",\"status\":404}")
            .code(404));
    expectFailure(
        client.newBuilder().certificatePinner(pinning("sha256/" + "A".repeat(43) + "=")),
        "/v2/wrong-pin");
    server.enqueue(new MockResponse.Builder().onResponseStart(SocketEffect.Stall.INSTANCE).build());
    expectFailure(client.newBuilder().callTimeout(Duration.ofMillis(200)), "/v2/slow");
  }

  private void expectFailure(OkHttpClient.Builder variant, String path) throws IOException {
    try {
      variant.build().newCall(to(path).build()).execute().close();
    } catch (IOException intended) {
      return;
    }
    throw new IOException(path + " was meant to fail");
  }

  private Request.Builder to(String path) {
    return new Request.Builder().url("https://localhost:" + server.getPort() + path);
  }

  private static MockResponse.Builder reply(String type, String body) {
    return new MockResponse.Builder()
        .addHeader("Content-Type", type)
        .body(body)
        .headersDelay(40, TimeUnit.MILLISECONDS);
  }

  private void exchange(Request.Builder request, MockResponse.Builder reply) throws IOException {
    server.enqueue(reply.build());
    try (Response response = client.newCall(request.build()).execute()) {
      response.body().source().readAll(Okio.blackhole());
    }
  }

  /** Draws a sun over the sea as a BMP, which needs no image library. */
  private static byte[] picture() {
    int width = 160;
    int height = 90;
    Buffer file =
        new Buffer()
            .writeUtf8("BM")
            .writeIntLe(54 + width * height * 4)
            .writeIntLe(0)
            .writeIntLe(54);
    file.writeIntLe(40)
        .writeIntLe(width)
        .writeIntLe(height)
        .writeShortLe(1)
        .writeShortLe(32)
        .write(new byte[24]);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int sky = Math.hypot(x - 110, y - 40) < 16 ? 0xFFE9A8 : 0xFFB070 - (y - 35) * 0x01FFFE;
        file.writeIntLe(y < 35 ? 0x0B3C74 + y * 0x000202 : sky);
      }
    }
    return file.readByteArray();
  }
}
