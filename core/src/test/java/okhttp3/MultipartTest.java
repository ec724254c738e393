package okhttp3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import okio.Buffer;
import okio.BufferedSource;
import okio.ForwardingSource;
import okio.Okio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultipartTest {
  private static final String TWO_PARTS =
      "--edge\r\nA: 1\r\n\r\none\r\n--edge\r\n\r\ntwo\r\n--edge--";

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 8192})
  void whatIsWrittenIsReadBackHoweverItArrives(int bytesPerRead) throws IOException {
    String[] nearMisses = {"\r", "\r\n", "\r\n--", "\r\n--edg", "x--edge", "x".repeat(4090)};
    Random random = new Random(bytesPerRead);
    for (int run = 0; run < 50; run++) {
      List<String> contents = new ArrayList<>();
      MultipartBody.Builder builder = new MultipartBody.Builder("edge");
      for (int part = 0; part < 3; part++) {
        StringBuilder content = new StringBuilder();
        random.ints(random.nextInt(8), 0, 6).forEach(i -> content.append(nearMisses[i]));
        contents.add(content.toString());
        builder.addFormDataPart("field", content.toString());
      }
      Buffer wire = new Buffer();
      builder.build().writeTo(wire);

      assertThat(wire.size()).isEqualTo(builder.build().contentLength());
      assertThat(readAll(trickle(wire, bytesPerRead))).isEqualTo(contents);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8192})
  void aPartMayEndWithItsHeaders(int bytesPerRead) throws IOException {
    Buffer body =
        new Buffer()
            .writeUtf8("--edge\r\nA: 1\r\n\r\n--edge\r\n\r\n--edg\r\n--edge\r\n\r\n--edge--");

    assertThat(readAll(trickle(body, bytesPerRead))).containsExactly("", "--edg", "");
  }

  @Test
  void aBodyCutAnywhereFails() throws IOException {
    assertThat(readAll(new Buffer().writeUtf8(TWO_PARTS))).containsExactly("one", "two");
    for (int length = 0; length < TWO_PARTS.length(); length++) {
      Buffer cut = new Buffer().writeUtf8(TWO_PARTS, 0, length);

      assertThatIOException().as("cut at %d", length).isThrownBy(() -> readAll(cut));
    }
  }

  @Test
  void endlessPartHeadersHitALimit() {
    Buffer body = new Buffer().writeUtf8("--edge\r\n" + "A: 1\r\n".repeat(50_000));

    assertThatIOException().isThrownBy(() -> readAll(body)).withMessageContaining("256 KiB");
  }

  @Test
  void anEarlierPartCannotReadALaterOne() throws IOException {
    MultipartReader reader = new MultipartReader(new Buffer().writeUtf8(TWO_PARTS), "edge");
    MultipartReader.Part first = reader.nextPart();
    MultipartReader.Part second = reader.nextPart();

    assertThatIllegalStateException().isThrownBy(() -> first.body().readUtf8());
    assertThat(second.body().readUtf8()).isEqualTo("two");
  }

  @Test
  void aTypeWithoutABoundaryIsNamed() {
    ResponseBody body = ResponseBody.create(TWO_PARTS, MediaType.get("multipart/mixed"));

    assertThatIOException()
        .isThrownBy(() -> new MultipartReader(body))
        .withMessageContaining("boundary");
  }

  @Test
  void aFileNameCannotBreakOutOfItsHeader() {
    MultipartBody.Part part =
        MultipartBody.Part.createFormData("f", "a\"\r\nX: é\0", RequestBody.EMPTY);

    assertThat(part.headers().get("Content-Disposition"))
        .isEqualTo("form-data; name=\"f\"; filename=\"a%22%0D%0AX: é%00\"");
  }

  private static List<String> readAll(BufferedSource source) throws IOException {
    List<String> contents = new ArrayList<>();
    try (MultipartReader reader = new MultipartReader(source, "edge")) {
      for (var part = reader.nextPart(); part != null; part = reader.nextPart()) {
        contents.add(part.body().readUtf8());
      }
    }
    return contents;
  }

  private static BufferedSource trickle(Buffer bytes, int bytesPerRead) {
    return Okio.buffer(
        new ForwardingSource(bytes) {
          @Override
          public long read(Buffer sink, long byteCount) throws IOException {
            return super.read(sink, Math.min(byteCount, bytesPerRead));
          }
        });
  }
}
