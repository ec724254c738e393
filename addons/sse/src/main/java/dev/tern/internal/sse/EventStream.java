package dev.tern.internal.sse;

import dev.tern.internal.body.UnreadableBody;
import dev.tern.internal.call.EngineCall;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.RejectedExecutionException;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** An event source of one call. */
public final class EventStream implements EventSource, Callback {
  private final Request request;
  private final EventSourceListener listener;
  private final EventParser parser;
  private volatile @Nullable Call call;
  private volatile boolean canceled;

  /**
   * @param lastId the ID that an earlier stream ended with
   */
  public EventStream(Request request, EventSourceListener listener, @Nullable String lastId) {
    this.request = request;
    this.listener = listener;
    this.parser = new EventParser(lastId);
  }

  /** Returns a request that asks for an event stream, unless it asks for something else. */
  public static Request accepting(Request request) {
    return request.header("Accept") != null
        ? request
        : request.newBuilder().header("Accept", "text/event-stream").build();
  }

  public void connect(Call.Factory calls) {
    Call made = calls.newCall(request);
    call = made;
    if (canceled) {
      made.cancel();
    }
    made.enqueue(this);
  }

  /** Returns the ID to resume from. Ask from within the listener. */
  public @Nullable String lastId() {
    return parser.lastId();
  }

  /** Returns the server's latest {@code retry}, or -1. Ask from within the listener. */
  public long retryMillis() {
    return parser.retryMillis();
  }

  /**
   * Returns whether {@code failure} is no reason to connect again: an event was too large, as it
   * would be again, the client takes no more calls, or somebody canceled the call. Ask from within
   * the listener.
   */
  public boolean isFinal(@Nullable Throwable failure) {
    Call made = call;
    EngineCall engine = made == null ? null : EngineCall.behind(made);
    // The call timeout cancels too.
    return parser.isOverLimit()
        || (engine != null && engine.isClientClosed())
        || (failure != null && failure.getCause() instanceof RejectedExecutionException)
        || (made != null && made.isCanceled() && !(failure instanceof InterruptedIOException));
  }

  @Override
  public Request request() {
    return request;
  }

  @Override
  public void cancel() {
    canceled = true;
    Call made = call;
    if (made != null) {
      made.cancel();
    }
  }

  @Override
  public void onFailure(Call failed, IOException e) {
    listener.onFailure(this, e, null);
  }

  @Override
  public void onResponse(Call answered, Response response) {
    read(response);
  }

  /** Tells the listener all that a response holds, and closes it. */
  public void read(Response response) {
    try (response) {
      if (!response.isSuccessful()) {
        listener.onFailure(this, null, response);
        return;
      }
      Response shown = response;
      try {
        MediaType type = response.body().contentType();
        if (type == null || !type.type().equals("text") || !type.subtype().equals("event-stream")) {
          throw new IllegalStateException("Invalid content-type: " + type);
        }
        shown = UnreadableBody.strip(response);
        readEvents(response.body().source(), shown);
      } catch (Exception e) { // A Kotlin listener may throw any checked exception.
        listener.onFailure(this, canceled ? new IOException("canceled", e) : e, shown);
        return;
      } catch (Error e) {
        // The listener must not be left waiting, and a test's assertion must still be seen.
        listener.onFailure(this, e, shown);
        throw e;
      }
      listener.onClosed(this);
    }
  }

  private void readEvents(BufferedSource source, Response head) throws IOException {
    Call made = call;
    EngineCall engine = made == null ? null : EngineCall.behind(made);
    if (engine != null) {
      // A stream has no end to wait for, so the call timeout covers only its opening.
      engine.stopTimeout();
    }
    checkNotCanceled();
    listener.onOpen(this, head);
    while (true) {
      checkNotCanceled();
      EventParser.Event event = parser.next(source);
      checkNotCanceled();
      if (event == null) {
        return;
      }
      listener.onEvent(this, event.id(), event.type(), event.data());
    }
  }

  private void checkNotCanceled() throws IOException {
    if (canceled) {
      throw new IOException("canceled");
    }
  }
}
