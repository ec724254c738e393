package dev.tern.internal.store;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import okio.FileMetadata;
import okio.FileSystem;
import okio.ForwardingSink;
import okio.ForwardingSource;
import okio.Path;
import okio.Sink;
import okio.Source;
import org.jspecify.annotations.Nullable;

/**
 * A directory of an Okio file system. Bytes pass only through its {@code source} and {@code sink},
 * which are all that a file system that encrypts is sure to override. Files are opened, closed and
 * named under this object's monitor, since not every file system is safe for concurrent use.
 */
public final class OkioFolder implements Folder {
  private final FileSystem files;
  private final Path root;

  public OkioFolder(FileSystem files, Path root) {
    this.files = files;
    this.root = root;
  }

  synchronized void create() throws IOException {
    files.createDirectories(root);
  }

  synchronized List<String> names() throws IOException {
    List<Path> paths = files.exists(root) ? files.list(root) : Collections.emptyList();
    return paths.stream().map(Path::name).collect(Collectors.toList());
  }

  @Override
  public synchronized long length(String name) throws IOException {
    FileMetadata file = files.metadataOrNull(root.resolve(name));
    return file == null || !file.isRegularFile() ? -1 : orZero(file.getSize());
  }

  synchronized long modifiedMillis(String name) throws IOException {
    FileMetadata file = files.metadataOrNull(root.resolve(name));
    return file == null ? 0 : orZero(file.getLastModifiedAtMillis());
  }

  private static long orZero(@Nullable Long unknownToSome) {
    return unknownToSome == null ? 0 : unknownToSome;
  }

  @Override
  public synchronized Source source(String name) throws IOException {
    return new ForwardingSource(files.source(root.resolve(name))) {
      @Override
      public void close() throws IOException {
        synchronized (OkioFolder.this) {
          super.close();
        }
      }
    };
  }

  /** It creates the directory, which a system's cleaner may delete. */
  synchronized Sink sink(String name) throws IOException {
    create();
    return new ForwardingSink(files.sink(root.resolve(name))) {
      @Override
      public void close() throws IOException {
        synchronized (OkioFolder.this) {
          super.close();
        }
      }
    };
  }

  synchronized void move(String from, String to) throws IOException {
    files.atomicMove(root.resolve(from), root.resolve(to));
  }

  @Override
  public synchronized void delete(String name) throws IOException {
    files.delete(root.resolve(name), false);
  }

  @Override
  public String toString() {
    return root.toString();
  }
}
