package dev.tern.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import okhttp3.Request;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** A request tag that names a user. A stored response matches only requests of the same owner. */
public final class CacheOwner {
  /** The owner's name among an entry's selecting fields. No header can have it. */
  static final String FIELD = ":owner";

  private final String digest;

  public CacheOwner(@Nullable String user) {
    digest = user == null ? "nobody" : ByteString.of(user.getBytes(UTF_8)).sha256().hex();
  }

  static @Nullable String of(Request request) {
    CacheOwner owner = request.tag(CacheOwner.class);
    return owner == null ? null : owner.digest;
  }
}
