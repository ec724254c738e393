package dev.tern.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import okhttp3.Headers;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** One sign-in of a user. A stored response matches only calls of the same user. */
public final class CacheOwner {
  /** The owner's name among an entry's selecting fields. No header can have it. */
  private static final String FIELD = ":owner";

  private final String digest;

  /**
   * Set once another user has come. A call that is still under way may then have been signed with
   * that user's credentials, so its response belongs to nobody.
   */
  public volatile boolean departed;

  public CacheOwner(@Nullable String user) {
    digest = user == null ? "nobody" : ByteString.of(user.getBytes(UTF_8)).sha256().hex();
  }

  /** Returns the owner among an entry's selecting fields. */
  static @Nullable String of(Headers selecting) {
    return selecting.get(FIELD);
  }

  /** Returns an entry's selecting fields, with its owner among them if it has one. */
  static Headers mark(Headers selecting, @Nullable String owner) {
    if (owner == null) {
      return selecting;
    }
    String[] fields = Arrays.copyOf(new String[] {FIELD, owner}, 2 * selecting.size() + 2);
    for (int i = 0; i < selecting.size(); i++) {
      fields[2 * i + 2] = selecting.name(i);
      fields[2 * i + 3] = selecting.value(i);
    }
    return new Headers(fields);
  }

  public static boolean hasDeparted(@Nullable CacheOwner owner) {
    return owner != null && owner.departed;
  }

  static @Nullable String digest(@Nullable CacheOwner owner) {
    return owner == null ? null : owner.digest;
  }
}
