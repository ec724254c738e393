package dev.tern.interop;

import java.io.IOException;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;

/** Request bodies that an application would write itself. */
public final class Bodies {
  public static final MediaType TEXT = MediaType.get("text/plain");

  /** Writes a body. */
  public interface Writer {
    void write(BufferedSink sink) throws IOException;
  }

  private Bodies() {}

  public static RequestBody text(String text) {
    return RequestBody.create(text, TEXT);
  }

  /** Returns a body that declares {@code length}, which may be -1, whatever it writes. */
  public static RequestBody streamed(long length, Writer writer) {
    return new Streamed(length, false, false, writer);
  }

  public static RequestBody oneShot(String text) {
    return oneShot(sink -> sink.writeUtf8(text));
  }

  public static RequestBody oneShot(Writer writer) {
    return new Streamed(-1, true, false, writer);
  }

  public static RequestBody duplex(Writer writer) {
    return new Streamed(-1, false, true, writer);
  }

  /** Returns a body that is written until writing fails. */
  public static RequestBody endless() {
    byte[] block = new byte[64 * 1024];
    return streamed(
        -1,
        sink -> {
          while (true) {
            sink.write(block);
          }
        });
  }

  private static final class Streamed extends RequestBody {
    private final long length;
    private final boolean oneShot;
    private final boolean duplex;
    private final Writer writer;

    Streamed(long length, boolean oneShot, boolean duplex, Writer writer) {
      this.length = length;
      this.oneShot = oneShot;
      this.duplex = duplex;
      this.writer = writer;
    }

    @Override
    public MediaType contentType() {
      return null;
    }

    @Override
    public long contentLength() {
      return length;
    }

    @Override
    public boolean isOneShot() {
      return oneShot;
    }

    @Override
    public boolean isDuplex() {
      return duplex;
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
      writer.write(sink);
    }
  }
}
