package dev.tern.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import okio.Buffer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

class EntryFuzzTest {
  @TempDir static Path folder;

  static Stream<byte[]> files() {
    byte[] block = {'h', 'i', 0, 0, 0, 0};
    EntryFormat.sealBlock(block, 2, 7, 0);
    byte[] head = EntryFormat.head(new byte[] {'k'}, new byte[] {'m'}, 2, 7);
    return Stream.of(new Buffer().write(head).write(block).readByteArray());
  }

  @MethodSource("files")
  @FuzzTest
  void file(byte[] input) throws IOException {
    Path file = Files.write(folder.resolve("entry"), input);
    try (Entry entry = EntryFormat.read(file.toFile(), 0)) {
      assertThat(entry.body(0, entry.bodyLength()).readAllBytes())
          .hasSize((int) entry.bodyLength());
    } catch (EntryFormat.DamageException expected) {
      // A miss.
    }
  }
}
