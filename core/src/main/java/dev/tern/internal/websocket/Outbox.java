package dev.tern.internal.websocket;

import dev.tern.internal.platform.Platform;
import dev.tern.internal.wsframe.Frames;
import java.util.ArrayDeque;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** The frames that wait to be written, with pings and pongs ahead of messages. Not thread-safe. */
final class Outbox {
  private static final long MAX_BYTES = 16 * 1024 * 1024;

  /** Even an empty message takes about 100 bytes. */
  private static final long MAX_MESSAGES = Platform.withinHeap(1024 * 1024, 1024);

  private static final int MAX_PONGS = 1024;

  record Frame(int opcode, ByteString payload) {}

  private final ArrayDeque<Frame> pongs = new ArrayDeque<>();
  private final ArrayDeque<Frame> messages = new ArrayDeque<>();
  private boolean pingWaits;
  private long bytes;

  /** The size of the message that the writer holds, which counts until it asks for another. */
  private long takenBytes;

  /** How many pongs have gone ahead of the first waiting message. */
  private int overtakes;

  private boolean closeQueued;
  private boolean closeTaken;

  long bytes() {
    return bytes;
  }

  boolean isCloseQueued() {
    return closeQueued;
  }

  boolean isEmpty() {
    return closeTaken || (!pingWaits && pongs.isEmpty() && messages.isEmpty());
  }

  /** Returns false if there is no room. */
  boolean addMessage(int opcode, ByteString payload) {
    if (bytes + payload.size() > MAX_BYTES || messages.size() == MAX_MESSAGES) {
      return false;
    }
    bytes += payload.size();
    messages.add(new Frame(opcode, payload));
    return true;
  }

  void addClose(ByteString payload) {
    closeQueued = true;
    messages.add(new Frame(Frames.CLOSE, payload));
  }

  /** Drops the waiting messages in favour of a close frame. Only one of those is ever taken. */
  void closeNow(ByteString payload) {
    dropMessages();
    addClose(payload);
  }

  /** Frees the waiting messages. They stay in {@link #bytes}, which tells what was never sent. */
  void dropMessages() {
    messages.clear();
  }

  void addPing() {
    pingWaits = true;
  }

  void addPong(ByteString payload) {
    // RFC 6455 §5.5.3: a peer that pings faster than it reads is owed only the latest answer.
    if (pongs.size() == MAX_PONGS) {
      pongs.remove();
    }
    pongs.add(new Frame(Frames.PONG, payload));
  }

  /** Counts the last frame as written, and returns the next one. */
  @Nullable Frame next() {
    bytes -= takenBytes;
    takenBytes = 0;
    if (isEmpty()) {
      return null;
    }
    if (pingWaits) {
      pingWaits = false;
      return new Frame(Frames.PING, ByteString.EMPTY);
    }
    // A peer that never stops pinging must not keep the messages, or the close, from leaving.
    boolean pong = !pongs.isEmpty() && (messages.isEmpty() || overtakes < MAX_PONGS);
    overtakes = pong && !messages.isEmpty() ? overtakes + 1 : 0;
    Frame frame = (pong ? pongs : messages).remove();
    closeTaken = frame.opcode() == Frames.CLOSE;
    if (frame.opcode() < Frames.CLOSE) {
      takenBytes = frame.payload().size();
    }
    return frame;
  }
}
