package dev.tern.forwarders;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Compares each rewritten class with the record that it was. */
class PlainRecordsTest {
  record Every<T>(boolean z, byte b, char c, short s, int i, long j, float f, double d, T t) {}

  record Empty() {}

  record Secret(String word) {
    @Override
    public String toString() {
      return "hidden";
    }
  }

  interface TakesAny {
    void take(Record any);
  }

  private static final List<Object> ONE =
      List.of(true, (byte) -1, 'c', (short) 2, 3, 1L << 40, Float.NaN, 0.0, "text");
  private static final List<Object> OTHER =
      List.of(false, (byte) 1, 'd', (short) 3, 4, 1L << 41, 1f, -0.0, "other");

  @Test
  void everyKindOfComponentIsComparedHashedAndPrintedAsBefore() throws Exception {
    Class<?> plain = load(Every.class);
    Object one = make(plain, ONE.toArray());

    assertThat(plain.getSuperclass()).isEqualTo(Object.class);
    assertThat(one).isEqualTo(make(plain, ONE.toArray())).isNotEqualTo("text").isNotEqualTo(null);
    for (int i = 0; i <= ONE.size(); i++) {
      Object[] values = ONE.toArray();
      values[Math.min(i, ONE.size() - 1)] = i < ONE.size() ? OTHER.get(i) : null;
      Object original = make(Every.class, values);
      assertThat(make(plain, values))
          .isNotEqualTo(one)
          .hasSameHashCodeAs(original)
          .hasToString(original.toString());
    }
  }

  @Test
  void aRecordMayBeEmptyOrHaveItsOwnMethods() throws Exception {
    Class<?> empty = load(Empty.class);

    assertThat(make(empty)).isEqualTo(make(empty)).hasToString("Empty[]");
    assertThat(make(load(Secret.class), "word")).hasToString("hidden");
  }

  @Test
  void aSecondRunChangesNothing() throws IOException {
    Map<String, byte[]> once = rewrite(Every.class);

    assertThat(PlainRecords.rewrite(once).get("A.class")).isEqualTo(once.get("A.class"));
  }

  @Test
  void codeThatNeedsTheSuperclassFailsTheBuild() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rewrite(TakesAny.class))
        .withMessageContaining("TakesAny uses java.lang.Record");
  }

  private static Map<String, byte[]> rewrite(Class<?> type) throws IOException {
    try (InputStream in =
        type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
      return PlainRecords.rewrite(Map.of("A.class", in.readAllBytes()));
    }
  }

  private static Class<?> load(Class<?> type) throws IOException {
    byte[] bytes = rewrite(type).get("A.class");
    return new ClassLoader(null) {
      Class<?> define() {
        return defineClass(type.getName(), bytes, 0, bytes.length);
      }
    }.define();
  }

  private static Object make(Class<?> type, Object... values) throws ReflectiveOperationException {
    Constructor<?> constructor = type.getDeclaredConstructors()[0];
    constructor.setAccessible(true);
    return constructor.newInstance(values);
  }
}
