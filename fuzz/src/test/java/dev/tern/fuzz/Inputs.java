package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;

/** Makes seeds, and cuts an input as a network might. */
public final class Inputs {
  private Inputs() {}

  /** Returns seeds with one byte for each character. */
  public static Stream<byte[]> text(String... seeds) {
    return Stream.of(seeds).map(seed -> seed.getBytes(ISO_8859_1));
  }

  public static Stream<byte[]> utf8(String... seeds) {
    return Stream.of(seeds).map(seed -> seed.getBytes(UTF_8));
  }

  /** Returns seeds from hex digits, among which spaces may stand. */
  public static Stream<byte[]> hex(String... seeds) {
    return Stream.of(seeds).map(seed -> ByteString.decodeHex(seed.replace(" ", "")).toByteArray());
  }

  /** Returns a small size of piece that depends on the input alone, so that findings replay. */
  public static int pieceSize(byte[] input) {
    return 1 + Math.floorMod(Arrays.hashCode(input), 5);
  }

  /** Returns copies of the input's pieces, which a parser may overwrite. */
  public static List<byte[]> pieces(byte[] input, int size) {
    List<byte[]> pieces = new ArrayList<>();
    for (int start = 0; start < input.length; start += size) {
      pieces.add(Arrays.copyOfRange(input, start, Math.min(input.length, start + size)));
    }
    return pieces;
  }

  /** Returns a stream that gives at most {@code size} bytes a read. */
  public static InputStream stream(byte[] input, int size) {
    return new ByteArrayInputStream(input) {
      @Override
      public synchronized int read(byte[] target, int offset, int limit) {
        return super.read(target, offset, Math.min(limit, size));
      }

      @Override
      public synchronized int available() {
        return 0;
      }
    };
  }

  public static BufferedSource source(byte[] input, int size) {
    return Okio.buffer(Okio.source(stream(input, size)));
  }

  /** Asserts that {@code parser} gives one result for the input whole and in pieces. */
  public static <T> T sameHoweverSplit(byte[] input, Parser<T> parser) throws IOException {
    T whole = parser.parse(Math.max(1, input.length));
    assertThat(parser.parse(pieceSize(input))).as("the result in pieces").isEqualTo(whole);
    return whole;
  }

  /** Reads an input in pieces of a given size. */
  public interface Parser<T> {
    T parse(int pieceSize) throws IOException;
  }
}
