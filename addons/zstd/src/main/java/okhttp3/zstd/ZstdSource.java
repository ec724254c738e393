package okhttp3.zstd;

import com.github.luben.zstd.ZstdDecompressCtx;
import com.github.luben.zstd.ZstdException;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import okio.Buffer;
import okio.BufferedSource;
import okio.ForwardingSource;

/**
 * Feeds the reference decoder by hand. The library's own stream blocks inside a monitor, which pins
 * a virtual thread and makes {@code close()} wait for the server.
 */
final class ZstdSource extends ForwardingSource {
  /** A block holds 128 KiB at most, so more input than this without output is only padding. */
  private static final long MAX_IDLE_BYTES = 1 << 20;

  private final BufferedSource compressed;
  private final ZstdDecompressCtx decoder = new ZstdDecompressCtx();
  private final ByteBuffer input = ByteBuffer.allocateDirect(8192);
  private final ByteBuffer output = ByteBuffer.allocateDirect(8192);
  private boolean inFrame;

  /** Whether the last step filled the output, so that the decoder may hold more. */
  private boolean holdsOutput;

  // Guarded by this, as the decoder is: it must not be freed during a step.
  private boolean released;

  ZstdSource(BufferedSource compressed) {
    super(compressed);
    this.compressed = compressed;
    rewind(input, 0);
  }

  @Override
  public long read(Buffer sink, long byteCount) throws IOException {
    if (byteCount == 0) {
      return 0;
    }
    rewind(output, (int) Math.min(byteCount, output.capacity()));
    for (long idle = 0; output.position() == 0; ) {
      if (idle > MAX_IDLE_BYTES) {
        release();
        throw new IOException("zstd input that decodes to nothing is over the limit of 1 MiB");
      }
      if (!input.hasRemaining() && !holdsOutput && !refill()) {
        release();
        if (inFrame) {
          throw new EOFException("zstd body ends inside a frame");
        }
        return -1;
      }
      idle += input.remaining();
      step();
      idle -= input.remaining();
    }
    rewind(output, output.position());
    return sink.write(output);
  }

  @Override
  public void close() throws IOException {
    release();
    super.close();
  }

  private boolean refill() throws IOException {
    if (compressed.exhausted()) {
      return false;
    }
    rewind(input, input.capacity());
    rewind(input, compressed.read(input));
    return true;
  }

  /** Takes the supertype, since Android 26 lacks the overrides that return a ByteBuffer. */
  private static void rewind(java.nio.Buffer buffer, int limit) {
    buffer.rewind().limit(limit);
  }

  private synchronized void step() throws IOException {
    if (released) {
      throw new IOException("zstd body is closed or has failed");
    }
    try {
      inFrame = true;
      inFrame = !decoder.decompressDirectByteBufferStream(output, input);
      holdsOutput = inFrame && !output.hasRemaining();
    } catch (ZstdException e) {
      release();
      String why =
          Math.abs(e.getErrorCode()) == com.github.luben.zstd.Zstd.errFrameParameterWindowTooLarge()
              ? "its window needs memory over the limit of 128 MiB"
              : e.getMessage();
      throw new IOException("cannot decode the zstd body: " + why, e);
    }
  }

  private synchronized void release() {
    released = true;
    decoder.close();
  }
}
