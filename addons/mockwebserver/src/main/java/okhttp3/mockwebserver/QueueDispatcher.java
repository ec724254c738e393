package okhttp3.mockwebserver;

import dev.tern.mockwebserver.internal.ResponseQueue;
import java.util.concurrent.BlockingQueue;
import org.jspecify.annotations.Nullable;

/** The older form of {@link mockwebserver3.QueueDispatcher}. */
public class QueueDispatcher extends Dispatcher {
  private final ResponseQueue<MockResponse> script =
      new ResponseQueue<>(code -> new MockResponse().setResponseCode(code));

  /** The responses that are not yet served. */
  protected final BlockingQueue<MockResponse> responseQueue = script.waiting();

  public QueueDispatcher() {}

  public void enqueueResponse(MockResponse response) {
    responseQueue.add(response);
  }

  /** Sets what an empty queue answers; null makes it wait. */
  public void setFailFast(@Nullable MockResponse failFastResponse) {
    script.whenEmpty(failFastResponse);
  }

  /** Sets whether an empty queue answers 404 in place of waiting. */
  public void setFailFast(boolean failFast) {
    script.failFast(failFast);
  }

  @Override
  public MockResponse peek() {
    return script.peek();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) throws InterruptedException {
    return script.take(request.getRequestLine());
  }

  @Override
  public void shutdown() {
    script.close();
  }

  protected final BlockingQueue<MockResponse> getResponseQueue() {
    return responseQueue;
  }
}
