package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.acceptedIf;

import dev.tern.testing.Identity;
import dev.tern.testing.Reply;
import dev.tern.testing.SuppliedSockets;
import dev.tern.testing.TestCertificates;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.SSLContext;
import okhttp3.CertificatePinner;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** The limits on certificate chains, and on an early answer under TLS. */
final class TlsLimits {
  private TlsLimits() {}

  static List<Limit> all() {
    return List.of(
        new Limit("a verified chain", 3, 10, 11, "no chain leads", TlsLimits::pin),
        new Limit(
                "an early answer under TLS",
                KIB,
                1024 * KIB,
                2048 * KIB,
                "cut short",
                (rig, n) -> answerEarly(rig, n, n))
            .withTries(),
        Limit.ofWait(
            "a pause in an early answer",
            500,
            "cut short",
            (rig, prompt) -> answerEarly(rig, 2, prompt ? 2 : 1)));
  }

  /** The chain has this many certificates with its root, and at least a leaf. */
  private static String pin(Rig rig, int length) throws IOException {
    Identity issuer = TestCertificates.authority();
    for (int i = 2; i < length; i++) {
      issuer = TestCertificates.named("CA " + i).authority().signedBy(issuer).build();
    }
    SSLContext context =
        TestCertificates.named("leaf").hosts("127.0.0.1").signedBy(issuer).build().sslContext();
    rig.server.onConnection(peer -> peer.startTls(context).readRequest().reply(Reply.ok("")));
    CertificatePinner pinner =
        new CertificatePinner.Builder()
            .add("127.0.0.1", TestCertificates.authority().pin())
            .build();
    return Rig.fetch(client(rig).certificatePinner(pinner).build(), request(rig));
  }

  /** The server refuses an endless upload, and sends {@code sent} bytes of its answer's body. */
  private static String answerEarly(Rig rig, int length, int sent) throws IOException {
    SSLContext context = TestCertificates.localhost().sslContext();
    String answer =
        "HTTP/1.1 413 Too Large\r\nContent-Length: " + length + "\r\n\r\n" + "x".repeat(sent);
    FullSocket socket = new FullSocket();
    rig.server.onConnection(
        peer -> {
          peer.startTls(context).readHead();
          socket.blocked.await();
          peer.write(answer).stall();
        });
    OkHttpClient client = client(rig).socketFactory(new SuppliedSockets(() -> socket)).build();
    try (Response response =
        client.newCall(request(rig).post(Rig.zeros(ENDLESS)).build()).execute()) {
      try {
        return acceptedIf(response.body().bytes().length == length, "bytes were lost");
      } catch (IOException e) {
        return "cut short";
      }
    }
  }

  /** Tells when a write has blocked, and closes when it fails, as some TLS providers do. */
  private static final class FullSocket extends Socket {
    final CountDownLatch blocked = new CountDownLatch(1);
    private final CompletableFuture<Void> outputEnded = new CompletableFuture<>();
    private int room = 48 * KIB;

    FullSocket() {
      super(Proxy.NO_PROXY);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
          room -= count;
          if (room < 0) {
            blocked.countDown();
            outputEnded.join();
            FullSocket.this.close();
          }
          out.write(bytes, offset, count);
        }
      };
    }

    @Override
    public void shutdownOutput() throws IOException {
      try {
        super.shutdownOutput();
      } finally {
        outputEnded.complete(null);
      }
    }
  }

  private static OkHttpClient.Builder client(Rig rig) {
    return rig.client
        .newBuilder()
        .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager());
  }

  private static Request.Builder request(Rig rig) {
    return new Request.Builder().url("https://127.0.0.1:" + rig.server.port());
  }
}
