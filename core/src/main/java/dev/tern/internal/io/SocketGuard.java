package dev.tern.internal.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import org.jspecify.annotations.Nullable;

/** Ends one blocking socket operation at a time, on a timeout or an interrupt, by closing. */
final class SocketGuard extends Alarm {
  private final Socket socket;
  private boolean armed;

  /** Whether an interrupt must end a wait on a plain socket, which takes polling. */
  boolean watchesInterrupts = true;

  SocketGuard(Socket socket) {
    this.socket = socket;
  }

  void enter(long nanos) throws InterruptedIOException {
    Thread current = Thread.currentThread();
    if (current.isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    // A channel answers interrupts by itself. A plain socket ignores them.
    watched = socket instanceof ChannelSocket || !watchesInterrupts ? null : current;
    armed = nanos != NEVER || watched != null;
    if (armed) {
      set(nanos);
    }
  }

  /** Ends the operation, and throws the true cause if it failed or was cut short. */
  void exit(@Nullable IOException failure) throws IOException {
    boolean rang = disarm();
    if (!rang && failure == null) {
      return;
    }
    IOException cause;
    if (Thread.currentThread().isInterrupted()) {
      cause = new InterruptedIOException("interrupted");
    } else if (failure == null || rang) {
      cause = new SocketTimeoutException("timeout");
    } else {
      throw failure;
    }
    cause.initCause(failure);
    throw cause;
  }

  boolean disarm() {
    boolean rang = armed && clear();
    armed = false;
    return rang;
  }

  @Override
  protected void ring() {
    Link.abort(socket);
  }
}
