package dev.tern.internal.io;

import dev.tern.internal.platform.MainThread;
import dev.tern.internal.platform.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.locks.LockSupport;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * A connected byte stream, in the clear or under TLS, with timeouts. One thread may read while
 * another writes. Interrupting either closes the link, so a link that calls share is read and
 * written only by threads of its own.
 */
public final class Link implements Closeable, Cancellation.Target {
  private static final long CLOSE_NANOS = 250_000_000L;

  private final Socket raw;
  private final Socket top;
  private final LinkInput input;
  private final LinkOutput output;
  private final long connectNanos;
  private volatile boolean writingStopped;
  private volatile boolean tlsClosed;

  /** Uses a connected socket as it is. */
  public Link(Socket socket) throws IOException {
    this(socket, socket);
  }

  /** Talks through {@code top}, which is {@code raw} or TLS on top of it. */
  public Link(Socket raw, Socket top) throws IOException {
    this(raw, top, 0);
  }

  Link(Socket raw, Socket top, long connectNanos) throws IOException {
    this.connectNanos = connectNanos;
    this.raw = raw;
    this.top = top;
    input = new LinkInput(this, raw, top.getInputStream());
    output = new LinkOutput(this, raw, top.getOutputStream());
  }

  public Socket socket() {
    return top;
  }

  public LinkInput input() {
    return input;
  }

  public LinkOutput output() {
    return output;
  }

  public boolean isClosed() {
    return raw.isClosed();
  }

  /**
   * Returns whether the peer has sent nothing that is unread. Nobody else may be using the link.
   *
   * @param thorough whether to look for a close as well, which costs more than looking for bytes
   */
  public boolean isQuiet(boolean thorough) {
    try {
      boolean tls = top instanceof SSLSocket;
      if (raw.isClosed() || input.available() > 0 || (tls && input.hasDecryptedBytes())) {
        return false;
      }
      if (raw instanceof ChannelSocket channel) {
        ChannelStreams streams = channel.streams;
        if (!thorough && streams.isTcp() && !streams.input.hasBytes()) {
          return true;
        }
        int count = streams.input.poll();
        // Under TLS the bytes may be only a session ticket or a new key.
        return count == 0 || (count > 0 && tls && streams.isTcp() && input.staysSilent());
      }
      if (isFactorysPipe()) {
        // Many ignore timeouts, so a read might block.
        return raw.getInputStream().available() == 0;
      }
      return (!thorough && raw.getInputStream().available() == 0) || input.staysSilent();
    } catch (IOException broken) {
      return false;
    }
  }

  /** Returns whether the peer has closed without a word. Nobody else may be using the link. */
  public boolean wasHungUpOn() {
    try {
      if (raw instanceof ChannelSocket channel) {
        int count = channel.streams.input.poll();
        if (count <= 0 || !(top instanceof SSLSocket) || !channel.streams.isTcp()) {
          return count < 0;
        }
      }
      return !isFactorysPipe()
          && input.available() == 0
          && !input.staysSilent()
          && input.available() == 0;
    } catch (IOException broken) {
      return true;
    }
  }

  /** Returns the time that connecting took, which is a round trip; 0 within this machine. */
  public long roundTripNanos() {
    InetAddress peer = raw.getInetAddress();
    return peer == null || peer.isLoopbackAddress() ? 0 : connectNanos;
  }

  /** Whether a close can be looked for without waiting. */
  public boolean isCheapToProbe() {
    return raw instanceof ChannelSocket;
  }

  /** A factory's socket with no port of its own stands for a pipe, a file or the like. */
  private boolean isFactorysPipe() {
    return !(raw instanceof ChannelSocket) && raw.getLocalPort() <= 0;
  }

  /**
   * Returns whether the peer, whose end of stream has been read, left bytes of ours unread. TCP
   * answers such bytes with a reset (RFC 9293 §3.6.1). A reset alone proves nothing, since that is
   * also how a peer aborts, but one that follows an orderly close does. It spoils the link.
   *
   * @param resetDueAt when the reset would have come at the latest, by {@link Alarm#now}
   */
  public boolean wasResetAfterClose(long resetDueAt) {
    OutputStream wire;
    try {
      if (writingStopped || !isAtTcpEndOfStream()) {
        return false;
      }
      wire = raw instanceof ChannelSocket channel ? channel.streams.output : raw.getOutputStream();
    } catch (IOException resetAlone) {
      return false;
    }
    while (Alarm.now() < resetDueAt) {
      if (raw.isClosed() || Thread.currentThread().isInterrupted()) {
        return false;
      }
      LockSupport.parkNanos(1_000_000L);
    }
    try {
      // Only a write shows the reset. There is one try, since this byte draws a reset of its own.
      wire.write('\n');
      return raw instanceof ChannelSocket channel
          && channel.streams.writeFailure != null
          && !raw.isClosed();
    } catch (IOException reset) {
      return !raw.isClosed();
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isAtTcpEndOfStream() throws IOException {
    if (raw instanceof ChannelSocket channel) {
      // The end of TLS is not the end of TCP, and TLS's answer to it would draw a reset too.
      ChannelStreams streams = channel.streams;
      return streams.isTcp()
          && streams.writeFailure == null
          && streams.writeCount == output.socketWritesAtLastSend()
          && streams.input.poll() < 0;
    }
    return top == raw && !isFactorysPipe(); // A pipe fails any write after a close.
  }

  /** Makes writes fail, even one that is blocked, and keeps reads going. */
  public void stopWriting() {
    writingStopped = true;
    try {
      raw.shutdownOutput();
    } catch (IOException | UnsupportedOperationException e) {
      // Writes to a broken socket fail anyway; on any other, the write timeout ends them.
    }
  }

  /** Returns the stream beneath any TLS, if the socket is one of ours. */
  ChannelStreams.@Nullable Input channelInput() {
    return raw instanceof ChannelSocket channel ? channel.streams.input : null;
  }

  /** Closes at once, from any thread, and fails every blocked read and write. */
  @Override
  public void abort() {
    abort(raw);
    if (Platform.IS_ANDROID && top instanceof SSLSocket && !tlsClosed) {
      tlsClosed = true;
      // It holds native memory, and StrictMode reports it as a leak. Closing it tries to write.
      Workers.execute(() -> abort(top));
    }
  }

  /**
   * Closes in good order, which under TLS may block for a quarter of a second. On Android's main
   * thread it closes at once.
   */
  @Override
  public void close() {
    if (top instanceof SSLSocket && !raw.isClosed() && !MainThread.isCurrent()) {
      tlsClosed = true;
      SocketGuard guard = new SocketGuard(raw);
      guard.set(CLOSE_NANOS);
      abort(top);
      guard.clear();
    }
    abort();
  }

  /** Closes {@code socket}, whatever state it is in. */
  public static void abort(Socket socket) {
    try {
      socket.close();
    } catch (IOException | RuntimeException e) {
      // Nothing more can be done with it.
    }
  }
}
