package dev.tern.internal.body;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import okhttp3.MediaType;
import okio.BufferedSink;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** The content of a file, read anew each time that it is sent. */
public final class FileBody extends TypedBody implements DirectBody {
  private final File file;

  public FileBody(@Nullable MediaType type, File file) {
    super(type);
    this.file = file;
  }

  @Override
  public long contentLength() {
    return file.length();
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    try (Source content = Okio.source(file)) {
      sink.writeAll(content);
    }
  }

  @Override
  public void writeDirectly(OutputStream wire) throws IOException {
    try (InputStream content = new FileInputStream(file)) {
      byte[] piece = new byte[(int) Math.min(Math.max(file.length(), 1024), 64 * 1024)];
      for (int count = content.read(piece); count >= 0; count = content.read(piece)) {
        wire.write(piece, 0, count);
      }
    }
  }
}
