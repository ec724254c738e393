package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.internal.io.GzipDecoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import okhttp3.MultipartBody;
import okhttp3.MultipartReader;
import okhttp3.RequestBody;
import okio.Buffer;
import okio.BufferedSource;
import okio.ByteString;
import okio.Timeout;
import org.junit.jupiter.params.provider.MethodSource;

class BodyFuzzTest {
  private static final String BOUNDARY = "bb";

  static Stream<byte[]> multiparts() {
    return Inputs.text(
        "preamble\r\n--bb\r\nA: b\r\nContent-Length: 2\r\n\r\nhi\r\n--bb \t\r\n\r\n\r\n--b\r\n--bb--\r\n",
        "--bb\nA: b\n c\n\nhi\n--bb--");
  }

  @MethodSource("multiparts")
  @FuzzTest
  void multipart(byte[] input) throws IOException {
    Inputs.sameHoweverSplit(input, size -> parts(Inputs.source(input, size)));

    if (!new String(input, ISO_8859_1).contains("--" + BOUNDARY)) {
      Buffer sent = new Buffer();
      new MultipartBody.Builder(BOUNDARY).addPart(RequestBody.create(input)).build().writeTo(sent);
      assertThat(parts(sent)).hasSize(2).endsWith(ByteString.of(input));
    }
  }

  private static List<Object> parts(BufferedSource source) {
    List<Object> seen = new ArrayList<>();
    try (MultipartReader reader = new MultipartReader(source, BOUNDARY)) {
      for (var part = reader.nextPart(); part != null; part = reader.nextPart()) {
        seen.add(part.headers());
        seen.add(part.body().readByteString());
      }
    } catch (IOException e) {
      seen.add("failed");
    }
    return seen;
  }

  static Stream<byte[]> gzipMembers() {
    String hi = "cbc80400 ac2a93d8 02000000";
    return Inputs.hex(
        "1f8b 08 00 00000000 0003" + hi + "1f8b 08 00 00000000 0003" + hi + "0000",
        "1f8b 08 1c 00000000 0003 0200 6162 6e00 6300" + hi);
  }

  @MethodSource("gzipMembers")
  @FuzzTest
  void gzip(byte[] input) throws IOException {
    Inputs.sameHoweverSplit(input, size -> gunzip(input, size));

    ByteArrayOutputStream zipped = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(zipped)) {
      out.write(input);
    }
    byte[] whole = zipped.toByteArray();
    assertThat(gunzip(whole, Inputs.pieceSize(input))).isEqualTo(ByteString.of(input));
    assertThat(gunzip(Arrays.copyOf(whole, whole.length - Inputs.pieceSize(input)), 64)).isNull();
  }

  /** Returns null if the input is refused. */
  private static ByteString gunzip(byte[] input, int size) {
    try (InputStream in = new GzipDecoder(Inputs.stream(input, size), Timeout.NONE)) {
      return ByteString.of(in.readAllBytes());
    } catch (IOException refused) {
      return null;
    }
  }
}
