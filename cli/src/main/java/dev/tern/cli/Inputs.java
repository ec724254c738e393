package dev.tern.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** Reads the files that flags name, where {@code -} is standard input. */
record Inputs(Shell shell) {
  byte[] bytes(String name) throws Failure {
    try (InputStream in = open(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw Failure.reading(name, e);
    } catch (OutOfMemoryError e) {
      throw new Failure(Exit.CANNOT_READ, name + " does not fit in memory: stream it with -T");
    }
  }

  /** Returns content of a known length that can be sent again. A pipe's is held in memory. */
  RequestBody repeatable(String name, @Nullable MediaType type) throws Failure {
    long size = size(name);
    return size > 0 ? new Streamed(this, name, type, size) : RequestBody.create(bytes(name), type);
  }

  /** Returns content in constant memory. A pipe's can be sent only once. */
  RequestBody streamed(String name) throws Failure {
    return size(name) < 0 ? new Streamed(this, name, null, -1) : repeatable(name, null);
  }

  /** Returns -1 for a pipe or device. An unreadable file fails here, before anything is sent. */
  private static long size(String name) throws Failure {
    Path file = Path.of(name);
    if (name.equals("-")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
      return -1;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.read() < 0 ? 0 : Files.size(file);
    } catch (IOException e) {
      throw Failure.reading(name, e);
    }
  }

  private InputStream open(String name) throws IOException {
    return name.equals("-") ? shell.in() : Files.newInputStream(Path.of(name));
  }

  private static final class Streamed extends RequestBody {
    private final Inputs inputs;
    private final String name;
    private final @Nullable MediaType type;
    private final long length;

    Streamed(Inputs inputs, String name, @Nullable MediaType type, long length) {
      this.inputs = inputs;
      this.name = name;
      this.type = type;
      this.length = length;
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
    public boolean isOneShot() {
      return length < 0;
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
      byte[] buffer = new byte[64 * 1024];
      long sent = 0;
      try (InputStream in = open()) {
        for (int count; (count = read(in, buffer)) >= 0; sent += count) {
          if (length >= 0 && sent + count > length) {
            throw changed();
          }
          sink.write(buffer, 0, count);
          if (length < 0) {
            sink.flush(); // A pipe's next bytes may be long in coming.
          }
        }
      }
      if (sent < length) {
        throw changed();
      }
    }

    private InputStream open() throws Failure {
      try {
        return inputs.open(name);
      } catch (IOException e) {
        throw Failure.reading(name, e);
      }
    }

    private int read(InputStream in, byte[] buffer) throws Failure {
      try {
        return in.read(buffer);
      } catch (IOException e) {
        throw Failure.reading(name, e);
      }
    }

    private Failure changed() {
      return new Failure(Exit.CANNOT_READ, name + " changed its size while it was being sent");
    }
  }
}
