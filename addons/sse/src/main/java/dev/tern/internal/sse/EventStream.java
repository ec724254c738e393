package dev.tern.internal.sse;

import dev.tern.internal.body.UnreadableBody;
import dev.tern.internal.call.EngineCall;
import java.io.IOException;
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

  /** Returns whether an event was too large, as it would be again. Ask from within the listener. */
  public boolean isOverLimit() {
    return parser.isOverLimit();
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
      MediaType type = response.body().contentType();
      if (!response.isSuccessful()) {
        listener.onFailure(this, null, response);
      } else if (type == null
          || !type.type().equals("text")
          || !type.subtype().equals("event-stream")) {
        listener.onFailure(
            this, new IllegalStateException("Invalid content-type: " + type), response);
      } else {
        readEvents(response.body().source(), UnreadableBody.strip(response));
      }
    }
  }

  private void readEvents(BufferedSource source, Response head) {
    // A stream has no end to wait for, so the call timeout covers only its opening.
    if (call instanceof EngineCall engineCall) {
      engineCall.stopTimeout();
    }
    try {
      checkNotCanceled();
      listener.onOpen(this, head);
      while (true) {
        checkNotCanceled();
        EventParser.Event event = parser.next(source);
        checkNotCanceled();
        if (event == null) {
          break;
        }
        listener.onEvent(this, event.id(), event.type(), event.data());
      }
    } catch (Exception e) { // A Kotlin listener may throw any checked exception.
      listener.onFailure(this, canceled ? new IOException("canceled", e) : e, head);
      return;
    }
    listener.onClosed(this);
  }

  private void checkNotCanceled() throws IOException {
    if (canceled) {
      throw new IOException("canceled");
    }
  }
}
