package dev.tern.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;
import okio.Buffer;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * Decodes gzip (RFC 1952): any number of members, each checked against its CRC and size. As in
 * browsers, no bytes at all are an empty body, and padding after the last member is ignored.
 */
public final class GzipDecoder extends ByteSource {
  private static final int MAGIC = 0x1F8B;
  private static final int HAS_HEADER_CRC = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;

  /** Bounds the input that may pass in one read without yielding a byte. */
  private static final int MAX_BARREN_BYTES = 1024 * 1024;

  private final InputStream compressed;
  private final Timeout timeout;
  private final ReadBuffer input = new ReadBuffer();
  private final ReadBuffer output = new ReadBuffer();
  private final CRC32 crc = new CRC32();
  private @Nullable Inflater inflater;
  private boolean inMember;
  private boolean anyMember;
  private boolean ended;
  private int barrenBytes;
  private @Nullable IOException failure;
  private volatile boolean closed;

  /** Decodes {@code compressed}, whose reads obey {@code timeout}. */
  public GzipDecoder(InputStream compressed, Timeout timeout) {
    this.compressed = compressed;
    this.timeout = timeout;
  }

  @Override
  public int read(byte[] target, int offset, int count) throws IOException {
    if (output.isEmpty() && count >= SpareArrays.SMALL) {
      return decode(target, offset, count);
    }
    return count == 0 ? 0 : fillOutput() ? output.read(target, offset, count) : -1;
  }

  @Override
  public long read(Buffer sink, long limit) throws IOException {
    if (closed) {
      throw new IllegalStateException("closed");
    }
    if (!fillOutput()) {
      return -1;
    }
    int count = (int) Math.min(limit, output.size());
    sink.write(output.bytes, output.start, count);
    output.start += count;
    return count;
  }

  private boolean fillOutput() throws IOException {
    if (!output.isEmpty()) {
      return true;
    }
    byte[] space = output.prepare();
    if (output.filled(decode(space, 0, space.length))) {
      return true;
    }
    output.rest();
    return false;
  }

  private int decode(byte[] target, int offset, int limit) throws IOException {
    if (failure != null) {
      throw failure;
    }
    barrenBytes = 0;
    try {
      while (!ended) {
        if (inMember || startMember()) {
          int count = inflate(target, offset, limit);
          if (count > 0) {
            return count;
          }
        } else {
          ended = true;
          input.rest();
          endInflater();
        }
      }
      return -1;
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /** Returns the bytes decoded, or 0 after taking in more input or ending the member. */
  private int inflate(byte[] target, int offset, int limit) throws IOException {
    int count;
    boolean finished;
    long size;
    // Nothing in here blocks. It keeps close() from freeing the inflater mid-call.
    synchronized (crc) {
      if (closed) {
        throw new IOException("closed");
      }
      Inflater current = inflater != null ? inflater : new Inflater(true);
      inflater = current;
      try {
        current.setInput(input.bytes, input.start, input.size());
        count = current.finished() ? 0 : current.inflate(target, offset, limit);
      } catch (DataFormatException e) {
        throw new IOException(e);
      }
      input.start = input.end - current.getRemaining();
      size = current.getBytesWritten();
      finished = count == 0 && current.finished();
      if (finished) {
        current.reset();
      }
    }
    crc.update(target, offset, count);
    if (finished) {
      check("CRC", (int) crc.getValue());
      check("ISIZE", (int) size);
      inMember = false;
    } else if (count == 0 && !fillInput()) {
      throw truncated("source exhausted prematurely");
    }
    return count;
  }

  private boolean startMember() throws IOException {
    if (!fillInput()) {
      return false;
    }
    int first = nextByte();
    if (anyMember && first != MAGIC >> 8) {
      // Reading to the end lets the framing show that the body is whole.
      do {
        input.start = input.end;
      } while (fillInput());
      return false;
    }
    int magic = first << 8 | nextByte();
    if (magic != MAGIC) {
      throw mismatch("ID1ID2", magic, MAGIC, "is labelled gzip, but has no gzip header");
    }
    skipBytes(1); // The method, of which there is only one.
    int flags = nextByte();
    skipBytes(6);
    if ((flags & HAS_EXTRA) != 0) {
      skipBytes(nextShort());
    }
    for (int strings = Integer.bitCount(flags & (HAS_NAME | HAS_COMMENT)); strings > 0; ) {
      strings -= nextByte() == 0 ? 1 : 0;
    }
    skipBytes((flags & HAS_HEADER_CRC) != 0 ? 2 : 0);
    crc.reset();
    inMember = true;
    anyMember = true;
    return true;
  }

  private void check(String what, int actual) throws IOException {
    int expected = nextShort() | nextShort() << 16;
    if (expected != actual) {
      throw mismatch(what, actual, expected, "is damaged gzip");
    }
  }

  /** Programs match on Okio's words, so ours go in the cause. */
  private static IOException mismatch(String field, int actual, int expected, String detail) {
    return new IOException(
        String.format("%s: actual 0x%08x != expected 0x%08x", field, actual, expected),
        new ZipException("The body " + detail));
  }

  private void skipBytes(int count) throws IOException {
    for (int i = 0; i < count; i++) {
      nextByte();
    }
  }

  private int nextShort() throws IOException {
    return nextByte() | nextByte() << 8;
  }

  private int nextByte() throws IOException {
    if (!fillInput()) {
      throw truncated(null);
    }
    return input.bytes[input.start++] & 0xFF;
  }

  private boolean fillInput() throws IOException {
    while (input.isEmpty()) {
      if (barrenBytes > MAX_BARREN_BYTES) {
        throw new IOException("The gzip body passed the limit of 1 MiB that decodes to nothing");
      }
      byte[] space = input.prepare();
      if (!input.filled(compressed.read(space, 0, space.length))) {
        return false;
      }
      barrenBytes += input.size();
    }
    return true;
  }

  private static EOFException truncated(@Nullable String message) {
    EOFException failure = new EOFException(message);
    failure.initCause(new ZipException("The gzip body ended inside a member"));
    return failure;
  }

  private void endInflater() {
    synchronized (crc) {
      if (inflater != null) {
        inflater.end();
        inflater = null;
      }
    }
  }

  @Override
  public int available() {
    return output.size();
  }

  @Override
  public Timeout timeout() {
    return timeout;
  }

  @Override
  public void close() throws IOException {
    closed = true;
    endInflater();
    compressed.close();
  }
}
