package dev.tern.interop.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.Bodies;
import dev.tern.interop.Jetty;
import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Okio;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bodies stream in constant memory, and their lengths do not overflow 32 bits. */
class HugeBodiesTest {
  private static final long SIZE = 5L << 30;

  /** By default each protocol carries 5 GiB each way once; this adds the other framing. */
  private static final boolean EVERY_FRAMING = Boolean.getBoolean("tern.huge.all");

  static Stream<Arguments> framings() {
    Stream<Arguments> usual =
        Stream.of(
            Arguments.of(Protocol.HTTP_1_1, true),
            Arguments.of(Protocol.H2_PRIOR_KNOWLEDGE, false));
    return EVERY_FRAMING
        ? Stream.concat(
            usual,
            Stream.of(
                Arguments.of(Protocol.HTTP_1_1, false),
                Arguments.of(Protocol.H2_PRIOR_KNOWLEDGE, true)))
        : usual;
  }

  @ParameterizedTest(name = "{0}, with a length: {1}")
  @MethodSource("framings")
  void fiveGibibytesGoEachWayInA32MebibyteHeap(Protocol protocol, boolean sized) throws Exception {
    String expected = Client.summarize(Client::generate);
    Jetty.Site site =
        (request, in, response, out) -> {
          response.getHeaders().put("Received", Client.summarize(sink -> Client.copy(in, sink)));
          if (sized) {
            response.getHeaders().put("Content-Length", SIZE);
          }
          Client.generate(out);
        };
    try (Jetty jetty = new Jetty(site);
        ChildJvm client =
            new ChildJvm(
                Prerequisites.java(),
                List.of("-Xmx32m", "-XX:+ExitOnOutOfMemoryError"),
                ChildJvm.classPathOf(Client.class, OkHttpClient.class, Okio.class),
                Client.class,
                List.of(jetty.url("/"), protocol.name(), "" + sized))) {
      assertThat(expected).startsWith(SIZE + " bytes");
      assertThat(client.awaitExit()).containsExactly("sent " + expected, "received " + expected);
    }
  }

  static final class Client {
    private static final int BLOCK = 64 * 1024;

    interface Content {
      long writeTo(OutputStream out) throws IOException;
    }

    private Client() {}

    public static void main(String[] arguments) throws IOException {
      OkHttpClient client =
          new OkHttpClient.Builder().protocols(List.of(Protocol.valueOf(arguments[1]))).build();
      RequestBody body =
          Bodies.streamed(
              Boolean.parseBoolean(arguments[2]) ? SIZE : -1,
              sink -> generate(sink.outputStream()));
      try (Response response =
          client.newCall(new Request.Builder().url(arguments[0]).put(body).build()).execute()) {
        System.out.println("sent " + response.header("Received"));
        System.out.println("received " + summarize(out -> copy(response.body().byteStream(), out)));
      }
    }

    /** Writes numbered blocks, so that a lost, repeated or misplaced one changes the checksum. */
    static long generate(OutputStream out) throws IOException {
      byte[] block = new byte[BLOCK];
      new Random(1).nextBytes(block);
      for (long offset = 0; offset < SIZE; offset += BLOCK) {
        out.write(ByteBuffer.wrap(block).putLong(offset).array());
      }
      return SIZE;
    }

    static long copy(InputStream in, OutputStream out) throws IOException {
      byte[] block = new byte[BLOCK];
      long total = 0;
      for (int count; (count = in.read(block)) != -1; total += count) {
        out.write(block, 0, count);
      }
      return total;
    }

    static String summarize(Content content) throws IOException {
      CRC32C checksum = new CRC32C();
      long count =
          content.writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
      return count + " bytes, checksum " + checksum.getValue();
    }
  }
}
