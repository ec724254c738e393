package dev.tern.internal.websocket;

import dev.tern.internal.call.Tap;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkInput;
import dev.tern.internal.io.Workers;
import dev.tern.internal.wsframe.DeflateTerms;
import dev.tern.internal.wsframe.FrameDecoder;
import dev.tern.internal.wsframe.FrameEncoder;
import dev.tern.internal.wsframe.Frames;
import dev.tern.internal.wsframe.Violation;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.util.Objects;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Either end of a WebSocket, from before its handshake to its release.
 *
 * <p>The thread that calls {@link #run} reads. A worker writes while there is something to write.
 * Whatever goes wrong records a failure and closes the link, which stops both, and the last of them
 * to stop gives the listener its final event. So the listener's calls never overlap.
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
  private final Heartbeat heartbeat = new Heartbeat();
  private final CloseTimer closeTimer = new CloseTimer();

  /** Set, if at all, before the session is shared. */
  @Nullable Tap tap;

  /** Guards itself and all below. Nothing blocks or calls the listener while holding it. */
  private final Outbox outbox = new Outbox();

  private @Nullable Writer writer;
  private boolean reading = true;
  private boolean writing;
  private boolean closeSent;
  private int peerCode = -1;
  private String peerReason = "";
  private volatile @Nullable Throwable failure;
  private boolean ended;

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
      wakeWriter();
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
      wakeWriter();
      return true;
    }
  }

  @Override
  public void cancel() {
    boolean linked;
    synchronized (outbox) {
      linked = writer != null;
      fail(new SocketException("Socket closed"));
    }
    if (!linked) {
      cancelHandshake.run();
    }
  }

  /** Ends a session whose handshake failed. */
  public void refuse(Throwable cause, @Nullable Response response) {
    synchronized (outbox) {
      fail(cause);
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
    FrameDecoder decoder =
        new FrameDecoder(settings.client(), deflate, settings.maxMessageSize(), new Inbound());
    try {
      if (open(new Writer(link, deflate))) {
        listener.onOpen(this, response);
        read(link.input(), decoder);
      }
    } catch (Throwable t) { // What the listener throws is its own to hear about.
      fail(t);
    }
    decoder.release();
    synchronized (outbox) {
      reading = false;
    }
    endIfOver();
  }

  private boolean open(Writer opened) {
    synchronized (outbox) {
      writer = opened;
      if (failure != null) {
        return false;
      }
      heartbeat.start();
      if (outbox.isCloseQueued()) {
        closeTimer.start();
      }
      wakeWriter();
      return true;
    }
  }

  private void read(LinkInput input, FrameDecoder decoder) throws IOException {
    while (!decoder.isClosed() && failure == null) {
      input.timeoutNanos(Alarm.delayOf(decoder.isInFrame() ? settings.readTimeoutMillis() : 0));
      if (!input.fill()) {
        throw new EOFException(peer() + " ended the connection without a close frame");
      }
      int start = input.start();
      int end = input.end();
      input.consumeTo(end);
      try {
        decoder.feed(input.array(), start, end - start);
      } catch (Violation violation) {
        decoder.release();
        sayWhy(violation);
        while (input.fill()) {
          input.consumeTo(input.end());
        }
      }
    }
  }

  /** Fails the connection as RFC 6455 §7.1.7 asks: with a close frame, and deaf from now on. */
  private void sayWhy(Violation violation) {
    synchronized (outbox) {
      if (failure == null) {
        failure = new ProtocolException(peer() + " broke the WebSocket: " + violation.getMessage());
        outbox.closeNow(Frames.closePayload(violation.closeCode(), null));
        closeTimer.set(closeSent ? 0 : FAREWELL_NANOS);
        wakeWriter();
      }
    }
  }

  /** Records the first failure, and stops the reader and the writer. It does not block. */
  private void fail(Throwable cause) {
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
      if (writer != null) {
        writer.link.abort();
        if (!reading && !writing) {
          Workers.execute(this::endIfOver);
        }
      }
    }
  }

  private void wakeWriter() {
    if (writer != null && !writing && !ended && !outbox.isEmpty()) {
      Workers.execute(writer);
      writing = true;
    }
  }

  private void endIfOver() {
    Writer finished;
    Throwable cause;
    synchronized (outbox) {
      finished = writer;
      cause = failure;
      if (ended || reading || writing || finished == null || (cause == null && !closeSent)) {
        return;
      }
      ended = true;
      heartbeat.clear();
      closeTimer.clear();
    }
    finished.encoder.release();
    finished.link.close();
    if (cause != null) {
      listener.onFailure(this, cause, null);
    } else {
      listener.onClosed(this, peerCode, peerReason);
    }
  }

  private String peer() {
    return settings.client() ? request.url().host() + ":" + request.url().port() : "the client";
  }

  /** Empties the outbox, flushing only when nothing else waits. */
  private final class Writer implements Runnable {
    final Link link;
    final FrameEncoder encoder;

    Writer(Link link, @Nullable DeflateTerms deflate) {
      this.link = link;
      this.encoder =
          new FrameEncoder(settings.client(), deflate, settings.minSizeToCompress(), link.output());
      link.output().timeoutNanos(Alarm.delayOf(settings.writeTimeoutMillis()));
    }

    @Override
    public void run() {
      try {
        while (writeNext()) {}
      } catch (Throwable t) {
        synchronized (outbox) {
          fail(t);
          writing = false;
        }
      }
      endIfOver();
    }

    private boolean writeNext() throws IOException {
      Outbox.Frame frame;
      boolean last;
      synchronized (outbox) {
        frame = outbox.next();
        if (frame == null) {
          writing = false;
          return false;
        }
        last = outbox.isEmpty();
        if (frame.opcode() == Frames.PING) {
          heartbeat.onPing();
        }
      }
      encoder.write(frame.opcode(), frame.payload());
      if (last || frame.opcode() == Frames.PING) {
        link.output().flush();
      }
      if (frame.opcode() == Frames.CLOSE) {
        synchronized (outbox) {
          closeSent = true;
          closeTimer.start();
        }
      }
      return true;
    }
  }

  /** Passes on what the decoder finds, until the session fails. */
  private final class Inbound implements FrameDecoder.Listener {
    @Override
    public void onText(String text) {
      if (failure == null) {
        listener.onMessage(Session.this, text);
      }
    }

    @Override
    public void onBinary(ByteString bytes) {
      if (failure == null) {
        listener.onMessage(Session.this, bytes);
      }
    }

    @Override
    public void onPing(ByteString payload) {
      synchronized (outbox) {
        outbox.addPong(payload);
        wakeWriter();
      }
    }

    @Override
    public void onPong() {
      synchronized (outbox) {
        heartbeat.onPong();
      }
    }

    @Override
    public void onClose(int code, String reason) {
      synchronized (outbox) {
        if (failure != null) {
          return;
        }
        peerCode = code;
        peerReason = reason;
        closeTimer.start();
      }
      listener.onClosing(Session.this, code, reason);
    }
  }

  /** Pings an interval after the last ping, or fails if that one is unanswered. */
  private final class Heartbeat extends Alarm {
    private boolean unanswered;
    private int answered;

    void start() {
      if (settings.pingIntervalMillis() > 0) {
        set(Alarm.delayOf(settings.pingIntervalMillis()));
      }
    }

    /** The wait begins only now, since a long message ahead of the ping is not the peer's fault. */
    void onPing() {
      unanswered = true;
      start();
    }

    void onPong() {
      if (unanswered) {
        unanswered = false;
        answered++;
      }
    }

    @Override
    protected void ring() {
      synchronized (outbox) {
        if (failure != null || closeSent || peerCode != -1) {
          return; // No pong is owed after a close frame.
        }
        if (unanswered) {
          fail(
              new SocketTimeoutException(
                  "sent ping but didn't receive pong within "
                      + settings.pingIntervalMillis()
                      + "ms (after "
                      + answered
                      + " successful ping/pongs)"));
        } else {
          outbox.addPing();
          wakeWriter();
        }
      }
    }
  }

  /** Ends a closing handshake that has stopped making progress, whichever end began it. */
  private final class CloseTimer extends Alarm {
    private long sendCount;

    void start() {
      if (writer == null) {
        return;
      }
      sendCount = writer.link.output().sendCount();
      if (failure != null) {
        set(LINGER_NANOS);
      } else if (settings.closeTimeoutMillis() > 0) {
        set(Alarm.delayOf(settings.closeTimeoutMillis()));
      }
    }

    @Override
    protected void ring() {
      synchronized (outbox) {
        if (writer == null || (failure == null && closeSent && peerCode != -1)) {
          return; // Only the listener's onClosing has yet to return.
        }
        if (failure == null && !outbox.isCloseQueued()) {
          // RFC 6455 §5.5.1: a close must be answered, and the application has not.
          close(
              peerCode == Frames.NO_STATUS
                  ? ByteString.EMPTY
                  : Frames.closePayload(peerCode, null));
        } else if (failure == null && writer.link.output().sendCount() != sendCount) {
          start();
        } else {
          fail(
              new SocketException(
                  peer()
                      + " did not finish closing within "
                      + settings.closeTimeoutMillis()
                      + " ms (webSocketCloseTimeout)"));
        }
      }
    }
  }
}
