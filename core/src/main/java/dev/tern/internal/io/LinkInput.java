package dev.tern.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import okio.Buffer;

/**
 * The buffered receiving side of a {@link Link}, for one thread at a time. A parser can work in
 * place: {@link #fill}, look at {@link #array} from {@link #start} to {@link #end}, then {@link
 * #consumeTo}.
 */
public final class LinkInput extends ByteSource {
  /** A socket that ignores its timeout is closed after this, in place of blocking for good. */
  private static final long STUCK_PROBE_NANOS = 1_000_000_000L;

  private final Link link;
  private final InputStream stream;
  private final SocketGuard guard;
  private final ReadBuffer buffer = new ReadBuffer();
  private long timeoutNanos = Alarm.NEVER;
  private long lastReceivedAt;

  LinkInput(Link link, Socket raw, InputStream stream) {
    this.link = link;
    this.stream = stream;
    this.guard = new SocketGuard(raw);
  }

  /** Limits each wait for bytes. Passing it closes the link: {@code SocketTimeoutException}. */
  public void timeoutNanos(long nanos) {
    timeoutNanos = nanos;
  }

  /**
   * Prepares for reads that wait for as long as the link is idle. On a plain socket they then
   * notice an interrupt only at the next read, since watching for one would keep a thread waking.
   */
  public void waitQuietly() {
    timeoutNanos = Alarm.NEVER;
    guard.watchesInterrupts = false;
  }

  /** Waits until at least one byte is buffered. Returns false at the end of the stream. */
  public boolean fill() throws IOException {
    while (buffer.isEmpty()) {
      byte[] space = buffer.prepare();
      if (!buffer.filled(receive(space, 0, space.length))) {
        return false;
      }
    }
    return true;
  }

  /** Whether {@link #topUp} has anything to do. */
  public boolean canTopUp() {
    ChannelStreams.Input records = link.channelInput();
    return records != null && records.hasWholeRecord();
  }

  /**
   * Adds the TLS records that have already arrived to what {@link #fill} buffered, without waiting.
   * TLS hands over one record at a time, and a reader that feeds other threads would stop for each.
   */
  public void topUp() throws IOException {
    ChannelStreams.Input records = link.channelInput();
    if (records == null) {
      return;
    }
    records.refusesToWait = true;
    try {
      int count = 0;
      while (count >= 0 && buffer.end < buffer.bytes.length && records.hasWholeRecord()) {
        count = receive(buffer.bytes, buffer.end, buffer.bytes.length - buffer.end);
        buffer.end += Math.max(count, 0);
      }
    } catch (SocketTimeoutException noMore) {
      // The last record was TLS's own, such as a session ticket, and TLS went on to read another.
    } finally {
      records.refusesToWait = false;
    }
  }

  public byte[] array() {
    return buffer.bytes;
  }

  public int start() {
    return buffer.start;
  }

  public int end() {
    return buffer.end;
  }

  public void consumeTo(int index) {
    buffer.start = index;
  }

  /** Returns how many bytes are buffered. */
  @Override
  public int available() {
    return buffer.size();
  }

  /** Returns when bytes last came, by {@link Alarm#now}. */
  public long lastReceivedAt() {
    return lastReceivedAt;
  }

  @Override
  public int read(byte[] target, int offset, int count) throws IOException {
    if (count == 0) {
      return 0;
    }
    if (buffer.isEmpty() && count >= SpareArrays.LARGE / 4) {
      return receive(target, offset, Math.min(count, SpareArrays.LARGE));
    }
    return fill() ? buffer.read(target, offset, count) : -1;
  }

  @Override
  public long read(Buffer sink, long limit) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = (int) Math.min(limit, buffer.size());
    sink.write(buffer.bytes, buffer.start, count);
    buffer.start += count;
    return count;
  }

  private int receive(byte[] target, int offset, int limit) throws IOException {

    int count = -1;
    guard.enter(timeoutNanos);
    try {
      count = stream.read(target, offset, limit);
      guard.exit(null);
    } catch (IOException e) {
      guard.exit(e);
    } finally {
      guard.disarm();
    }
    lastReceivedAt = Alarm.now();
    return count;
  }

  /** Gives back the buffer if it is empty. No other thread may be reading. */
  public void rest() {
    buffer.rest();
    ChannelStreams.Input records = link.channelInput();
    if (records != null) {
      records.rest();
    }
  }

  boolean hasDecryptedBytes() throws IOException {
    return stream.available() > 0;
  }

  /** Returns whether a millisecond passes with no byte and no end of stream. */
  boolean staysSilent() throws IOException {
    link.socket().setSoTimeout(1);
    guard.set(STUCK_PROBE_NANOS);
    try {
      byte[] space = buffer.prepare();
      buffer.filled(stream.read(space, 0, space.length));
      return false;
    } catch (SocketTimeoutException silent) {
      return true;
    } finally {
      guard.clear();
      link.socket().setSoTimeout(0);
    }
  }

  @Override
  public void close() {
    link.close();
  }
}
