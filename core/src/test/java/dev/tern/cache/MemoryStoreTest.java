package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import okhttp3.Cache;
import org.junit.jupiter.api.Test;

class MemoryStoreTest extends StoreContract {
  @Override
  Cache newCache(long maxSize) {
    return Cache.inMemory(maxSize);
  }

  @Test
  void hasNoDirectory() {
    assertThatIllegalStateException().isThrownBy(cache::directory);
  }

  @Test
  void keepsVariantsApart() throws IOException {
    seed("/", fresh("a").header("Vary", "V"), "V: 1");
    seed("/", fresh("b").header("Vary", "V"), "V: 2");
    seed("/", fresh("c").header("Vary", "V"), "V: 1", "Cache-Control: no-cache");

    assertThat(get("/", "V: 1") + get("/", "V: 2")).isEqualTo("cb");
  }
}
