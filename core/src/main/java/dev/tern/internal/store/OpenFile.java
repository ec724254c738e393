package dev.tern.internal.store;

import dev.tern.internal.platform.Platform;
import java.io.Closeable;
import java.io.EOFException;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;

/** A file that is being read, and may meanwhile be renamed or deleted. */
abstract class OpenFile implements Closeable {
  /**
   * Opens {@code path} for reading.
   *
   * @throws FileNotFoundException if it cannot be opened, for whatever reason
   */
  static OpenFile of(File path) throws IOException {
    return Platform.IS_WINDOWS ? new Shared(path) : new Plain(path);
  }

  abstract long length() throws IOException;

  abstract void readFully(long position, byte[] target, int offset, int count) throws IOException;

  /** No interrupt can close it, but on Windows it would pin the file to its name. */
  private static final class Plain extends OpenFile {
    private final RandomAccessFile file;
    private long pointer;

    Plain(File path) throws IOException {
      file = new RandomAccessFile(path, "r");
    }

    @Override
    long length() throws IOException {
      return file.length();
    }

    @Override
    void readFully(long position, byte[] target, int offset, int count) throws IOException {
      if (position != pointer) {
        file.seek(position);
      }
      pointer = -1; // Unknown, if the read fails.
      file.readFully(target, offset, count);
      pointer = position + count;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }

  /** A channel has FILE_SHARE_DELETE. A pending interrupt would close it, and so is held back. */
  private static final class Shared extends OpenFile {
    private final FileChannel channel;

    Shared(File path) throws IOException {
      try {
        channel = FileChannel.open(path.toPath());
      } catch (FileSystemException e) {
        FileNotFoundException unopened = new FileNotFoundException(e.toString());
        unopened.initCause(e);
        throw unopened;
      }
    }

    @Override
    long length() throws IOException {
      boolean interrupted = Thread.interrupted();
      try {
        return channel.size();
      } finally {
        restore(interrupted);
      }
    }

    @Override
    void readFully(long position, byte[] target, int offset, int count) throws IOException {
      boolean interrupted = Thread.interrupted();
      try {
        ByteBuffer rest = ByteBuffer.wrap(target, offset, count);
        while (rest.hasRemaining()) {
          if (channel.read(rest, position + count - rest.remaining()) < 0) {
            throw new EOFException();
          }
        }
      } finally {
        restore(interrupted);
      }
    }

    private static void restore(boolean interrupted) {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
