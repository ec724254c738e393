package dev.tern.internal.transport;

import dev.tern.internal.io.Cancellation;
import java.io.IOException;
import okhttp3.Headers;
import okhttp3.Request;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * One request and its response. One thread sends and one receives: the same, unless the body is
 * duplex. {@link #abort} may come from any.
 *
 * <p>A wait that passes its timeout throws {@code SocketTimeoutException("timeout")}, and an
 * interrupted one throws {@code InterruptedIOException} and leaves the flag set.
 *
 * <p>When the server answers early and {@link UploadPolicy} stops the upload, or the server
 * otherwise refuses the rest, sending throws, even if it is blocked. After any such failure that is
 * no timeout or interrupt the caller tries {@link #readHead}, which returns the answer if one came.
 */
public interface Stream extends Cancellation.Target {
  /** The body length of a request that has none. */
  long NO_BODY = -2;

  /** How long to wait for {@code 100 Continue}. */
  long CONTINUE_NANOS = 1_000_000_000L;

  /**
   * Returns whether the connection has gone bad while this stream waited to start. A stream that
   * learns of that by itself, and then fails as {@link Delivery#NOT_SENT}, need not tell.
   */
  default boolean wentStale() {
    return false;
  }

  /**
   * Says that the request cannot go again if the server may have seen it. The stream then takes
   * pains to avoid a connection that is closing, and to find out whether the server read anything.
   */
  default void markUnrepeatable() {}

  /** Limits the wait for a connection in doubt to answer, after which the request is not sent. */
  default void limitDoubt(long nanos) {}

  /**
   * Starts the request, whose headers are in HTTP/1.1's form ({@code Host}, {@code Connection}).
   * Bytes may be held back until {@link #flush} or {@link #endRequest}.
   *
   * @param bodyLength the exact length, which the caller enforces; -1 if unknown; or {@link
   *     #NO_BODY}
   */
  void writeHead(Request request, long bodyLength) throws IOException;

  /**
   * Flushes, then waits for {@code 100 Continue} for {@link #CONTINUE_NANOS} at most. Returns false
   * if a final response came instead; then neither the body nor {@link #endRequest} follows.
   */
  boolean awaitContinue() throws IOException;

  /** Whether {@code 100 Continue} has come. */
  boolean heardContinue();

  /** Sends part of the body. The array is free again when this returns. */
  void write(byte[] bytes, int offset, int count) throws IOException;

  /** Sends part of the body, removing it from {@code source}. */
  void write(Buffer source, long count) throws IOException;

  void flush() throws IOException;

  /** Ends the request and flushes it. It follows a head with {@link #NO_BODY} too. */
  void endRequest() throws IOException;

  /** Waits for the final response's head, passing over interim ones. */
  Head readHead() throws IOException;

  /**
   * Reads at least one byte of the body, or returns -1 at its end. A body that is shorter or longer
   * than declared throws instead.
   */
  int read(byte[] target, int offset, int limit) throws IOException;

  /** Reads as {@link #read(byte[], int, int)} does. */
  long read(Buffer sink, long limit) throws IOException;

  /** Returns the trailers once the whole response has come and been read, and until then null. */
  @Nullable Headers trailers();

  /**
   * Replaces the read timeout. {@code Alarm.NEVER} means none.
   *
   * @param firm whether it holds even while a duplex request is open, as the client's own does not
   */
  void readTimeoutNanos(long nanos, boolean firm);

  /** Replaces the write timeout. {@code Alarm.NEVER} means none. */
  void writeTimeoutNanos(long nanos);

  /** Says, after a failure, what the server can have done with the request. */
  Delivery delivery();

  /** Fails this stream's present and future operations. It never blocks, nor harms another call. */
  @Override
  void abort();

  /**
   * Ends the stream, finished or not, and frees its place on the connection. It comes exactly once:
   * while no operation is in progress, or else after {@link #abort}.
   */
  void close();
}
