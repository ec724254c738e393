package dev.tern.internal.multiplex;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.FrameListener;
import dev.tern.internal.http2.FrameReader;
import dev.tern.internal.http2.FrameWriter;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.http2.Violation;
import dev.tern.testing.Peer;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The server's end of one HTTP/2 connection, which a test drives frame by frame. It answers nothing
 * by itself, not even a PING. A frame that no step has asked for yet waits for a later step.
 */
final class Http2Peer {
  sealed interface Frame {}

  record Head(int stream, List<String> fields, boolean end) implements Frame {
    String get(String name) {
      int at = fields.indexOf(name);
      return at < 0 ? null : fields.get(at + 1);
    }
  }

  @SuppressWarnings("ArrayRecordComponent")
  record Data(int stream, byte[] bytes, boolean end) implements Frame {}

  record Reset(int stream, ErrorCode code) implements Frame {}

  record Ping(long payload, boolean ack) implements Frame {}

  record GoAway(ErrorCode code, String text) implements Frame {}

  private final Peer socket;
  private final FrameWriter writer = new FrameWriter();
  private final FrameReader reader = FrameReader.forServer(new Recorder(), 1 << 20);
  private final byte[] buffer = new byte[16_384];
  private final List<Frame> unclaimed = new ArrayList<>();
  private final Map<Integer, Long> credit = new HashMap<>();
  private Settings clientSettings;
  private long pings;

  Http2Peer(Peer socket) throws IOException {
    this.socket = socket;
    socket.tcpSocket().setSoTimeout(30_000);
    if (socket.isTls()) {
      socket.tlsSocket().setHandshakeApplicationProtocolSelector((tls, offered) -> "h2");
    }
    while (clientSettings == null) {
      readMore();
    }
  }

  Peer socket() {
    return socket;
  }

  Settings clientSettings() {
    return clientSettings;
  }

  /** Sends the server's preface, and acknowledges the client's. */
  Http2Peer greet(Settings settings) throws IOException {
    return send(
        frames -> {
          frames.settings(settings);
          frames.acknowledge(clientSettings);
        });
  }

  /** Sends any frames, in one write. */
  Http2Peer send(Consumer<FrameWriter> frames) throws IOException {
    frames.accept(writer);
    socket.write(writer.takeBytes());
    return this;
  }

  Http2Peer head(int stream, int status, String... fields) throws IOException {
    return send(frames -> frames.headers(stream, response(status, fields), false));
  }

  /** Sends a response that ends with its headers. */
  Http2Peer headOnly(int stream, int status, String... fields) throws IOException {
    return send(frames -> frames.headers(stream, response(status, fields), true));
  }

  Http2Peer data(int stream, String text) throws IOException {
    return data(stream, text.getBytes(UTF_8), false);
  }

  Http2Peer end(int stream, String text) throws IOException {
    return data(stream, text.getBytes(UTF_8), true);
  }

  /** Sends DATA whatever the client's windows say. */
  Http2Peer data(int stream, byte[] bytes, boolean end) throws IOException {
    credit.merge(stream, (long) -bytes.length, Long::sum);
    credit.merge(0, (long) -bytes.length, Long::sum);
    return send(frames -> frames.data(stream, bytes, 0, bytes.length, end));
  }

  /** Sends the rest of a body as the client's windows allow. */
  Http2Peer flow(int stream, byte[] bytes) throws IOException {
    for (int at = 0; at < bytes.length; ) {
      while (window(stream) == 0) {
        readMore();
      }
      int next = (int) Math.min(at + window(stream), bytes.length);
      data(stream, Arrays.copyOfRange(bytes, at, next), next == bytes.length);
      at = next;
    }
    return this;
  }

  /** Returns how many bytes the client has allowed on a stream, in the frames read so far. */
  long window(int stream) {
    int initial = clientSettings.get(Settings.INITIAL_WINDOW_SIZE, Settings.DEFAULT_WINDOW);
    return Math.min(
        initial + credit.getOrDefault(stream, 0L),
        Settings.DEFAULT_WINDOW + credit.getOrDefault(0, 0L));
  }

  Http2Peer trailers(int stream, String... fields) throws IOException {
    return send(frames -> frames.headers(stream, List.of(fields), true));
  }

  Http2Peer respond(int stream, String body) throws IOException {
    return head(stream, 200).end(stream, body);
  }

  /** Answers the next request. */
  Http2Peer answer(String body) throws IOException {
    return respond(readHead().stream(), body);
  }

  Http2Peer reset(int stream, ErrorCode code) throws IOException {
    return send(frames -> frames.reset(stream, code));
  }

  Http2Peer goAway(int lastStream, ErrorCode code) throws IOException {
    return send(frames -> frames.goAway(lastStream, code, ""));
  }

  /** Lets the client send {@code count} more bytes on the stream and on the connection. */
  Http2Peer allow(int stream, int count) throws IOException {
    return send(
        frames -> {
          frames.windowUpdate(0, count);
          frames.windowUpdate(stream, count);
        });
  }

  Head readHead() throws IOException {
    return read(Head.class);
  }

  /** Reads a request body to its end. */
  byte[] readBody(int stream) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Data data;
    do {
      data = read(Data.class, frame -> frame.stream() == stream);
      body.writeBytes(data.bytes());
    } while (!data.end());
    return body.toByteArray();
  }

  String readText(int stream) throws IOException {
    return new String(readBody(stream), UTF_8);
  }

  /** Reads exactly {@code count} bytes of a request body. */
  byte[] readBytes(int stream, int count) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    while (body.size() < count) {
      body.writeBytes(read(Data.class, frame -> frame.stream() == stream).bytes());
    }
    if (body.size() > count) {
      throw new AssertionError("expected " + count + " bytes but got " + body.size());
    }
    return body.toByteArray();
  }

  Http2Peer answerPing() throws IOException {
    Ping ping = read(Ping.class, frame -> !frame.ack());
    return send(frames -> frames.ping(ping.payload(), true));
  }

  /** Returns once the client has handled all that was sent, and its replies have been read. */
  Http2Peer sync() throws IOException {
    Ping answer = new Ping(++pings, true);
    send(frames -> frames.ping(answer.payload(), false)).read(Ping.class, answer::equals);
    return this;
  }

  /** Returns the frames that have been read and that no step has asked for. */
  List<Frame> unclaimed() {
    return List.copyOf(unclaimed);
  }

  /** Reads until the client closes the connection. */
  Http2Peer awaitHangUp() {
    try {
      while (true) {
        readMore();
      }
    } catch (IOException expected) {
      return this;
    }
  }

  <T extends Frame> T read(Class<T> type) throws IOException {
    return read(type, frame -> true);
  }

  <T extends Frame> T read(Class<T> type, Predicate<T> wanted) throws IOException {
    while (true) {
      for (Iterator<Frame> frames = unclaimed.iterator(); frames.hasNext(); ) {
        Frame frame = frames.next();
        if (type.isInstance(frame) && wanted.test(type.cast(frame))) {
          frames.remove();
          return type.cast(frame);
        }
      }
      readMore();
    }
  }

  private void readMore() throws IOException {
    try {
      int count = socket.input().read(buffer);
      if (count < 0) {
        throw new EOFException("the client hung up");
      }
      reader.read(buffer, 0, count);
    } catch (SocketTimeoutException | Violation e) {
      throw new AssertionError("the client did not send what it should", e);
    }
  }

  static List<String> response(int status, String... fields) {
    List<String> all = new ArrayList<>(List.of(":status", Integer.toString(status)));
    all.addAll(List.of(fields));
    return all;
  }

  private final class Recorder implements FrameListener {
    @Override
    public void onHeaders(int streamId, List<String> fields, boolean endStream) {
      unclaimed.add(new Head(streamId, List.copyOf(fields), endStream));
    }

    @Override
    public void onData(
        int streamId, byte[] bytes, int offset, int count, int padding, boolean endStream) {
      unclaimed.add(
          new Data(streamId, Arrays.copyOfRange(bytes, offset, offset + count), endStream));
    }

    @Override
    public void onReset(int streamId, ErrorCode code) {
      unclaimed.add(new Reset(streamId, code));
    }

    @Override
    public void onSettings(Settings settings) {
      clientSettings = settings;
    }

    @Override
    public void onSettingsAck() {}

    @Override
    public void onPing(long payload, boolean ack) {
      unclaimed.add(new Ping(payload, ack));
    }

    @Override
    public void onGoAway(int lastStreamId, ErrorCode code, String debugText) {
      unclaimed.add(new GoAway(code, debugText));
    }

    @Override
    public void onWindowUpdate(int streamId, int increment) {
      credit.merge(streamId, (long) increment, Long::sum);
    }

    @Override
    public void onStreamViolation(Violation violation) {
      throw new AssertionError(violation);
    }

    @Override
    public void onIgnoredFrame() {}
  }
}
