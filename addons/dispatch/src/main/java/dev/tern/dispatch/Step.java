package dev.tern.dispatch;

import org.jspecify.annotations.Nullable;

/** Turns the previous step's result into the next. Either may be null. */
@FunctionalInterface
public interface Step<T extends @Nullable Object, R extends @Nullable Object> {
  R apply(T value) throws Exception;
}
