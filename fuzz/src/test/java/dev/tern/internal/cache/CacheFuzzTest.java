package dev.tern.internal.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.fuzz.Inputs;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("StringConcatToTextBlock") // Seeds spell out their line endings.
class CacheFuzzTest {
  static Stream<byte[]> okHttpHeads() throws Exception {
    String head =
        "https://a.test/\nGET\n1\nUser-Agent: okhttp/4.12.0\nHTTP/1.1 200 OK\n3\nVary: User-Agent\n"
            + "OkHttp-Sent-Millis: 1\nOkHttp-Received-Millis: 2\n";
    String certificate =
        ByteString.of(TestCertificates.localhost().certificate().getEncoded()).base64();
    return Inputs.text(
        head, head + "\nTLS_AES_128_GCM_SHA256\n1\n" + certificate + "\n0\nTLSv1.3\n");
  }

  /** Whatever is taken over from OkHttp can be stored, and read again. */
  @MethodSource("okHttpHeads")
  @FuzzTest
  void okHttpHead(byte[] input) throws IOException {
    Response response;
    try {
      response = OkHttpEntry.parse(input, "tern");
    } catch (IOException refused) {
      return;
    }
    StoredHead head = StoredHead.of(response, null);
    assertThat(StoredHead.decode(head.encode())).isEqualTo(head);
  }

  static Stream<byte[]> heads() throws Exception {
    List<byte[]> heads = new ArrayList<>();
    for (byte[] file : okHttpHeads().toList()) {
      heads.add(StoredHead.of(OkHttpEntry.parse(file, "tern"), null).encode());
    }
    return heads.stream();
  }

  @MethodSource("heads")
  @FuzzTest
  void head(byte[] input) throws IOException {
    StoredHead head;
    try {
      head = StoredHead.decode(input);
    } catch (IOException refused) {
      return;
    }
    assertThat(StoredHead.decode(head.encode())).isEqualTo(head);
    Request request = new Request.Builder().url("https://a.test/").build();
    assertThat(head.toResponse(request).build().code()).isEqualTo(head.code());
  }

  @Test
  void aStoredStatusBelowZeroIsDamage() throws Exception {
    byte[] head = heads().findFirst().orElseThrow();
    head[2 * Long.BYTES] = -1;

    assertThatIOException().isThrownBy(() -> StoredHead.decode(head));
  }

  static Stream<byte[]> journals() {
    return Inputs.text(
        "libcore.io.DiskLruCache\n1\n201105\n2\n\nDIRTY N\nCLEAN N 10 2\nREAD N\nREMOVE N\n"
            .replace(" N", " 0123456789abcdef0123456789abcdef"));
  }

  @MethodSource("journals")
  @FuzzTest
  void okHttpJournal(byte[] input) throws IOException {
    var entries = OkHttpJournal.read(new Buffer().write(input));
    if (entries != null) {
      // The files of these names get deleted.
      assertThat(entries.keySet()).allMatch(name -> name.matches("[0-9a-f]{32}"));
    }
  }

  static Stream<byte[]> ranges() {
    return Inputs.text("bytes=0-9", "bytes=-5", "Bytes= 90-, 1-2");
  }

  @MethodSource("ranges")
  @FuzzTest
  void range(byte[] input) {
    ByteRange range = ByteRange.parse(List.of(new String(input, ISO_8859_1)), 100);
    if (range != null) {
      assertThat(range.offset()).isBetween(0L, 99L);
      assertThat(range.length()).isBetween(1L, 100 - range.offset());
    }
  }
}
