package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.text.MultipartScanner;
import java.io.Closeable;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.concurrent.TimeUnit;
import okio.Buffer;
import okio.BufferedSource;
import okio.Okio;
import okio.Source;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** Streams the parts of a multipart body (RFC 2046 §5.1), one at a time. */
public final class MultipartReader implements Closeable {
  private final BufferedSource source;
  private final String boundary;
  private final MultipartScanner scanner;
  private @Nullable PartSource current;
  private boolean closed;

  public MultipartReader(BufferedSource source, String boundary) throws IOException {
    this.source = requireNonNull(source, "source");
    this.boundary = requireNonNull(boundary, "boundary");
    this.scanner = new MultipartScanner(source, boundary);
  }

  /** Reads a body whose media type names its boundary. */
  public MultipartReader(ResponseBody response) throws IOException {
    this(response.source(), boundaryOf(response.contentType()));
  }

  private static String boundaryOf(@Nullable MediaType type) throws ProtocolException {
    String boundary = type == null ? null : type.parameter("boundary");
    if (boundary == null) {
      throw new ProtocolException("expected the Content-Type to have a boundary parameter");
    }
    return boundary;
  }

  public String boundary() {
    return boundary;
  }

  /** Skips what is left of the current part and returns the next, or null after the last. */
  public @Nullable Part nextPart() throws IOException {
    if (closed) {
      throw new IllegalStateException("closed");
    }
    endCurrentPart();
    String[] fields = scanner.nextPart();
    if (fields == null) {
      return null;
    }
    current = new PartSource();
    return new Part(new Headers(fields), Okio.buffer(current));
  }

  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      endCurrentPart();
      source.close();
    }
  }

  private void endCurrentPart() {
    if (current != null) {
      current.close();
    }
  }

  private final class PartSource implements Source {
    private final Timeout own = new Timeout();
    private boolean ended;

    @Override
    public long read(Buffer sink, long byteCount) throws IOException {
      if (ended) {
        throw new IllegalStateException("closed");
      }
      return own.timeoutNanos() == 0 && !own.hasDeadline()
          ? scanner.read(sink, byteCount)
          : readInTime(sink, byteCount);
    }

    /** The part's limits narrow those of the whole body, for this read alone. */
    private long readInTime(Buffer sink, long byteCount) throws IOException {
      Timeout whole = source.timeout();
      long wait = whole.timeoutNanos();
      boolean hadDeadline = whole.hasDeadline();
      long deadline = hadDeadline ? whole.deadlineNanoTime() : 0;
      if (own.timeoutNanos() != 0 && (wait == 0 || own.timeoutNanos() < wait)) {
        whole.timeout(own.timeoutNanos(), TimeUnit.NANOSECONDS);
      }
      if (own.hasDeadline() && (!hadDeadline || own.deadlineNanoTime() - deadline < 0)) {
        whole.deadlineNanoTime(own.deadlineNanoTime());
      }
      try {
        return scanner.read(sink, byteCount);
      } finally {
        whole.timeout(wait, TimeUnit.NANOSECONDS);
        if (hadDeadline) {
          whole.deadlineNanoTime(deadline);
        } else {
          whole.clearDeadline();
        }
      }
    }

    @Override
    public Timeout timeout() {
      return own;
    }

    @Override
    public void close() {
      ended = true;
    }
  }

  /** One part. Its body can be read until the reader moves on. */
  public static final class Part implements Closeable {
    private final Headers headers;
    private final BufferedSource body;

    public Part(Headers headers, BufferedSource body) {
      this.headers = requireNonNull(headers, "headers");
      this.body = requireNonNull(body, "body");
    }

    public Headers headers() {
      return headers;
    }

    public BufferedSource body() {
      return body;
    }

    @Override
    public void close() {
      try {
        body.close();
      } catch (IOException ignored) {
        // The signature allows no checked exception, and the caller wants no more of this part.
      }
    }
  }
}
