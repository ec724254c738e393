package dev.tern.internal.wsframe;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.zip.Deflater;
import okio.Buffer;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Writes each message as one frame (RFC 6455 §5.2), gathering small ones into one write. */
public final class FrameEncoder {
  private static final int MAX_HEADER = 14;

  private final OutputStream out;
  private final ByteBuffer pending = ByteBuffer.allocate(16 * 1024);

  /** Only a client masks, with keys that the application cannot predict (§10.3). */
  private final @Nullable SecureRandom maskKeys;

  private final long minSizeToCompress;
  private final boolean forgets;
  private @Nullable Deflater deflater;

  /**
   * @param client whether this end is the client
   */
  public FrameEncoder(
      boolean client, @Nullable DeflateTerms deflate, long minSizeToCompress, OutputStream out) {
    this.out = out;
    this.maskKeys = client ? new SecureRandom() : null;
    // Java deflates with a 15-bit window only, so a server held to less sends plain messages.
    boolean compresses = deflate != null && (client || deflate.serverWindowBits() == 15);
    this.minSizeToCompress = compresses ? Math.max(1, minSizeToCompress) : Long.MAX_VALUE;
    this.forgets = deflate != null && (client ? deflate.clientForgets() : deflate.serverForgets());
  }

  /** Encodes a frame. Its end may wait for {@link #flush}. */
  public void write(int opcode, ByteString payload) throws IOException {
    int first = Frames.FIN | opcode;
    if (opcode < Frames.CLOSE && payload.size() >= minSizeToCompress) {
      first |= Frames.COMPRESSED;
      payload = compress(payload);
    }
    if (pending.remaining() < MAX_HEADER) {
      flush();
    }
    putHeader(first, payload.size());
    int key = 0;
    if (maskKeys != null) {
      key = maskKeys.nextInt();
      pending.putInt(key);
    }
    ByteBuffer source = payload.asByteBuffer();
    while (source.hasRemaining()) {
      if (!pending.hasRemaining()) {
        flush();
      }
      int start = pending.position();
      int count = Math.min(source.remaining(), pending.remaining());
      source.get(pending.array(), start, count);
      if (maskKeys != null) {
        key = Frames.mask(pending.array(), start, count, key);
      }
      pending.position(start + count);
    }
  }

  public void flush() throws IOException {
    if (pending.position() > 0) {
      out.write(pending.array(), 0, pending.position());
      out.flush();
      pending.clear();
    }
  }

  /** Frees the deflater's native memory. */
  public void release() {
    if (deflater != null) {
      deflater.end();
    }
  }

  private void putHeader(int first, int size) {
    int masked = maskKeys != null ? Frames.MASKED : 0;
    pending.put((byte) first);
    if (size <= 125) {
      pending.put((byte) (masked | size));
    } else if (size <= 0xffff) {
      pending.put((byte) (masked | 126)).putShort((short) size);
    } else {
      pending.put((byte) (masked | 127)).putLong(size);
    }
  }

  private ByteString compress(ByteString payload) throws IOException {
    if (deflater == null) {
      deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    }
    deflater.setInput(payload.toByteArray());
    Buffer compressed = new Buffer();
    byte[] piece = new byte[Math.min(8192, payload.size() + 64)];
    int count;
    do {
      count = deflater.deflate(piece, 0, piece.length, Deflater.SYNC_FLUSH);
      compressed.write(piece, 0, count);
    } while (count == piece.length);
    // The deflater would otherwise hold on to the message.
    deflater.setInput(piece, 0, 0);
    if (forgets) {
      deflater.reset();
    }
    // RFC 7692 §7.2.1: the four bytes that end every flush are left out.
    return compressed.readByteString(compressed.size() - 4);
  }
}
