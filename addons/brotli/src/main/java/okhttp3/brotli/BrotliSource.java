package okhttp3.brotli;

import java.io.IOException;
import java.io.InputStream;
import okio.Buffer;
import okio.BufferedSource;
import okio.ForwardingSource;
import okio.Okio;
import okio.Source;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Google's decoder as a source that keeps the timeout and the exceptions of what it reads. */
final class BrotliSource extends ForwardingSource {
  /** The decoder fills its window, of 16 MiB at most, before it gives anything out. */
  private static final long MAX_IDLE_BYTES = 32 << 20;

  private final InputStream compressed;
  private final byte[] piece = new byte[8192];
  private @Nullable InputStream decoder;
  private @Nullable IOException failure;

  /** How much input the current read has taken. */
  private long idle;

  BrotliSource(BufferedSource compressed) {
    super(compressed);
    Source counted =
        new ForwardingSource(compressed) {
          @Override
          public long read(Buffer sink, long byteCount) throws IOException {
            if (idle > MAX_IDLE_BYTES) {
              throw new IOException(
                  "Brotli input that decodes to nothing is over the limit of 32 MiB");
            }
            long count = super.read(sink, byteCount);
            idle += count;
            return count;
          }
        };
    this.compressed = Okio.buffer(counted).inputStream();
  }

  @Override
  public long read(Buffer sink, long byteCount) throws IOException {
    if (failure != null) {
      throw failure;
    }
    if (byteCount == 0) {
      return 0;
    }
    idle = 0;
    int count;
    try {
      if (decoder == null) {
        decoder = new BrotliInputStream(compressed); // This reads, so it waits for the first read.
      }
      count = decoder.read(piece, 0, (int) Math.min(byteCount, piece.length));
    } catch (IOException | RuntimeException e) {
      failure = explain(e);
      throw failure;
    }
    if (count <= 0) {
      return -1;
    }
    sink.write(piece, 0, count);
    return count;
  }

  /** The decoder buries a timeout or a reset two causes deep, where no caller would look. */
  private static IOException explain(Exception e) {
    for (Throwable cause = e.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException fromNetwork) {
        return fromNetwork;
      }
    }
    return new IOException("Brotli body is corrupt or cut short", e);
  }
}
