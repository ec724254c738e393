package dev.tern.inspector.internal;

import java.util.ArrayDeque;
import okio.ByteString;

/** A call's latest WebSocket messages or server-sent events, and a count of them all. */
final class Messages {
  private static final int LONGEST = 64 * 1024;

  /** A message of {@code size} bytes, and those that were kept. */
  record Message(long at, boolean sent, String kind, long size, ByteString kept) {
    boolean isTruncated() {
      return kept.size() < size;
    }

    byte[] shown(Redaction redaction) {
      return redaction.body(kept.toByteArray(), "");
    }

    private long weight() {
      return 96L + kept.size();
    }
  }

  final ArrayDeque<Message> latest = new ArrayDeque<>(0);
  long dropped;
  long bytes;
  private long weight;

  /** Returns how much is kept of one message, where all may weigh {@code limit}. */
  static int longest(int limit) {
    return Math.min(LONGEST, limit / 2);
  }

  /** Drops the oldest messages to stay within {@code limit}, and returns the gain in weight. */
  long add(long at, boolean sent, String kind, ByteString payload, long size, int limit) {
    // A copy, since part of a ByteString may hold on to the whole.
    byte[] start = payload.substring(0, Math.min(payload.size(), longest(limit))).toByteArray();
    Message message = new Message(at, sent, kind, size, ByteString.of(start));
    long before = weight;
    latest.add(message);
    weight += message.weight();
    bytes += kind.equals("close") ? 0 : size;
    while (weight > limit) {
      weight -= latest.remove().weight();
      dropped++;
    }
    return weight - before;
  }

  Messages copy() {
    Messages copy = new Messages();
    copy.latest.addAll(latest);
    copy.dropped = dropped;
    copy.bytes = bytes;
    return copy;
  }
}
