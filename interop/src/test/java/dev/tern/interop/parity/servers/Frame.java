package dev.tern.interop.parity.servers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import okio.Buffer;

/** An HTTP/2 frame (RFC 9113 §4.1), with no check on what it holds. */
@SuppressWarnings("ArrayRecordComponent")
record Frame(int type, int flags, int stream, byte[] payload) {
  static final int DATA = 0;
  static final int HEADERS = 1;
  static final int PRIORITY = 2;
  static final int RST_STREAM = 3;
  static final int SETTINGS = 4;
  static final int PUSH_PROMISE = 5;
  static final int PING = 6;
  static final int GOAWAY = 7;
  static final int WINDOW_UPDATE = 8;
  static final int CONTINUATION = 9;

  static final int END_STREAM = 1;
  static final int ACK = 1;
  static final int END_HEADERS = 4;
  static final int PADDED = 8;

  static final int MAX_PAYLOAD = 16_384;

  static Frame read(DataInputStream in) throws IOException {
    int lengthAndType = in.readInt();
    int flags = in.readUnsignedByte();
    int stream = in.readInt();
    byte[] payload = new byte[lengthAndType >>> 8];
    in.readFully(payload);
    return new Frame(lengthAndType & 0xFF, flags, stream, payload);
  }

  static Frame ofInts(int type, int stream, int... values) {
    ByteBuffer payload = ByteBuffer.allocate(values.length * 4);
    payload.asIntBuffer().put(values);
    return new Frame(type, 0, stream, payload.array());
  }

  /** Returns SETTINGS for identifiers and values in turn. */
  static Frame settings(int... entries) {
    Buffer payload = new Buffer();
    for (int i = 0; i < entries.length; i += 2) {
      payload.writeShort(entries[i]).writeInt(entries[i + 1]);
    }
    return new Frame(SETTINGS, 0, 0, payload.readByteArray());
  }

  /** Returns names and values in turn as HPACK's plain literals. */
  static byte[] block(List<String> fields) {
    Buffer block = new Buffer();
    for (int i = 0; i < fields.size(); i++) {
      if (i % 2 == 0) {
        block.writeByte(0);
      }
      int size = fields.get(i).length();
      block.writeByte(Math.min(size, 127));
      for (int rest = size - 127; rest >= 0; rest = rest < 128 ? -1 : rest >> 7) {
        block.writeByte(rest < 128 ? rest : rest | 128);
      }
      block.writeString(fields.get(i), ISO_8859_1);
    }
    return block.readByteArray();
  }

  boolean has(int flag) {
    return (flags & flag) != 0;
  }

  int intAt(int offset) {
    return ByteBuffer.wrap(payload).getInt(offset);
  }

  byte[] bytes() {
    return ByteBuffer.allocate(9 + payload.length)
        .putInt(payload.length << 8 | type)
        .put((byte) flags)
        .putInt(stream)
        .put(payload)
        .array();
  }
}
