package dev.tern.mockwebserver.internal;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The workings of a queue dispatcher, for the response type of either API. */
public final class ResponseQueue<R> {
  private final BlockingQueue<R> waiting = new LinkedBlockingQueue<>();
  private final IntFunction<R> emptyResponse;

  /** Closing queues this, and whoever takes it puts it back for the next. */
  private final R unavailable;

  private volatile @Nullable R whenEmpty;

  /** Takes a maker of responses that have a status code and nothing else. */
  public ResponseQueue(IntFunction<R> emptyResponse) {
    this.emptyResponse = emptyResponse;
    this.unavailable = emptyResponse.apply(503);
  }

  public BlockingQueue<R> waiting() {
    return waiting;
  }

  public R take(String requestLine) throws InterruptedException {
    if (requestLine.equals("GET /favicon.ico HTTP/1.1")) {
      return emptyResponse.apply(404);
    }
    R fallback = whenEmpty;
    R next = waiting.poll();
    if (next == null) {
      next = fallback != null ? fallback : waiting.take();
    }
    if (next == unavailable) {
      close();
    }
    return next;
  }

  public R peek() {
    R head = waiting.peek();
    R next = head != null ? head : whenEmpty;
    return next != null ? next : emptyResponse.apply(200);
  }

  public void failFast(boolean on) {
    whenEmpty(on ? emptyResponse.apply(404) : null);
  }

  public void whenEmpty(@Nullable R response) {
    whenEmpty = response;
  }

  public void close() {
    waiting.add(unavailable);
  }
}
