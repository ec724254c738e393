package dev.tern.internal.platform;

import java.lang.reflect.Constructor;
import java.util.AbstractMap.SimpleImmutableEntry;
import org.jspecify.annotations.Nullable;

/** Makes {@code kotlin.Pair}s without linking to Kotlin, which the application may not have. */
public final class KotlinPairs {
  private static final @Nullable Constructor<?> PAIR = find();

  private KotlinPairs() {}

  private static @Nullable Constructor<?> find() {
    try {
      return Class.forName("kotlin.Pair").getConstructor(Object.class, Object.class);
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }

  /** Returns a {@code kotlin.Pair}, or a {@code Map.Entry} if there is no such class. */
  public static Object of(String first, String second) {
    if (PAIR == null) {
      return new SimpleImmutableEntry<>(first, second);
    }
    try {
      return PAIR.newInstance(first, second);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot make a kotlin.Pair", e);
    }
  }
}
