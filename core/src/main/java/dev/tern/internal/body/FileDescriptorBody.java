package dev.tern.internal.body;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import okhttp3.MediaType;
import okio.BufferedSink;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** What is left to read of an open file, which is then closed. */
public final class FileDescriptorBody extends TypedBody {
  private final FileDescriptor descriptor;

  public FileDescriptorBody(@Nullable MediaType type, FileDescriptor descriptor) {
    super(type);
    this.descriptor = descriptor;
  }

  @Override
  public boolean isOneShot() {
    return true;
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    try (Source content = Okio.source(new FileInputStream(descriptor))) {
      sink.writeAll(content);
    }
  }
}
