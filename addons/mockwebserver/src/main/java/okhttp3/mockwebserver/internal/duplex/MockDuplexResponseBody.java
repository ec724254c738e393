package okhttp3.mockwebserver.internal.duplex;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import okhttp3.internal.http2.ErrorCode;
import okhttp3.internal.http2.Http2Stream;
import okhttp3.mockwebserver.RecordedRequest;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;

/** A duplex body that follows a script. Each step is taken once, by the first call to reach it. */
public final class MockDuplexResponseBody implements DuplexResponseBody {
  private static final long PATIENCE_SECONDS = 5;

  private interface Step {
    void take(Http2Stream stream, BufferedSource in, BufferedSink out)
        throws IOException, InterruptedException;
  }

  private final Queue<Step> script = new ConcurrentLinkedQueue<>();
  private final BlockingQueue<FutureTask<?>> conversations = new LinkedBlockingQueue<>();

  public MockDuplexResponseBody() {}

  private MockDuplexResponseBody then(Step step) {
    script.add(step);
    return this;
  }

  /** Reads as many bytes as {@code expected} has, which must be those. */
  public MockDuplexResponseBody receiveRequest(String expected) {
    return then(
        (stream, in, out) -> {
          String actual = in.readUtf8(ByteString.encodeUtf8(expected).size());
          check(actual.equals(expected), "expected:<" + expected + "> but was:<" + actual + ">");
        });
  }

  /** Expects the end of the request's body. */
  public MockDuplexResponseBody exhaustRequest() {
    return then((stream, in, out) -> check(in.exhausted(), "expected the request's end"));
  }

  /** Expects reading the request's body to fail. */
  public MockDuplexResponseBody requestIOException() {
    return then((stream, in, out) -> check(failsToRead(in), "expected the request to fail"));
  }

  public MockDuplexResponseBody sendResponse(String s) {
    return sendResponse(s, new CountDownLatch(0));
  }

  /** Sends {@code s} at once, and then counts {@code responseSent} down. */
  public MockDuplexResponseBody sendResponse(String s, CountDownLatch responseSent) {
    return then(
        (stream, in, out) -> {
          out.writeUtf8(s).flush();
          responseSent.countDown();
        });
  }

  /** Ends the response's body. */
  public MockDuplexResponseBody exhaustResponse() {
    return then((stream, in, out) -> out.close());
  }

  public MockDuplexResponseBody cancelStream(ErrorCode errorCode) {
    return then((stream, in, out) -> stream.closeLater(errorCode));
  }

  public MockDuplexResponseBody sleep(long duration, TimeUnit unit) {
    return then((stream, in, out) -> unit.sleep(duration));
  }

  @Override
  public void onRequest(RecordedRequest request, Http2Stream http2Stream) {
    FutureTask<?> conversation = new FutureTask<>(() -> follow(http2Stream));
    conversations.add(conversation);
    conversation.run();
  }

  /** Closes both bodies after the last step, or after one that fails. */
  private boolean follow(Http2Stream stream) throws IOException, InterruptedException {
    try (BufferedSource in = Okio.buffer(stream.getSource());
        BufferedSink out = Okio.buffer(stream.getSink())) {
      for (Step step; (step = script.poll()) != null; ) {
        step.take(stream, in, out);
      }
      return true;
    }
  }

  /**
   * Waits for a call to begin and then to end, five seconds for each.
   *
   * @throws AssertionError if it does not, or if a step failed
   */
  public void awaitSuccess() {
    try {
      FutureTask<?> conversation = conversations.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (conversation == null) {
        throw new AssertionError("no call reached the duplex body");
      }
      conversation.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw new AssertionError("a step of the duplex body failed: " + e.getCause(), e);
    } catch (TimeoutException e) {
      throw new AssertionError("the duplex body has not finished", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted while waiting for the duplex body", e);
    }
  }

  private static boolean failsToRead(BufferedSource in) {
    try {
      in.request(1);
      return false;
    } catch (IOException expected) {
      return true;
    }
  }

  private static void check(boolean met, String otherwise) {
    if (!met) {
      throw new AssertionError(otherwise);
    }
  }
}
