package dev.tern.internal.call;

import dev.tern.internal.Insides;
import dev.tern.internal.body.TransparentBody;
import java.io.IOException;
import okhttp3.RequestBody;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** A copy of a one-shot body as it is written, so that a small one can be sent again. */
final class KeptBody {
  static final int LIMIT = 64 * 1024;

  private final RequestBody original;
  private final Buffer copy = new Buffer();
  private boolean started;
  private boolean overflowed;
  private boolean cutShort;
  private boolean whole;

  KeptBody(RequestBody original) {
    this.original = original;
  }

  void start() {
    started = true;
  }

  /** Returns the buffer to copy {@code count} more bytes into, or null if they are too many. */
  @Nullable Buffer roomFor(long count) {
    overflowed |= copy.size() + count > LIMIT;
    if (overflowed) {
      copy.clear();
    }
    return overflowed ? null : copy;
  }

  /** Notes that the body met a failure. It may swallow that and stop early, as if it were whole. */
  void cutShort() {
    cutShort = true;
  }

  void finish() {
    whole = !overflowed && !cutShort;
  }

  /** Returns a body with the bytes of {@code body}, or null if they are lost or not these. */
  @Nullable RequestBody replay(RequestBody body) throws IOException {
    if (!isOf(body)) {
      return null;
    }
    if (!started) {
      return body;
    }
    return whole ? Insides.get().withContent(original, copy.snapshot()) : null;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isOf(RequestBody body) {
    RequestBody sent = original;
    while (sent != body && sent instanceof TransparentBody wrapper) {
      sent = wrapper.inner();
    }
    return sent == body;
  }
}
