package mockwebserver3;

import dev.tern.mockwebserver.internal.ResponseQueue;
import java.util.concurrent.BlockingQueue;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Serves responses in the order that they were enqueued, and waits when there is none. A browser's
 * request for {@code /favicon.ico} gets a 404 and takes nothing from the queue.
 */
public class QueueDispatcher extends Dispatcher {
  private final ResponseQueue<MockResponse> queue =
      new ResponseQueue<>(code -> new MockResponse(code, Headers.of(), ""));

  public QueueDispatcher() {}

  protected final BlockingQueue<MockResponse> getResponseQueue() {
    return queue.waiting();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) throws InterruptedException {
    return queue.take(request.getRequestLine());
  }

  @Override
  public MockResponse peek() {
    return queue.peek();
  }

  public void enqueue(MockResponse response) {
    queue.waiting().add(response);
  }

  /** Drops the responses that are not yet served. */
  public void clear() {
    queue.waiting().clear();
  }

  /** Answers 503 to every request that waits, or that would. */
  @Override
  public void close() {
    queue.close();
  }

  /** Sets whether an empty queue answers 404 in place of waiting. */
  public void setFailFast(boolean failFast) {
    queue.failFast(failFast);
  }

  /** Sets what an empty queue answers; null makes it wait. */
  public void setFailFast(@Nullable MockResponse failFastResponse) {
    queue.whenEmpty(failFastResponse);
  }
}
