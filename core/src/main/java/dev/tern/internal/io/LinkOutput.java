package dev.tern.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import okio.Buffer;
import okio.Sink;
import okio.Timeout;

/** The buffered sending side of a {@link Link}, for one thread at a time. */
public final class LinkOutput extends OutputStream implements Sink {
  /** Writes of this size or less wait in the buffer until it fills or is flushed. */
  public static final int BUFFER_SIZE = SpareArrays.SMALL;

  /** The timeout applies to each piece, so a slow link that makes progress does not trip it. */
  private static final int LARGEST_WRITE = 64 * 1024;

  private static final int SPILLS_BEFORE_GROWING = 16;

  private final Link link;
  private final Socket raw;
  private final OutputStream stream;
  private final SocketGuard guard;
  private byte[] buffer = SpareArrays.NONE;
  private int size;
  private int spills;
  private long timeoutNanos = Alarm.NEVER;
  private volatile long sendCount;
  private volatile boolean sending;
  private int socketWritesAtLastSend;

  LinkOutput(Link link, Socket raw, OutputStream stream) {
    this.link = link;
    this.raw = raw;
    this.stream = stream;
    this.guard = new SocketGuard(raw);
  }

  /** Limits each blocked write. Passing it closes the link: {@code SocketTimeoutException}. */
  public void timeoutNanos(long nanos) {
    timeoutNanos = nanos;
  }

  /** Counts the attempts to write to the socket. While it stands still, the peer gets nothing. */
  public long sendCount() {
    return sendCount;
  }

  /** Whether a write to the socket is under way. Any thread may ask. */
  public boolean isSending() {
    return sending;
  }

  /** Whether {@code count} more bytes can wait in the buffer. */
  public boolean hasRoomFor(long count) {
    return size + count <= BUFFER_SIZE;
  }

  int socketWritesAtLastSend() {
    return socketWritesAtLastSend;
  }

  @Override
  public void write(int b) throws IOException {
    makeRoom();
    buffer[size++] = (byte) b;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    while (count > 0) {
      if (size == 0 && count > BUFFER_SIZE) {
        send(bytes, offset, count);
        return;
      }
      makeRoom();
      int step = Math.min(count, buffer.length - size);
      System.arraycopy(bytes, offset, buffer, size, step);
      size += step;
      offset += step;
      count -= step;
      if (count > 0) {
        spill();
      }
    }
  }

  @Override
  public void write(Buffer source, long count) throws IOException {
    source.writeTo(this, count);
  }

  /** Writes the low byte of each character. */
  @SuppressWarnings("deprecation") // That is just what this getBytes does, with no copy.
  public void writeLatin1(String text) throws IOException {
    for (int done = 0; done < text.length(); ) {
      makeRoom();
      int step = Math.min(text.length() - done, buffer.length - size);
      text.getBytes(done, done + step, buffer, size);
      size += step;
      done += step;
    }
  }

  /** Sends what is buffered, and gives back the buffer. */
  @Override
  public void flush() throws IOException {
    spill();
    spills = 0;
    SpareArrays.giveBack(buffer);
    buffer = SpareArrays.NONE;
  }

  private void makeRoom() throws IOException {
    if (size == buffer.length) {
      spill();
    }
    if (size == 0) {
      int wanted = spills < SPILLS_BEFORE_GROWING ? SpareArrays.SMALL : SpareArrays.LARGE;
      if (buffer.length < wanted) {
        SpareArrays.giveBack(buffer);
        buffer = SpareArrays.borrow(wanted);
      }
    }
  }

  private void spill() throws IOException {
    int count = size;
    if (count > 0) {
      size = 0;
      spills = Math.min(spills + 1, SPILLS_BEFORE_GROWING);
      send(buffer, 0, count);
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes.
  private void send(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; done += LARGEST_WRITE) {
      guard.enter(timeoutNanos);
      try {
        sendCount++;
        sending = true;
        stream.write(bytes, offset + done, Math.min(count - done, LARGEST_WRITE));
        stream.flush();
        IOException hidden = null;
        if (raw instanceof ChannelSocket channel) {
          socketWritesAtLastSend = channel.streams.writeCount;
          hidden = channel.streams.writeFailure;
        }
        guard.exit(hidden);
      } catch (IOException e) {
        guard.exit(e);
      } finally {
        sending = false;
        guard.disarm();
      }
    }
  }

  @Override
  public Timeout timeout() {
    return Timeout.NONE;
  }

  @Override
  public void close() {
    link.close();
  }
}
