package dev.tern.internal.wsframe;

import okio.Buffer;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** The numbers of RFC 6455, and the rules that both directions share. */
public final class Frames {
  public static final int TEXT = 1;
  public static final int BINARY = 2;
  public static final int CLOSE = 8;
  public static final int PING = 9;
  public static final int PONG = 10;

  public static final int GOING_AWAY = 1001;
  static final int PROTOCOL_ERROR = 1002;
  public static final int NO_STATUS = 1005;
  static final int INVALID_DATA = 1007;
  static final int TOO_BIG = 1009;
  public static final int EXTENSION_MISMATCH = 1010;

  static final int FIN = 0x80;
  static final int COMPRESSED = 0x40;
  static final int MASKED = 0x80;
  static final int MAX_CONTROL_PAYLOAD = 125;

  private Frames() {}

  /** Returns the {@code Sec-WebSocket-Accept} that answers a {@code Sec-WebSocket-Key} (§4.2.2). */
  public static String acceptFor(String key) {
    return ByteString.encodeUtf8(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").sha1().base64();
  }

  /**
   * Returns the payload of a close frame.
   *
   * @throws IllegalArgumentException if the code may not be sent, or the reason does not fit
   */
  public static ByteString closePayload(int code, @Nullable String reason) {
    String objection = objectionTo(code);
    if (objection != null) {
      throw new IllegalArgumentException(objection);
    }
    Buffer payload = new Buffer().writeShort(code);
    if (reason != null && payload.writeUtf8(reason).size() > MAX_CONTROL_PAYLOAD) {
      throw new IllegalArgumentException("reason.size() > 123: " + reason);
    }
    return payload.readByteString();
  }

  /** Returns why a close code may not appear on the wire (§7.4), or null if it may. */
  static @Nullable String objectionTo(int code) {
    if (code < 1000 || code > 4999) {
      return "Code must be in range [1000,5000): " + code;
    }
    boolean assigned = code <= 1003 || (code >= 1007 && code <= 1014) || code >= 3000;
    return assigned ? null : "Code " + code + " is reserved and may not be used.";
  }

  /** Masks or unmasks in place (§5.3), and returns the key turned to suit the bytes that follow. */
  static int mask(byte[] bytes, int offset, int count, int key) {
    for (int i = offset; i < offset + count; i++) {
      key = Integer.rotateLeft(key, 8);
      bytes[i] ^= (byte) key;
    }
    return key;
  }
}
