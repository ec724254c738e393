package dev.tern.internal.http2;

import static dev.tern.internal.http2.ErrorCode.FRAME_SIZE_ERROR;
import static dev.tern.internal.http2.ErrorCode.PROTOCOL_ERROR;
import static dev.tern.internal.http2.Frames.intAt;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;

/**
 * Turns the bytes of a connection, cut anywhere, into calls on a {@link FrameListener}. DATA passes
 * through without being copied. It expects our settings to leave the frame size and the header
 * table size at their defaults. Not thread-safe.
 */
public final class FrameReader {
  private static final int MAX_DEBUG_TEXT = 256;

  private enum Expecting {
    CLIENT_PREFACE,
    FRAME_HEADER,
    PAYLOAD,
    PAD_LENGTH,
    DATA,
    PADDING
  }

  private final FrameListener listener;
  private final HeaderBlockReader headerBlock;
  private final boolean client;
  private Expecting expecting;
  private boolean settingsSeen;

  /** Holds a frame header or payload that arrives in pieces. */
  private byte[] partial = new byte[32];

  private int partialSize;

  // The frame being read.
  private int type;
  private int flags;
  private int streamId;
  private int remaining;
  private int padding;

  private FrameReader(FrameListener listener, int maxHeaderListSize, Expecting first) {
    this.listener = listener;
    this.headerBlock = new HeaderBlockReader(listener, maxHeaderListSize);
    this.expecting = first;
    this.client = first == Expecting.FRAME_HEADER;
  }

  /** Returns a reader for a client, of what a server sends. */
  public static FrameReader forClient(FrameListener listener, int maxHeaderListSize) {
    return new FrameReader(listener, maxHeaderListSize, Expecting.FRAME_HEADER);
  }

  /** Returns a reader for a server, of what a client sends from its preface on. */
  public static FrameReader forServer(FrameListener listener, int maxHeaderListSize) {
    return new FrameReader(listener, maxHeaderListSize, Expecting.CLIENT_PREFACE);
  }

  /**
   * Consumes all the bytes given.
   *
   * @throws Violation if the connection must end; the reader is then of no further use
   */
  public void read(byte[] bytes, int offset, int count) throws IOException {
    int end = offset + count;
    for (int at = offset; at < end; ) {
      at +=
          switch (expecting) {
            case CLIENT_PREFACE -> gather(Frames.CLIENT_PREFACE.length, bytes, at, end - at);
            case FRAME_HEADER -> gather(Frames.HEADER_SIZE, bytes, at, end - at);
            case PAYLOAD -> gather(remaining, bytes, at, end - at);
            case PAD_LENGTH -> readPadLength(bytes, at);
            case DATA -> readData(bytes, at, Math.min(remaining, end - at));
            case PADDING -> skipPadding(Math.min(padding, end - at));
          };
    }
  }

  /** Handles the next {@code needed} bytes once they are all here, in place if they came whole. */
  private int gather(int needed, byte[] bytes, int at, int available) throws IOException {
    if (partialSize == 0 && available >= needed) {
      onGathered(bytes, at);
      return needed;
    }
    if (partial.length < needed) {
      partial = new byte[needed];
    }
    int taken = Math.min(needed - partialSize, available);
    System.arraycopy(bytes, at, partial, partialSize, taken);
    partialSize += taken;
    if (partialSize == needed) {
      partialSize = 0;
      onGathered(partial, 0);
    }
    return taken;
  }

  private void onGathered(byte[] bytes, int at) throws IOException {
    Expecting gathered = expecting;
    expecting = Expecting.FRAME_HEADER;
    try {
      switch (gathered) {
        case CLIENT_PREFACE -> checkPreface(bytes, at);
        case FRAME_HEADER -> readFrameHeader(bytes, at);
        default -> readPayload(bytes, at, remaining);
      }
    } catch (Violation violation) {
      report(violation);
    }
  }

  private void report(Violation violation) throws IOException {
    if (violation.endsConnection()) {
      throw violation;
    }
    listener.onStreamViolation(violation);
  }

  private static void checkPreface(byte[] bytes, int at) throws Violation {
    for (int i = 0; i < Frames.CLIENT_PREFACE.length; i++) {
      if (bytes[at + i] != Frames.CLIENT_PREFACE[i]) {
        throw protocolError("something other than the HTTP/2 connection preface");
      }
    }
  }

  private void readFrameHeader(byte[] bytes, int at) throws IOException {
    remaining = intAt(bytes, at) >>> 8;
    type = bytes[at + 3] & 0xFF;
    flags = bytes[at + 4] & 0xFF;
    streamId = intAt(bytes, at + 5) & Integer.MAX_VALUE;
    padding = 0;
    if (!settingsSeen && (type != Frames.SETTINGS || (has(Frames.ACK) && !client))) {
      boolean http1 = new String(bytes, at, 5, ISO_8859_1).equals("HTTP/");
      throw protocolError(
          (http1 ? "an HTTP/1 response" : Frames.name(type)) + " in place of HTTP/2 SETTINGS");
    }
    settingsSeen = true;
    checkFrameHeader();
    if (remaining == 0) {
      readPayload(bytes, at, 0);
    } else if (type != Frames.DATA) {
      expecting = Expecting.PAYLOAD;
    } else {
      expecting = has(Frames.PADDED) ? Expecting.PAD_LENGTH : Expecting.DATA;
    }
  }

  private void checkFrameHeader() throws Violation {
    int unfinished = headerBlock.unfinishedStream();
    if (unfinished != 0 && (type != Frames.CONTINUATION || streamId != unfinished)) {
      throw protocolError(describeFrame() + " inside the headers of stream " + unfinished);
    }
    boolean placed =
        switch (type) {
          case Frames.DATA, Frames.HEADERS, Frames.PRIORITY, Frames.RST_STREAM -> streamId != 0;
          case Frames.SETTINGS, Frames.PING, Frames.GOAWAY -> streamId == 0;
          case Frames.CONTINUATION -> unfinished != 0;
          case Frames.PUSH_PROMISE -> client && streamId != 0;
          default -> true;
        };
    if (!placed) {
      throw protocolError("an unexpected " + describeFrame());
    }
    boolean sized =
        switch (type) {
          case Frames.DATA -> remaining >= padLengthSize();
          case Frames.HEADERS -> remaining >= padLengthSize() + prioritySize();
          case Frames.PUSH_PROMISE -> remaining >= padLengthSize() + 4;
          case Frames.RST_STREAM, Frames.WINDOW_UPDATE -> remaining == 4;
          case Frames.SETTINGS ->
              has(Frames.ACK) ? remaining == 0 : remaining % Settings.ENTRY_SIZE == 0;
          case Frames.PING -> remaining == 8;
          case Frames.GOAWAY -> remaining >= 8;
          default -> true;
        };
    if (!sized || remaining > Frames.MAX_PAYLOAD) {
      throw Violation.ofConnection(
          FRAME_SIZE_ERROR, describeFrame() + " with a length of " + remaining);
    }
  }

  private int readPadLength(byte[] bytes, int at) throws IOException {
    padding = bytes[at] & 0xFF;
    remaining = lengthWithoutPadding(remaining - 1, padding);
    expecting = Expecting.DATA;
    if (remaining == 0) {
      readData(bytes, at, 0);
    }
    return 1;
  }

  private int readData(byte[] bytes, int at, int count) throws IOException {
    remaining -= count;
    boolean last = remaining == 0;
    if (last) {
      expecting = padding > 0 ? Expecting.PADDING : Expecting.FRAME_HEADER;
    }
    try {
      int overhead = last ? padLengthSize() + padding : 0;
      listener.onData(streamId, bytes, at, count, overhead, last && has(Frames.END_STREAM));
    } catch (Violation violation) {
      report(violation);
    }
    return count;
  }

  private int skipPadding(int count) {
    padding -= count;
    if (padding == 0) {
      expecting = Expecting.FRAME_HEADER;
    }
    return count;
  }

  private void readPayload(byte[] bytes, int at, int length) throws IOException {
    switch (type) {
      case Frames.DATA -> readData(bytes, at, 0);
      case Frames.HEADERS -> {
        headerBlock.begin(streamId, has(Frames.END_STREAM));
        readFirstFragment(bytes, at, length, prioritySize());
      }
      case Frames.PUSH_PROMISE -> {
        int promisedId = intAt(bytes, at + padLengthSize()) & Integer.MAX_VALUE;
        if (promisedId == 0 || promisedId % 2 != 0) {
          throw protocolError("a PUSH_PROMISE of stream " + promisedId);
        }
        headerBlock.beginPromise(streamId, promisedId);
        readFirstFragment(bytes, at, length, 4);
      }
      case Frames.CONTINUATION -> headerBlock.add(bytes, at, length, has(Frames.END_HEADERS));
      case Frames.RST_STREAM -> listener.onReset(streamId, ErrorCode.of(intAt(bytes, at)));
      case Frames.SETTINGS -> {
        if (has(Frames.ACK)) {
          listener.onSettingsAck();
        } else {
          listener.onSettings(Settings.parse(bytes, at, length));
        }
      }
      case Frames.PING -> {
        long payload = (long) intAt(bytes, at) << 32 | (intAt(bytes, at + 4) & 0xFFFF_FFFFL);
        listener.onPing(payload, has(Frames.ACK));
      }
      case Frames.GOAWAY ->
          listener.onGoAway(
              intAt(bytes, at) & Integer.MAX_VALUE,
              ErrorCode.of(intAt(bytes, at + 4)),
              Fields.printable(
                  new String(bytes, at + 8, Math.min(length - 8, MAX_DEBUG_TEXT), ISO_8859_1)));
      case Frames.WINDOW_UPDATE -> {
        int increment = intAt(bytes, at) & Integer.MAX_VALUE;
        if (increment == 0) {
          throw Violation.ofStream(streamId, PROTOCOL_ERROR, "a WINDOW_UPDATE of 0");
        }
        listener.onWindowUpdate(streamId, increment);
      }
      default -> {
        if (type == Frames.PRIORITY && length != 5) {
          throw Violation.ofStream(
              streamId, FRAME_SIZE_ERROR, "PRIORITY with a length of " + length);
        }
        listener.onIgnoredFrame();
      }
    }
  }

  private void readFirstFragment(byte[] bytes, int at, int length, int prefixSize)
      throws IOException {
    int skipped = padLengthSize() + prefixSize;
    int padLength = has(Frames.PADDED) ? bytes[at] & 0xFF : 0;
    int count = lengthWithoutPadding(length - skipped, padLength);
    headerBlock.add(bytes, at + skipped, count, has(Frames.END_HEADERS));
  }

  private int lengthWithoutPadding(int length, int padLength) throws Violation {
    if (padLength > length) {
      throw protocolError(describeFrame() + " with more padding than payload");
    }
    return length - padLength;
  }

  private int padLengthSize() {
    return has(Frames.PADDED) ? 1 : 0;
  }

  private int prioritySize() {
    return has(Frames.HAS_PRIORITY) ? 5 : 0;
  }

  private boolean has(int flag) {
    return (flags & flag) != 0;
  }

  private String describeFrame() {
    return Frames.name(type) + " on stream " + streamId;
  }

  private static Violation protocolError(String reason) {
    return Violation.ofConnection(PROTOCOL_ERROR, reason);
  }
}
