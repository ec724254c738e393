package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import okio.Buffer;

/** An HTTP/2 response in parts, which a quirk may change before they are sent. */
final class Http2Message {
  final int id;
  final int code;
  final int length;
  final byte[] content;
  final List<Frame> before = new ArrayList<>();
  final List<String> fields = new ArrayList<>();
  final List<Frame> end = new ArrayList<>();
  byte[] blockStart = {};
  byte[] blockEnd = {};
  int fragmentSize = Frame.MAX_PAYLOAD;
  int frameSize = Frame.MAX_PAYLOAD;
  int padding;
  boolean ignoresWindow;
  boolean warnsOfShutdown;
  boolean contradictsItself;

  Http2Message(int id, Answer answer, boolean toHead) {
    this.id = id;
    this.code = answer.code();
    this.length = answer.content().length;
    this.content = toHead ? new byte[0] : answer.content();
    add(":status", "%03d".formatted(code)).fields.addAll(answer.fields());
    end.add(new Frame(Frame.DATA, Frame.END_STREAM, id, new byte[0]));
  }

  static Frame headers(int id, int flags, List<String> fields) {
    return new Frame(Frame.HEADERS, flags | Frame.END_HEADERS, id, Frame.block(fields));
  }

  Http2Message add(String name, String value) {
    fields.addAll(List.of(name, value));
    return this;
  }

  /** Adds a content-length, in which {@code %d} is the body's. */
  Http2Message length(String format) {
    return add("content-length", format.formatted(length));
  }

  Http2Message trailers(String... trailers) {
    end.set(0, headers(id, Frame.END_STREAM, List.of(trailers)));
    return this;
  }

  List<Frame> head() {
    byte[] block =
        new Buffer().write(blockStart).write(Frame.block(fields)).write(blockEnd).readByteArray();
    List<Frame> frames = new ArrayList<>(before);
    for (int at = 0; at < block.length; at += fragmentSize) {
      int to = Math.min(block.length, at + fragmentSize);
      int type = at == 0 ? Frame.HEADERS : Frame.CONTINUATION;
      int flags = to == block.length ? Frame.END_HEADERS : 0;
      frames.add(new Frame(type, flags, id, Arrays.copyOfRange(block, at, to)));
    }
    return frames;
  }

  Frame data(byte[] bytes) {
    if (padding == 0) {
      return new Frame(Frame.DATA, 0, id, bytes);
    }
    Buffer padded = new Buffer().writeByte(padding).write(bytes).write(new byte[padding]);
    return new Frame(Frame.DATA, Frame.PADDED, id, padded.readByteArray());
  }
}
