package dev.tern.internal.websocket;

import dev.tern.internal.call.Tap;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.Workers;
import dev.tern.internal.wsframe.DeflateTerms;
import dev.tern.internal.wsframe.Frames;
import dev.tern.internal.wsframe.Violation;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Either end of a WebSocket, from before its handshake to its release.
 *
 * <p>It holds the state that its {@link Receiver} and {@link Sender} share. Whatever goes wrong
 * records a failure and closes the link, which stops both, and the last of them to stop gives the
 * listener its final event. So the listener's calls never overlap.
 *
 * <p>A server answers the handshake itself, with {@link Frames#acceptFor}, and then calls {@code
 * new Session(request, listener, SessionSettings.server(), () -> {}).run(link, response, null)}.
 */
public final class Session implements WebSocket {
  /** A peer that broke a rule has this long to take the close frame that says so. */
  private static final long FAREWELL_NANOS = 1_000_000_000L;

  /** Closing with bytes unread resets the connection, so that frame gets a head start. */
  private static final long LINGER_NANOS = 200_000_000L;

  private final Request request;
  private final WebSocketListener listener;
  private final SessionSettings settings;
  private final Runnable cancelHandshake;
  private final CloseTimer closeTimer = new CloseTimer();
  final Heartbeat heartbeat;

  /** Set, if at all, before the session is shared. */
  @Nullable Tap tap;

  /** Guards itself and all below. Nothing blocks, closes or calls the listener while holding it. */
  private final Outbox outbox = new Outbox();

  private @Nullable Sender sender;
  private boolean reading = true;
  private boolean writing;
  private boolean closeSent;
  private int peerCode = -1;
  private String peerReason = "";
  private volatile @Nullable Throwable failure;
  private boolean ended;
  private boolean unannounced;

  /**
   * @param cancelHandshake stops whoever is making the link, who then calls {@link #refuse}
   */
  public Session(
      Request request,
      WebSocketListener listener,
      SessionSettings settings,
      Runnable cancelHandshake) {
    this.request = request;
    this.listener = Objects.requireNonNull(listener, "listener");
    this.settings = settings;
    this.cancelHandshake = cancelHandshake;
    this.heartbeat = new Heartbeat(this, settings.pingIntervalMillis());
  }

  @Override
  public Request request() {
    return request;
  }

  @Override
  public long queueSize() {
    synchronized (outbox) {
      return outbox.bytes();
    }
  }

  @Override
  public boolean send(String text) {
    return send(Frames.TEXT, ByteString.encodeUtf8(Objects.requireNonNull(text, "text")));
  }

  @Override
  public boolean send(ByteString bytes) {
    return send(Frames.BINARY, Objects.requireNonNull(bytes, "bytes"));
  }

  private boolean send(int opcode, ByteString payload) {
    synchronized (outbox) {
      if (failure != null || outbox.isCloseQueued()) {
        return false;
      }
      if (!outbox.addMessage(opcode, payload)) {
        close(Frames.GOING_AWAY, null);
        return false;
      }
      if (tap != null) {
        tap.sending(opcode, payload);
      }
      wakeSender();
      return true;
    }
  }

  @Override
  public boolean close(int code, @Nullable String reason) {
    return close(Frames.closePayload(code, reason));
  }

  private boolean close(ByteString payload) {
    synchronized (outbox) {
      if (failure != null || outbox.isCloseQueued()) {
        return false;
      }
      outbox.addClose(payload);
      if (tap != null) {
        tap.sending(Frames.CLOSE, payload);
      }
      closeTimer.start();
      wakeSender();
      return true;
    }
  }

  @Override
  public void cancel() {
    synchronized (outbox) {
      // An application that answers onClosing this way has dealt with the end. It may well
      // reconnect in onFailure too.
      unannounced |= failure == null && peerCode != -1 && !outbox.isCloseQueued();
    }
    fail(new SocketException("Socket closed"));
    boolean linked;
    synchronized (outbox) {
      linked = sender != null;
    }
    if (!linked) {
      cancelHandshake.run();
    }
  }

  /** Ends a session whose handshake failed. */
  void refuse(Throwable cause, @Nullable Response response) {
    fail(cause);
    synchronized (outbox) {
      ended = true;
    }
    listener.onFailure(this, cause, response);
  }

  /** Closes ahead of the queued messages, which must not go out under terms that are unknown. */
  void closeNow(int code, String reason) {
    synchronized (outbox) {
      outbox.closeNow(Frames.closePayload(code, reason));
    }
  }

  /**
   * Opens the session and reads until the peer closes or the link fails. The session closes the
   * link when both ends have finished, which may be after this returns.
   */
  public void run(Link link, Response response, @Nullable DeflateTerms deflate) {
    try {
      if (open(new Sender(this, link, settings, deflate))) {
        listener.onOpen(this, response);
        new Receiver(this, listener, settings).read(link.input(), deflate);
      }
    } catch (Throwable t) { // What the listener throws is its own to hear about.
      fail(t);
    }
    synchronized (outbox) {
      reading = false;
    }
    endIfOver();
  }

  private boolean open(Sender opened) {
    synchronized (outbox) {
      sender = opened;
      if (failure != null) {
        return false;
      }
      heartbeat.start();
      if (outbox.isCloseQueued()) {
        closeTimer.start();
      }
      wakeSender();
      return true;
    }
  }

  /** Takes the frame to write next. Null stops the sender, until another is queued. */
  Outbox.@Nullable Frame nextFrame() {
    synchronized (outbox) {
      Outbox.Frame frame = outbox.next();
      writing = frame != null;
      if (frame != null && frame.opcode() == Frames.PING) {
        heartbeat.onPingTaken();
      }
      return frame;
    }
  }

  boolean hasNextFrame() {
    synchronized (outbox) {
      return !outbox.isEmpty();
    }
  }

  void onCloseSent() {
    synchronized (outbox) {
      closeSent = true;
      closeTimer.start();
    }
  }

  void onWriteFailed(Throwable cause) {
    fail(cause);
    synchronized (outbox) {
      writing = false;
    }
  }

  /** After the peer's close, only a missed pong tells an application that ignores it of the end. */
  boolean isOwedPongs() {
    synchronized (outbox) {
      return failure == null && !closeSent && (peerCode == -1 || !outbox.isCloseQueued());
    }
  }

  void ping() {
    synchronized (outbox) {
      outbox.addPing();
      wakeSender();
    }
  }

  void onPing(ByteString payload) {
    synchronized (outbox) {
      outbox.addPong(payload);
      wakeSender();
    }
  }

  /** Returns false if the session has already failed. */
  boolean onPeerClosed(int code, String reason) {
    synchronized (outbox) {
      if (failure != null) {
        return false;
      }
      peerCode = code;
      peerReason = reason;
      return true;
    }
  }

  /** Fails the connection as RFC 6455 §7.1.7 asks: with a close frame, and deaf from now on. */
  void onViolation(Violation violation) {
    synchronized (outbox) {
      if (failure == null) {
        failure = explain(new ProtocolException(violation.getMessage()), "broke the WebSocket");
        outbox.closeNow(Frames.closePayload(violation.closeCode(), null));
        closeTimer.set(closeSent ? 0 : FAREWELL_NANOS);
        wakeSender();
      }
    }
  }

  boolean hasFailed() {
    return failure != null;
  }

  /** Records the first failure, and stops the receiver and the sender. */
  void fail(Throwable cause) {
    Sender stopped;
    boolean idle;
    synchronized (outbox) {
      if (ended) {
        return;
      }
      // A timeout closes the link, and the other direction may be the quicker to notice.
      boolean explains =
          cause instanceof SocketTimeoutException && !(failure instanceof ProtocolException);
      if (failure == null || explains) {
        failure = cause;
      }
      outbox.dropMessages();
      stopped = sender;
      idle = !reading && !writing;
    }
    if (stopped != null) {
      stopped.link.abort();
      if (idle) {
        Workers.execute(this::endIfOver);
      }
    }
  }

  private void wakeSender() {
    if (sender != null && !writing && !ended && !outbox.isEmpty()) {
      Workers.execute(sender);
      writing = true;
    }
  }

  void endIfOver() {
    Sender finished;
    Throwable cause;
    boolean announce;
    synchronized (outbox) {
      finished = sender;
      cause = failure;
      announce = !unannounced;
      if (ended || reading || writing || finished == null || (cause == null && !closeSent)) {
        return;
      }
      ended = true;
      heartbeat.clear();
      closeTimer.clear();
    }
    finished.release();
    if (cause == null) {
      listener.onClosed(this, peerCode, peerReason);
    } else if (announce) {
      listener.onFailure(this, cause, null);
    }
  }

  /** Programs match on OkHttp's words, so what the peer did goes in the cause. */
  IOException explain(IOException failure, String deed) {
    HttpUrl url = request.url();
    String peer = settings.client() ? url.host() + ":" + url.port() : "the client";
    failure.initCause(new IOException(peer + " " + deed));
    return failure;
  }

  /** Ends a closing handshake of ours that has stopped making progress. */
  private final class CloseTimer extends Alarm {
    private long sendCount;

    void start() {
      if (sender == null) {
        return;
      }
      sendCount = sender.link.output().sendCount();
      long delay = TimeUnit.MILLISECONDS.toNanos(settings.closeTimeoutMillis());
      if (failure != null) {
        set(LINGER_NANOS);
      } else if (closeSent || (settings.writeTimeoutMillis() == 0 && delay > 0)) {
        // Until the close is written, the write timeout bounds the wait, if there is one.
        set(delay);
      }
    }

    @Override
    protected void ring() {
      synchronized (outbox) {
        if (sender == null || (failure == null && closeSent && peerCode != -1)) {
          return; // Only the listener's onClosing has yet to return.
        }
        if (failure == null && sender.link.output().sendCount() != sendCount) {
          start();
          return;
        }
      }
      fail(
          explain(
              new SocketException("Socket closed"),
              ("did not finish closing within " + settings.closeTimeoutMillis())
                  + " ms (webSocketCloseTimeout)"));
    }
  }
}
