package okhttp3.zstd;

import static com.github.luben.zstd.Zstd.compress;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.github.luben.zstd.ZstdOutputStream;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import okhttp3.CompressionInterceptor;
import okhttp3.Gzip;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import okio.ByteString;
import okio.Okio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZstdTest {
  private static final byte[] HELLO = compress("hello".getBytes(UTF_8));

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final OkHttpClient client =
      new OkHttpClient.Builder()
          .addInterceptor(new CompressionInterceptor(Zstd.INSTANCE, Gzip.INSTANCE))
          .build();

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8191, 8192, 8193, 131_072, 1_000_000})
  void decodesBodiesAndReusesTheConnection(int size) throws IOException {
    byte[] plain = new byte[size];
    Random random = new Random(size);
    for (int i = 0; i < size; i++) {
      plain[i] = (byte) random.nextInt(9);
    }
    Reply reply = Reply.status(200).header("Content-Encoding", "zstd").body(compress(plain));
    server.enqueue(reply, reply.chunked(1000));

    assertThat(get().body().bytes()).isEqualTo(plain);
    assertThat(get().body().bytes()).isEqualTo(plain);
    assertThat(server.awaitRequest(0).header("Accept-Encoding")).isEqualTo("zstd, gzip");
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @Test
  void framesFollowOneAnotherAndSkippableOnesAreSkipped() throws IOException {
    Buffer frames =
        new Buffer().write(HELLO).write(ByteString.decodeHex("502a4d1801000000ff")).write(HELLO);
    assertThat(decode(frames.readByteArray())).isEqualTo("hellohello");
  }

  @Test
  void inputThatNeverDecodesToAnythingFails() {
    Buffer frames = new Buffer();
    while (frames.size() < 2 << 20) {
      frames.write(ByteString.decodeHex("502a4d1800100000")).write(new byte[0x1000]);
    }
    assertThatIOException()
        .isThrownBy(() -> decode(frames.readByteArray()))
        .withMessageContaining("limit of 1 MiB");
  }

  @Test
  void flushedBytesArriveWhileTheStreamGoesOn() throws IOException {
    server.onConnection(
        peer -> {
          peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Encoding: zstd\n\n");
          try (ZstdOutputStream out = new ZstdOutputStream(peer.output())) {
            out.write("first\n".getBytes(UTF_8));
            out.flush();
            peer.stall();
          }
        });

    try (Response response = get()) {
      assertThat(response.body().source().readUtf8LineStrict()).isEqualTo("first");
    }
  }

  @Test
  void everyCutFails() {
    for (int size = 1; size < HELLO.length; size++) {
      byte[] cut = Arrays.copyOf(HELLO, size);
      assertThatIOException().as("%s bytes", size).isThrownBy(() -> decode(cut));
    }
  }

  @Test
  void garbageFails() {
    assertThatIOException().isThrownBy(() -> decode("plain text".getBytes(UTF_8)));
  }

  @Test
  void windowOver128MiBIsRefused() {
    byte[] wants256MiB = ByteString.decodeHex("28b52ffd0090010000").toByteArray();
    assertThatIOException().isThrownBy(() -> decode(wants256MiB)).withMessageContaining("memory");
  }

  private static String decode(byte[] bytes) throws IOException {
    return Okio.buffer(Zstd.INSTANCE.decompress(new Buffer().write(bytes))).readUtf8();
  }

  private Response get() throws IOException {
    return client.newCall(new Request.Builder().url(server.url("/")).build()).execute();
  }
}
