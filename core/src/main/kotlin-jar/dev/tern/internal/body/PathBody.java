package dev.tern.internal.body;

import java.io.IOException;
import okhttp3.MediaType;
import okio.BufferedSink;
import okio.FileMetadata;
import okio.FileSystem;
import okio.Path;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** The content of a file on an Okio file system, read anew each time that it is sent. */
public final class PathBody extends TypedBody {
  private final FileSystem files;
  private final Path path;

  public PathBody(@Nullable MediaType type, FileSystem files, Path path) {
    super(type);
    this.files = files;
    this.path = path;
  }

  @Override
  public long contentLength() throws IOException {
    FileMetadata file = files.metadata(path);
    // Okio describes a link itself, while reading follows it.
    if (file.getSymlinkTarget() != null) {
      file = files.metadata(files.canonicalize(path));
    }
    Long size = file.getSize();
    return size == null ? -1 : size;
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    try (Source content = files.source(path)) {
      sink.writeAll(content);
    }
  }
}
