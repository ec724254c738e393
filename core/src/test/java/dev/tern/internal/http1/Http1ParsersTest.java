package dev.tern.internal.http1;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.ProtocolException;
import java.util.List;
import okio.Buffer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parsers give the same result wherever their input is split. */
class Http1ParsersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 1000})
  void headIsReadInPiecesOfAnySize(int step) throws ProtocolException {
    HeadParser parser = new HeadParser(true);
    for (String value : List.of("one", "two", "two", "tw")) {
      byte[] bytes =
          ("\r\nHTTP/1.1 200 OK\r\nA : " + value + "\r\nB:x\n y\r\n\r\n!").getBytes(UTF_8);
      parser.reset();
      int at = 0;
      while (!parser.isDone()) {
        at = parser.feed(bytes, at, Math.min(at + step, bytes.length));
      }

      assertThat(parser.startLine()).isEqualTo("HTTP/1.1 200 OK");
      assertThat(parser.fields()).containsExactly("A", value, "B", "x y");
      assertThat(at).isEqualTo(bytes.length - 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 1000})
  void chunksAreReadInPiecesOfAnySize(int step) throws ProtocolException {
    byte[] bytes = "2;x\r\nab\r\nA\r\n0123456789\r\n0\r\nT: v\r\n\r\n!".getBytes(UTF_8);
    ChunkDecoder decoder = new ChunkDecoder();
    Buffer data = new Buffer();
    int at = 0;
    while (decoder.trailers() == null) {
      int count = (int) Math.min(decoder.dataLeft(), step);
      if (count > 0) {
        data.write(bytes, at, count);
        decoder.took(count);
        at += count;
      } else {
        at = decoder.feed(bytes, at, Math.min(at + step, bytes.length));
      }
    }

    assertThat(data.readUtf8()).isEqualTo("ab0123456789");
    assertThat(decoder.trailers()).containsExactly("T", "v");
    assertThat(at).isEqualTo(bytes.length - 1);
  }
}
