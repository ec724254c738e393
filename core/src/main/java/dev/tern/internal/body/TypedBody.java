package dev.tern.internal.body;

import okhttp3.MediaType;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** A request body whose media type is fixed when it is made. */
abstract class TypedBody extends RequestBody {
  private final @Nullable MediaType type;

  TypedBody(@Nullable MediaType type) {
    this.type = type;
  }

  @Override
  public @Nullable MediaType contentType() {
    return type;
  }
}
