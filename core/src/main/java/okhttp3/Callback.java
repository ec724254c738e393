package okhttp3;

import java.io.IOException;

/** Receives the outcome of an enqueued call, on one of the dispatcher's threads. */
public interface Callback {
  /** No response came. The server may still have acted on the request. */
  void onFailure(Call call, IOException e);

  /** A response came, with any status. It must be closed, here or on another thread. */
  void onResponse(Call call, Response response) throws IOException;
}
