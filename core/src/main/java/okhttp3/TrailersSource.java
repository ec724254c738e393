package okhttp3;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Supplies the header fields that follow a response's body. */
public interface TrailersSource {
  /** Has no trailers, and says so at once. */
  TrailersSource EMPTY =
      new TrailersSource() {
        @Override
        public Headers peek() {
          return Headers.EMPTY;
        }

        @Override
        public Headers get() {
          return Headers.EMPTY;
        }
      };

  /** Returns the trailers if they are known without waiting, and otherwise null. */
  default @Nullable Headers peek() throws IOException {
    return null;
  }

  /** Waits for the trailers and returns them. */
  Headers get() throws IOException;
}
