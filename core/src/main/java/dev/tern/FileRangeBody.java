package dev.tern;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** A range of a file, read anew each time that it is sent. Ranges can be sent in parallel. */
public final class FileRangeBody extends RequestBody {
  private final File file;
  private final long offset;
  private final long length;
  private final @Nullable MediaType type;

  /** Takes {@code length} bytes from {@code offset}. The call fails if the file is too short. */
  public FileRangeBody(File file, long offset, long length, @Nullable MediaType type) {
    Waits.require(
        (offset | length | (offset + length)) >= 0,
        "bad offset and length",
        offset + ", " + length);
    this.file = requireNonNull(file, "file");
    this.offset = offset;
    this.length = length;
    this.type = type;
  }

  @Override
  public @Nullable MediaType contentType() {
    return type;
  }

  @Override
  public long contentLength() {
    return length;
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(file, "r")) {
      in.seek(offset);
      byte[] chunk = new byte[(int) Math.min(length, Meter.SLICE)];
      for (long left = length; left > 0; ) {
        int count = in.read(chunk, 0, (int) Math.min(left, chunk.length));
        if (count < 0) {
          throw new EOFException(
              file + " has " + in.length() + " bytes, but the range ends at " + (offset + length));
        }
        sink.write(chunk, 0, count);
        left -= count;
      }
    }
  }
}
