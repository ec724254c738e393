package dev.tern.internal.body;

import java.io.File;
import java.io.IOException;
import okhttp3.MediaType;
import okio.BufferedSink;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** The content of a file, read anew each time that it is sent. */
public final class FileBody extends TypedBody {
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
}
