package dev.tern.interop.additions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.Download;
import dev.tern.testing.Loopback;
import dev.tern.testing.Nginx;
import dev.tern.testing.Peer;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/**
 * A download from nginx through a relay that cuts it. {@code -Dtern.download.mib} sets its size.
 */
class NginxDownloadTest {
  private static final int MIB = 1 << 20;
  private static final long SIZE = Long.getLong("tern.download.mib", 16) * MIB;

  @RegisterExtension final ScriptedServer relay = new ScriptedServer();
  private final Random random = new Random(7);

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void aDownloadCutAtTwentyRandomPointsHasTheRightChecksum(@TempDir Path folder) throws Exception {
    Path saved = folder.resolve("big");
    long[] cuts = random.longs(1, SIZE).distinct().limit(20).sorted().toArray();
    try (Nginx nginx = Nginx.start("")) {
      Path original = nginx.root().resolve("big");
      writeRandom(original);
      for (long cut : cuts) {
        relay.onConnection(peer -> forward(peer, nginx, cut));
      }
      relay.onConnection(peer -> forward(peer, nginx, SIZE));

      Request request = new Request.Builder().url(relay.url("/big")).build();
      Response response =
          Download.to(saved.toFile()).newCall(new OkHttpClient(), request).execute();

      assertThat(response.code()).isEqualTo(200);
      assertThat(sha256(saved)).isEqualTo(sha256(original));
    }
    assertThat(relay.requests().stream().mapToLong(NginxDownloadTest::offset).skip(1).toArray())
        .isEqualTo(cuts);
    assertThat(folder.toFile().list()).containsExactly("big");
  }

  /** Passes on one request, and its response up to the file's byte {@code cut}. */
  private static void forward(Peer peer, Nginx nginx, long cut) throws IOException {
    ReceivedRequest request = peer.readRequest().request();
    try (Socket upstream = new Socket(Loopback.ADDRESS, nginx.port())) {
      upstream.getOutputStream().write(request.toString().replace("\n", "\r\n").getBytes(UTF_8));
      BufferedSource in = Okio.buffer(Okio.source(upstream));
      peer.write(in.readByteArray(in.indexOf(ByteString.encodeUtf8("\r\n\r\n")) + 4));
      for (long left = cut - offset(request); left > 0; left -= MIB) {
        peer.write(in.readByteArray(Math.min(left, MIB)));
      }
      peer.close();
    }
  }

  private static long offset(ReceivedRequest request) {
    String range = request.header("Range");
    return range == null ? 0 : Long.parseLong(range.replaceAll("\\D", ""));
  }

  private void writeRandom(Path file) throws IOException {
    byte[] block = new byte[MIB];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (long at = 0; at < SIZE; at += MIB) {
        random.nextBytes(block);
        out.write(block);
      }
    }
  }

  private static byte[] sha256(Path file) throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return digest.digest();
  }
}
