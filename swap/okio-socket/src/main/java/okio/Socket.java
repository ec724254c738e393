package okio;

import org.jspecify.annotations.NullMarked;

/**
 * Stands in for the interface of newer versions of Okio, in a build whose Kotlin compiler is too
 * old to read such an Okio. {@code Response} names it, so Mockito, MockK, Spring and Jackson could
 * not reflect on that class without it.
 */
@NullMarked
public interface Socket {
  Source getSource();

  Sink getSink();

  void cancel();
}
