package okhttp3.brotli;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.Random;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import okio.ByteString;
import okio.Okio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BrotliTest {
  private static final String TEXT = "The quick brown fox jumps over the lazy dog. ".repeat(10_000);

  /** {@link #TEXT}, from Node's {@code zlib.brotliCompressSync}. */
  private static final ByteString ENCODED =
      ByteString.decodeHex(
          "5bcfdd86c8e280370d5dd97509b17bb192aa0c2dc9ccd81ac4652e6f839ce1e9a9b037d880038704f246831b745ae1cce171a29a82239cae6a837d1a0c");

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final OkHttpClient client =
      new OkHttpClient.Builder().addInterceptor(BrotliInterceptor.INSTANCE).build();

  @Test
  void decodesBrotliAndGzipOnOneConnection() throws IOException {
    server.enqueue(brotli(ENCODED).chunked(5), Reply.status(200).gzipBody("hello"));

    assertThat(get().body().string()).isEqualTo(TEXT);
    assertThat(get().body().string()).isEqualTo("hello");
    assertThat(server.awaitRequest(0).header("Accept-Encoding")).isEqualTo("br, gzip");
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @Test
  void emptyBodyIsEmpty() throws IOException {
    server.enqueue(brotli(ByteString.EMPTY));
    assertThat(get().body().string()).isEmpty();
  }

  @Test
  void inputThatNeverDecodesToAnythingFails() {
    // RFC 7932 §9.2: the stream's header, and then metadata blocks of 0 and of 256 bytes.
    Buffer blocks = new Buffer().writeByte(0x0c);
    byte[] block =
        new Buffer().writeByte(0xd6).writeByte(0x3f).write(new byte[256]).readByteArray();
    while (blocks.size() < 33 << 20) {
      blocks.write(block);
    }
    assertThatIOException()
        .isThrownBy(() -> decode(blocks.readByteArray()))
        .withMessageContaining("limit of 32 MiB");
  }

  @Test
  void everyCutFails() {
    for (int size = 1; size < ENCODED.size(); size++) {
      ByteString cut = ENCODED.substring(0, size);
      assertThatIOException().as("%s bytes", size).isThrownBy(() -> decode(cut.toByteArray()));
    }
  }

  @Test
  void damageIsNeverAnUncheckedException() {
    Random random = new Random(7932);
    int failures = 0;
    for (int round = 0; round < 200; round++) {
      byte[] damaged = ENCODED.toByteArray();
      damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      Throwable thrown = catchThrowable(() -> decode(damaged));
      if (thrown != null) {
        assertThat(thrown).isInstanceOf(IOException.class);
        failures++;
      }
    }
    assertThat(failures).isPositive();
  }

  @Test
  void timeoutKeepsItsType() throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply("HTTP/1.1 200 OK\nContent-Encoding: br\nContent-Length: 999\n\n")
                .write(ENCODED.substring(0, 9).toByteArray()));

    try (Response response = get()) {
      response.body().source().timeout().deadline(200, MILLISECONDS);
      assertThatThrownBy(() -> response.body().string()).isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void aStreamThatStaysOpenIsDecodedAsItComesAndCanBeCancelled() throws IOException {
    // RFC 7932 §9.2: a window of 64 KiB, then an uncompressed meta-block of that size, not the
    // last.
    Buffer block = new Buffer().write(ByteString.decodeHex("f0ff1f")).writeUtf8(TEXT, 0, 65_536);
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply("HTTP/1.1 200 OK\nContent-Encoding: br\n\n")
                .write(block.readByteArray())
                .stall());

    Call call = client.newCall(new Request.Builder().url(server.url("/")).build());
    try (Response response = call.execute()) {
      assertThat(response.body().source().readUtf8(100)).isEqualTo(TEXT.substring(0, 100));
      call.cancel();
      assertThatIOException().isThrownBy(() -> response.body().string());
    }
  }

  private static void decode(byte[] bytes) throws IOException {
    Okio.buffer(Brotli.INSTANCE.decompress(new Buffer().write(bytes))).readAll(Okio.blackhole());
  }

  private Response get() throws IOException {
    return client.newCall(new Request.Builder().url(server.url("/")).build()).execute();
  }

  private static Reply brotli(ByteString body) {
    return Reply.status(200).header("Content-Encoding", "br").body(body.toByteArray());
  }
}
