package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A damaged file is a miss, and costs no other entry. */
class DamageTest extends CacheFixture {
  private static final int BLOCK = 65_536 + 4;

  private final Map<String, String> bodies = new LinkedHashMap<>();
  private final Map<String, Path> fileOf = new LinkedHashMap<>();

  @BeforeEach
  void storeEntries() throws IOException {
    StringBuilder large = new StringBuilder();
    new Random(1).ints(140_000, 'a', 'z').forEach(large::appendCodePoint);
    bodies.put("/empty", "");
    bodies.put("/small", "a small body");
    bodies.put("/large", large.toString());
    for (String path : bodies.keySet()) {
      seed(path, fresh(bodies.get(path)).header("ETag", "\"1\"").header("Vary", "Accept-Encoding"));
      List<Path> added = new ArrayList<>(files());
      added.removeAll(fileOf.values());
      fileOf.put(path, added.get(0));
    }
  }

  @Test
  void everyFileCutAtEachLength() throws IOException {
    for (String path : bodies.keySet()) {
      byte[] whole = Files.readAllBytes(fileOf.get(path));
      for (int length : positions(whole.length)) {
        assertMiss(path, Arrays.copyOf(whole, length), "cut to " + length);
      }
      assertMiss(path, Arrays.copyOf(whole, whole.length + 1), "grown");
      restore(path, whole);
    }
  }

  @Test
  void everyFileWithEachBitFlipped() throws IOException {
    for (String path : bodies.keySet()) {
      byte[] whole = Files.readAllBytes(fileOf.get(path));
      for (int position : positions(whole.length)) {
        IntPredicate chosen = bit -> whole.length < BLOCK || bit == position % 8;
        for (int bit = 0; bit < 8; bit++) {
          if (chosen.test(bit)) {
            byte[] flipped = whole.clone();
            flipped[position] ^= (byte) (1 << bit);
            assertMiss(path, flipped, "bit " + bit + " of byte " + position);
          }
        }
      }
      restore(path, whole);
    }
  }

  @Test
  void blocksInTheWrongOrder() throws IOException {
    byte[] whole = Files.readAllBytes(fileOf.get("/large"));
    int head = whole.length - 140_000 - 3 * 4;
    byte[] swapped = whole.clone();
    System.arraycopy(whole, head, swapped, head + BLOCK, BLOCK);
    System.arraycopy(whole, head + BLOCK, swapped, head, BLOCK);

    assertMiss("/large", swapped, "swapped");
  }

  @Test
  void fileUnderAnotherEntrysName() throws IOException {
    Files.write(fileOf.get("/empty"), Files.readAllBytes(fileOf.get("/small")));

    assertThat(stored("/empty")).isNull();
  }

  @Test
  void damagedEntryIsFetchedWithoutAConditionAndStoredAgain() throws IOException {
    byte[] bytes = Files.readAllBytes(fileOf.get("/large"));
    bytes[bytes.length - 10] ^= 1;
    Files.write(fileOf.get("/large"), bytes);
    server.enqueue(Reply.ok("again"));

    assertThat(get("/large", "Cache-Control: max-age=0")).isEqualTo("again");
    assertThat(lastRequest().header("If-None-Match")).isNull();
    assertThat(stored("/large")).isEqualTo("again");
  }

  /** Returns all of a small file's positions. Of a large one: the head, the seams and a sample. */
  private static List<Integer> positions(int length) {
    List<Integer> positions = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      if (i % BLOCK < 300 || i % 997 == 0 || i >= length - 8) {
        positions.add(i);
      }
    }
    return positions;
  }

  private void assertMiss(String path, byte[] damaged, String how) throws IOException {
    Files.write(fileOf.get(path), damaged);
    warnings.clear();

    assertThat(stored(path)).as("%s %s", path, how).isNull();
    assertThat(warnings).as("%s %s", path, how).hasSize(1);
  }

  private void restore(String path, byte[] whole) throws IOException {
    reopen(MAX_SIZE);
    for (String other : bodies.keySet()) {
      assertThat(stored(other)).isEqualTo(other.equals(path) ? null : bodies.get(other));
    }
    Files.write(fileOf.get(path), whole);
    assertThat(stored(path)).isEqualTo(bodies.get(path));
  }
}
