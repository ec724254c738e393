package dev.tern.internal.wsframe;

import static java.nio.charset.StandardCharsets.UTF_8;

import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Turns the peer's bytes, cut anywhere, into whole messages and control frames (RFC 6455 §5). */
public final class FrameDecoder {
  /** Hears what the peer sent, in order. */
  public interface Listener {
    void onText(String text);

    void onBinary(ByteString bytes);

    void onPing(ByteString payload);

    void onPong();

    /** The last event: whatever follows a close frame is ignored. */
    void onClose(int code, String reason);
  }

  private final boolean client;
  private final @Nullable DeflateTerms deflate;
  private final Listener listener;
  private final IncomingMessage message;
  private @Nullable Decompressor decompressor;
  private boolean inMessage;
  private boolean compressed;
  private boolean closed;

  // The frame that is arriving.
  private final byte[] header = new byte[14];
  private final byte[] control = new byte[Frames.MAX_CONTROL_PAYLOAD];
  private int headerRead;
  private int headerSize = 2;
  private int controlRead;
  private int opcode;
  private int maskKey;
  private long payloadLeft;

  /**
   * @param client whether this end is the client
   * @param messageLimit the most bytes in a message, after inflating
   */
  public FrameDecoder(
      boolean client, @Nullable DeflateTerms deflate, long messageLimit, Listener listener) {
    this.client = client;
    this.deflate = deflate;
    this.listener = listener;
    this.message = new IncomingMessage(messageLimit);
  }

  /** Decodes the next bytes, which it may overwrite. After a violation, only release it. */
  public void feed(byte[] bytes, int offset, int count) throws Violation {
    int end = offset + count;
    while (offset < end && !closed) {
      if (headerRead < headerSize) {
        acceptHeaderByte(bytes[offset++]);
      } else {
        int piece = (int) Math.min(payloadLeft, end - offset);
        acceptPayload(bytes, offset, piece);
        offset += piece;
      }
      if (headerRead == headerSize && payloadLeft == 0) {
        endFrame();
      }
    }
  }

  /** Returns whether part of a frame has arrived. */
  public boolean isInFrame() {
    return headerRead > 0;
  }

  /** Returns whether a close frame has arrived. */
  public boolean isClosed() {
    return closed;
  }

  /** Frees the unfinished message and the inflater's native memory. */
  public void release() {
    message.discard();
    if (decompressor != null) {
      decompressor.release();
    }
  }

  private void acceptHeaderByte(byte b) throws Violation {
    header[headerRead++] = b;
    if (headerRead == 2) {
      checkOpcodeAndFlags();
      headerSize = 2 + lengthBytes() + (client ? 0 : 4);
    }
    if (headerRead == headerSize) {
      beginPayload();
    }
  }

  private void checkOpcodeAndFlags() throws Violation {
    opcode = header[0] & 0x0f;
    boolean opensMessage = opcode == Frames.TEXT || opcode == Frames.BINARY;
    boolean rsv1 = (header[0] & Frames.COMPRESSED) != 0;
    boolean isControl = opcode >= Frames.CLOSE;
    if (isControl && !isFinal()) {
      throw broken("Control frames must be final.");
    }
    // RFC 7692 §6.1: only the first frame of a message says that it is compressed.
    if (rsv1 && (deflate == null || !opensMessage)) {
      throw broken("Unexpected rsv1 flag");
    }
    if ((header[0] & 0x30) != 0) {
      throw broken((header[0] & 0x20) != 0 ? "Unexpected rsv2 flag" : "Unexpected rsv3 flag");
    }
    if (((header[1] & Frames.MASKED) != 0) == client) {
      throw broken(
          client ? "Server-sent frames must not be masked." : "Client-sent frames must be masked.");
    }
    if (isControl) {
      if (lengthBytes() > 0) {
        throw broken("Control frame must be less than 125B.");
      }
      if (opcode > Frames.PONG) {
        throw broken("Unknown control opcode: " + Integer.toHexString(opcode));
      }
    } else if (inMessage) {
      if (opcode != 0) {
        throw broken("Expected continuation opcode. Got: " + opcode);
      }
    } else if (!opensMessage) {
      throw broken("Unknown opcode: " + opcode);
    } else {
      inMessage = true;
      compressed = rsv1;
      message.begin(opcode == Frames.TEXT);
    }
  }

  private void beginPayload() throws Violation {
    payloadLeft = lengthBytes() == 0 ? header[1] & 0x7f : number(2, lengthBytes());
    if (payloadLeft < 0) {
      throw broken("Frame length 0x" + Long.toHexString(payloadLeft) + " > 0x7FFFFFFFFFFFFFFF");
    }
    if (!client) {
      maskKey = (int) number(headerSize - 4, 4);
    }
    controlRead = 0;
    if (opcode < Frames.CLOSE) {
      message.countWireBytes(headerSize);
      if (!compressed) {
        message.expect(payloadLeft);
      }
    }
  }

  private void acceptPayload(byte[] bytes, int offset, int count) throws Violation {
    payloadLeft -= count;
    if (!client) {
      maskKey = Frames.mask(bytes, offset, count, maskKey);
    }
    if (opcode >= Frames.CLOSE) {
      System.arraycopy(bytes, offset, control, controlRead, count);
      controlRead += count;
      return;
    }
    if (compressed) {
      decompressor().accept(bytes, offset, count, message);
    } else {
      message.append(bytes, offset, count);
    }
    message.countWireBytes(count);
  }

  private void endFrame() throws Violation {
    headerRead = 0;
    headerSize = 2;
    if (opcode == Frames.PING) {
      listener.onPing(ByteString.of(control, 0, controlRead));
    } else if (opcode == Frames.PONG) {
      listener.onPong();
    } else if (opcode == Frames.CLOSE) {
      endClose();
    } else if (isFinal()) {
      inMessage = false;
      if (compressed) {
        decompressor().endMessage(message);
      }
      message.deliver(listener);
    }
  }

  private void endClose() throws Violation {
    int code = Frames.NO_STATUS;
    String reason = "";
    if (controlRead == 1) {
      throw broken("Malformed close payload length of 1.");
    }
    if (controlRead > 1) {
      code = (control[0] & 0xff) << 8 | (control[1] & 0xff);
      String objection = Frames.objectionTo(code);
      if (objection != null) {
        throw broken(objection);
      }
      reason = new String(control, 2, controlRead - 2, UTF_8);
    }
    closed = true;
    listener.onClose(code, reason);
  }

  private Decompressor decompressor() {
    if (decompressor == null) {
      decompressor =
          new Decompressor(
              deflate != null && (client ? deflate.serverForgets() : deflate.clientForgets()));
    }
    return decompressor;
  }

  private boolean isFinal() {
    return (header[0] & Frames.FIN) != 0;
  }

  private int lengthBytes() {
    int length = header[1] & 0x7f;
    return length == 127 ? 8 : length == 126 ? 2 : 0;
  }

  private long number(int offset, int size) {
    long value = 0;
    for (int i = offset; i < offset + size; i++) {
      value = value << 8 | (header[i] & 0xff);
    }
    return value;
  }

  /** The texts are OkHttp's, since programs match on them. */
  private static Violation broken(String what) {
    return new Violation(Frames.PROTOCOL_ERROR, what);
  }
}
