package okhttp3.mockwebserver;

import dev.tern.mockwebserver.internal.TunnelProxy;
import java.util.Objects;

/** Lets the server ask a dispatcher of the older API. */
final class DispatcherAdapter extends mockwebserver3.Dispatcher implements TunnelProxy {
  volatile Dispatcher target = new QueueDispatcher();
  volatile boolean tunnelProxy;

  @Override
  public mockwebserver3.MockResponse dispatch(mockwebserver3.RecordedRequest request)
      throws InterruptedException {
    MockResponse response = target.dispatch(RecordedRequest.from(request));
    return Objects.requireNonNull(response, "the dispatcher returned null").freeze();
  }

  @Override
  public mockwebserver3.MockResponse peek() {
    return target.peek().freeze();
  }

  @Override
  public void close() {
    target.shutdown();
  }

  @Override
  public boolean expectsTunnel() {
    return tunnelProxy;
  }
}
