package dev.tern;

import java.io.IOException;

/** An enqueued call was refused unsent, because the dispatcher's queue was at its bound. */
public final class QueueFullException extends IOException {
  private static final long serialVersionUID = 1L;

  public QueueFullException(int maxQueuedCalls) {
    super("the dispatcher's queue is full: maxQueuedCalls is " + maxQueuedCalls);
  }
}
