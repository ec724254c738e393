package dev.tern.internal.store;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import okio.Okio;
import okio.Source;

/** The files in a cache's directory, by name, on whichever file system holds them. */
public interface Folder {
  /** Returns the length of a regular file, or -1 if there is none. */
  long length(String name) throws IOException;

  Source source(String name) throws IOException;

  /** Deletes a file, if it exists. */
  void delete(String name) throws IOException;

  /** A directory of the system's own. */
  final class OnDisk implements Folder {
    private final File directory;

    public OnDisk(File directory) {
      this.directory = directory;
    }

    @Override
    public long length(String name) {
      File file = new File(directory, name);
      return file.isFile() ? file.length() : -1;
    }

    @Override
    public Source source(String name) throws IOException {
      return Okio.source(new File(directory, name));
    }

    @Override
    public void delete(String name) throws IOException {
      Files.deleteIfExists(new File(directory, name).toPath());
    }

    @Override
    public String toString() {
      return directory.toString();
    }
  }
}
