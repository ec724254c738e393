package dev.tern.internal.sse;

import dev.tern.internal.platform.Platform;
import java.io.IOException;
import java.net.ProtocolException;
import okio.Buffer;
import okio.BufferedSource;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Parses {@code text/event-stream} as the HTML Standard §9.2.6 does, never reading past an event.
 */
final class EventParser {
  /** Decoding takes up to five times the size of the bytes, in large pieces. */
  private static final long MAX_EVENT_MEBIBYTES =
      Math.max(1, Platform.withinHeap(64 << 20, 16) >> 20);

  private static final ByteString LINE_ENDS = ByteString.encodeUtf8("\r\n");
  private static final ByteString BYTE_ORDER_MARK = ByteString.decodeHex("efbbbf");

  record Event(@Nullable String id, @Nullable String type, String data) {}

  private final Buffer line = new Buffer();
  private final Buffer data = new Buffer();
  private boolean firstLine = true;
  private boolean afterCarriageReturn;
  private boolean hasData;
  private @Nullable String type;
  private @Nullable String pendingId;

  /**
   * The ID to resume from. One in an unfinished event does not count, or that event would be lost.
   */
  private @Nullable String lastId;

  /** The ID that events carry. As in OkHttp, one in a block without data is not among them. */
  private @Nullable String eventId;

  private boolean hasId;
  private long retryMillis = -1;

  EventParser(@Nullable String lastId) {
    this.lastId = lastId;
    this.eventId = lastId;
  }

  @Nullable String lastId() {
    return lastId;
  }

  boolean isOverLimit() {
    return line.size() + data.size() > MAX_EVENT_MEBIBYTES << 20;
  }

  long retryMillis() {
    return retryMillis;
  }

  /** Returns the next event, or null at the end of the stream, which discards an unfinished one. */
  @Nullable Event next(BufferedSource source) throws IOException {
    while (readLine(source)) {
      if (line.size() > 0) {
        acceptField();
        line.clear();
        continue;
      }
      if (hasId) {
        lastId = pendingId;
        eventId = hasData ? pendingId : eventId;
      }
      Event event = hasData ? new Event(eventId, type, data.readUtf8()) : null;
      hasId = false;
      type = null;
      hasData = false;
      if (event != null) {
        return event;
      }
    }
    return null;
  }

  private boolean readLine(BufferedSource source) throws IOException {
    Buffer arrived = source.getBuffer();
    while (source.request(1)) {
      // Looking for the LF only now means that a stream with bare CRs is never an event behind.
      boolean secondHalf = afterCarriageReturn && arrived.getByte(0) == '\n';
      afterCarriageReturn = false;
      if (secondHalf) {
        arrived.skip(1);
        continue;
      }
      long end = arrived.indexOfElement(LINE_ENDS);
      line.write(arrived, end < 0 ? arrived.size() : end);
      if (isOverLimit()) {
        throw new ProtocolException(
            "server-sent event is over the limit of " + MAX_EVENT_MEBIBYTES + " MiB");
      }
      if (end >= 0) {
        afterCarriageReturn = arrived.readByte() == '\r';
        if (firstLine && line.rangeEquals(0, BYTE_ORDER_MARK)) {
          line.skip(BYTE_ORDER_MARK.size());
        }
        firstLine = false;
        return true;
      }
    }
    return false;
  }

  private void acceptField() throws IOException {
    long colon = line.indexOf((byte) ':');
    String name = line.readUtf8(colon < 0 ? line.size() : colon);
    if (colon >= 0) {
      line.skip(line.size() > 1 && line.getByte(1) == ' ' ? 2 : 1);
    }
    switch (name) {
      case "data" -> {
        if (hasData) {
          data.writeByte('\n');
        }
        hasData = true;
        data.writeAll(line);
      }
      case "event" -> type = valueOrNull();
      case "id" -> {
        if (line.indexOf((byte) 0) < 0) {
          hasId = true;
          pendingId = valueOrNull();
        }
      }
      case "retry" -> acceptRetry();
      default -> {}
    }
  }

  private @Nullable String valueOrNull() {
    return line.size() == 0 ? null : line.readUtf8();
  }

  private void acceptRetry() throws IOException {
    long millis = -1;
    while (!line.exhausted()) {
      int digit = line.readByte() - '0';
      if (digit < 0 || digit > 9) {
        return;
      }
      millis = Math.min(Math.max(millis, 0) * 10 + digit, Integer.MAX_VALUE);
    }
    if (millis >= 0) {
      retryMillis = millis;
    }
  }
}
