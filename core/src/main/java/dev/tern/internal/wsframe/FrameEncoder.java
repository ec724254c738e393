package dev.tern.internal.wsframe;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.zip.Deflater;
import okio.Buffer;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Writes each message as one frame (RFC 6455 §5.2) to a buffered stream. */
public final class FrameEncoder {
  private static final int PIECE = 16 * 1024;

  private final OutputStream out;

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

  public void write(int opcode, ByteString payload) throws IOException {
    int first = Frames.FIN | opcode;
    if (opcode < Frames.CLOSE && payload.size() >= minSizeToCompress) {
      first |= Frames.COMPRESSED;
      payload = compress(payload);
    }
    int size = payload.size();
    int masked = maskKeys != null ? Frames.MASKED : 0;
    int lengthBytes = size <= 125 ? 0 : size <= 0xffff ? 2 : 8;
    out.write(first);
    out.write(masked | (lengthBytes == 0 ? size : lengthBytes == 2 ? 126 : 127));
    writeNumber(size, lengthBytes);
    if (maskKeys == null) {
      payload.write(out);
    } else {
      writeMasked(payload.asByteBuffer(), maskKeys.nextInt());
    }
  }

  /** Frees the deflater's native memory. */
  public void release() {
    if (deflater != null) {
      deflater.end();
    }
  }

  private void writeNumber(long value, int size) throws IOException {
    for (int shift = 8 * (size - 1); shift >= 0; shift -= 8) {
      out.write((int) (value >>> shift));
    }
  }

  private void writeMasked(ByteBuffer payload, int key) throws IOException {
    writeNumber(key, 4);
    byte[] piece = new byte[Math.min(payload.remaining(), PIECE)];
    while (payload.hasRemaining()) {
      int count = Math.min(payload.remaining(), piece.length);
      payload.get(piece, 0, count);
      key = Frames.mask(piece, 0, count, key);
      out.write(piece, 0, count);
    }
  }

  private ByteString compress(ByteString payload) throws IOException {
    if (deflater == null) {
      deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    }
    deflater.setInput(payload.toByteArray());
    Buffer compressed = new Buffer();
    byte[] piece = new byte[Math.min(PIECE, payload.size() + 64)];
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
