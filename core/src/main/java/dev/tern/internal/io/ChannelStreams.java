package dev.tern.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/** The two directions of a {@link ChannelSocket}. */
final class ChannelStreams {
  private final SocketChannel channel;
  private final @Nullable Socket tcp;

  final Input input = new Input();
  final OutputStream output = new Output();

  /** Applies to TCP alone, and is left at zero except in handshakes and probes. */
  volatile int timeoutMillis;

  /** Set once TLS runs on these streams. */
  volatile boolean underTls;

  /**
   * The first write failure under TLS. JSSE would close the whole socket on it, losing a response
   * that has already come, so it is kept from JSSE and {@link LinkOutput} throws it instead.
   */
  volatile @Nullable IOException writeFailure;

  /** Counts writes, those that TLS makes by itself among them. */
  int writeCount;

  /** Set during a TLS handshake, whose reads then keep {@link #waitingSince}. */
  volatile boolean handshaking;

  /** When the handshake began to wait for the peer, or {@link Alarm#NEVER} while it computes. */
  volatile long waitingSince = Alarm.NEVER;

  ChannelStreams(SocketChannel channel, @Nullable Socket tcp) {
    this.channel = channel;
    this.tcp = tcp;
  }

  boolean isTcp() {
    return tcp != null;
  }

  /**
   * Undoes {@link Input#poll}'s change of mode. That takes two system calls, which are best made
   * once the request has left, while the server works.
   */
  private void resumeBlocking() throws IOException {
    if (!channel.isBlocking()) {
      channel.configureBlocking(true);
    }
  }

  /**
   * Gives a channel's failure the type that a socket's would have. On any other type, JSSE forgets
   * the TLS session.
   */
  static IOException asSocketFailure(IOException e) {
    boolean closed = e instanceof ClosedChannelException;
    if (!closed && e.getClass() != IOException.class) {
      return e;
    }
    IOException failure = new SocketException(closed ? "Socket closed" : e.getMessage());
    failure.initCause(e);
    return failure;
  }

  /** Under TLS it reads ahead, since JSSE asks for each record's header and content apart. */
  final class Input extends InputStream {
    private static final int RECORD_HEADER_SIZE = 5;

    private final ReadBuffer ahead = new ReadBuffer();

    /** Makes a read past what was read ahead time out at once, which TLS survives. */
    boolean refusesToWait;

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int count) throws IOException {
      if (count == 0) {
        return 0;
      }
      if (ahead.isEmpty()) {
        if (!underTls) {
          return receive(target, offset, count);
        }
        if (refusesToWait) {
          throw new SocketTimeoutException();
        }
        byte[] space = ahead.prepare();
        if (!ahead.filled(receive(space, 0, space.length))) {
          return -1;
        }
      }
      return ahead.read(target, offset, count);
    }

    private int receive(byte[] target, int offset, int count) throws IOException {
      if (!handshaking) {
        return receiveNow(target, offset, count);
      }
      waitingSince = Alarm.now();
      try {
        return receiveNow(target, offset, count);
      } finally {
        waitingSince = Alarm.NEVER;
      }
    }

    private int receiveNow(byte[] target, int offset, int count) throws IOException {
      try {
        resumeBlocking();
        int timeout = timeoutMillis;
        if (timeout == 0 || tcp == null) {
          return channel.read(ByteBuffer.wrap(target, offset, count));
        }
        tcp.setSoTimeout(timeout);
        return tcp.getInputStream().read(target, offset, count);
      } catch (IOException e) {
        throw asSocketFailure(e);
      }
    }

    @Override
    public int available() {
      return ahead.size();
    }

    /** Returns whether bytes have come and are unread, without waiting. */
    boolean hasBytes() throws IOException {
      return !ahead.isEmpty() || (tcp != null && tcp.getInputStream().available() > 0);
    }

    /** Reads what has come, without waiting. Returns its size, or -1 if the peer has closed. */
    int poll() throws IOException {
      if (!ahead.isEmpty()) {
        return ahead.size();
      }
      channel.configureBlocking(false);
      int count = channel.read(ByteBuffer.wrap(ahead.prepare()));
      ahead.filled(count);
      ahead.rest();
      return count;
    }

    /** Whether the bytes that were read ahead hold a TLS record to its end (RFC 8446 §5.1). */
    boolean hasWholeRecord() {
      if (ahead.size() < RECORD_HEADER_SIZE) {
        return false;
      }
      int high = ahead.bytes[ahead.start + 3] & 0xFF;
      int low = ahead.bytes[ahead.start + 4] & 0xFF;
      return ahead.size() >= RECORD_HEADER_SIZE + (high << 8 | low);
    }

    void rest() {
      ahead.rest();
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }

  private final class Output extends OutputStream {
    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int count) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, count);
      writeCount++;
      try {
        while (buffer.hasRemaining() && writeFailure == null) {
          channel.write(buffer);
          resumeBlocking();
        }
      } catch (IOException e) {
        if (!underTls) {
          throw asSocketFailure(e);
        }
        writeFailure = asSocketFailure(e);
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
