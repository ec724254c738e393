package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Answer;
import dev.tern.interop.parity.model.Answering.Early;
import dev.tern.interop.parity.model.Asking.Upload;
import dev.tern.interop.parity.model.Content;
import dev.tern.interop.parity.model.Fault.Blow;
import dev.tern.interop.parity.model.Heard;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * An exchange on one HTTP/2 stream. It obeys the client's windows, and opens its own as it reads.
 */
final class Http2Exchange extends Exchange {
  private final Http2Connection connection;
  private final int id;
  private Http2Message message;

  // Guarded by the connection.
  private final ByteArrayOutputStream unread = new ByteArrayOutputStream();
  private long credit;
  private boolean requestEnded;
  private boolean responseEnded;
  private boolean reset;

  Http2Exchange(Http2Connection connection, Frame headers, Heard request, boolean reused) {
    super(connection.line, request, reused);
    this.connection = connection;
    this.id = headers.stream();
    this.requestEnded = headers.has(Frame.END_STREAM);
  }

  void runQuietly() {
    try {
      synchronized (line.endpoint.setting().has(Greeting.ONE_THREAD) ? line : this) {
        run();
      }
    } catch (IOException | InterruptedException streamIsOver) {
      // Either side may end it at any point.
    }
  }

  boolean isOpen() {
    return !reset && !(requestEnded && responseEnded);
  }

  void take(Frame frame) {
    if (frame.type() == Frame.DATA) {
      unread.writeBytes(frame.payload());
      requestEnded |= frame.has(Frame.END_STREAM);
    }
    credit += frame.type() == Frame.WINDOW_UPDATE ? frame.intAt(0) : 0;
    reset |= frame.type() == Frame.RST_STREAM;
  }

  @Override
  void sendContinue() throws IOException {
    connection.send(Http2Message.headers(id, 0, List.of(":status", "100")));
  }

  @Override
  byte[] readUpload() throws IOException, InterruptedException {
    ByteArrayOutputStream upload = new ByteArrayOutputStream();
    for (byte[] piece = readPiece(); piece.length > 0; piece = readPiece()) {
      upload.writeBytes(piece);
    }
    return upload.toByteArray();
  }

  /** Returns the next bytes of the upload, or none at its end. */
  private byte[] readPiece() throws IOException, InterruptedException {
    byte[] piece;
    boolean more;
    synchronized (connection) {
      while (unread.size() == 0 && !requestEnded) {
        await();
      }
      piece = unread.toByteArray();
      unread.reset();
      more = !requestEnded;
    }
    if (more) {
      connection.send(Frame.ofInts(Frame.WINDOW_UPDATE, id, piece.length));
    }
    return piece;
  }

  private void await() throws IOException, InterruptedException {
    if (reset) {
      throw new IOException("the client reset the stream");
    }
    connection.wait();
  }

  @Override
  void sendHead(Answer answer, boolean whole) throws IOException {
    message = new Http2Message(id, answer, request.method().equals("HEAD"));
    FieldQuirk field = traits.get(FieldQuirk.class);
    if (field != null) {
      message.add(field.field, field.value);
    }
    Http2Quirk quirk = traits.get(Http2Quirk.class);
    if (quirk != null) {
      quirk.applyTo(message);
    }
    if (message.contradictsItself) {
      line.ledger.spoiledBody(call);
    }
    // RFC 9113 §6.5.2 counts 32 bytes for each pair of a name and a value.
    if (message.fields.stream().mapToInt(text -> text.length() + 16).sum()
        > connection.headListLimit) {
      line.ledger.passedLimit(call);
    }
    if (message.warnsOfShutdown) {
      connection.send(connection.goAway());
    }
    if (whole) {
      connection.send(message.head());
    } else {
      connection.send(Arrays.copyOf(message.head().get(0).bytes(), 10), true);
    }
  }

  @Override
  void sendBody(boolean whole) throws IOException, InterruptedException {
    byte[] content = message.content;
    sendData(whole ? content : Arrays.copyOf(content, content.length / 2));
    if (whole) {
      endResponse(message.end);
    }
  }

  private void sendData(byte[] bytes) throws IOException, InterruptedException {
    for (int at = 0, count; at < bytes.length; at += count) {
      int overhead = message.padding == 0 ? 0 : message.padding + 1;
      synchronized (connection) {
        while (room() <= overhead || reset) {
          await();
        }
        count = (int) Math.min(Math.min(room(), message.frameSize) - overhead, bytes.length - at);
        credit -= count + overhead;
        connection.sendWindow -= count + overhead;
      }
      connection.send(message.data(Arrays.copyOfRange(bytes, at, at + count)));
    }
  }

  /** A server that ignores flow control sends what fits the window that OkHttp grants. */
  private long room() {
    return message.ignoresWindow
        ? Integer.MAX_VALUE
        : Math.min(connection.sendWindow, connection.initialSendWindow + credit);
  }

  private void endResponse(List<Frame> end) throws IOException {
    synchronized (connection) {
      responseEnded = true;
    }
    connection.send(end);
  }

  @Override
  boolean converse(Answer answer) throws IOException, InterruptedException {
    if (!traits.has(Early.ECHOES) || request.get("content-type") == null) {
      return false;
    }
    message = new Http2Message(id, answer, false);
    int code = Answer.allowsContent(answer.code()) ? answer.code() : 200;
    connection.send(Http2Message.headers(id, 0, List.of(":status", "" + code, "x-echo", "yes")));
    ByteArrayOutputStream echo = new ByteArrayOutputStream();
    for (byte[] piece = readPiece(); piece.length > 0; piece = readPiece()) {
      echo.writeBytes(piece);
      sendData(piece);
    }
    // OkHttp can end a request without its upload, and the echo of that is not the answer.
    if (echo.size() == traits.get(Upload.class, Upload.SMALL).bytes) {
      line.ledger.answered(call, code, Content.digest(echo.toByteArray()), true);
    }
    endResponse(message.end);
    return true;
  }

  @Override
  void declineUpload(boolean closing) throws IOException {
    if (closing) {
      reset(0);
    }
  }

  @Override
  void strike(Blow blow) throws IOException {
    switch (blow) {
      case IGNORE_STREAM -> {}
      case END_STREAM_BY_RESET -> reset(0);
      case FAIL_STREAM -> reset(2);
      case REFUSE_STREAM -> reset(Http2Connection.REFUSED_STREAM);
      case CANCEL_STREAM -> reset(8);
      case CALM_STREAM -> reset(11);
      case REQUIRE_HTTP1 -> reset(13);
      case GO_AWAY_WITHOUT -> connection.send(connection.goAwayWithout(id));
      case GO_AWAY_AND_CLOSE -> {
        connection.send(connection.goAway());
        line.strike(Blow.CLOSE, call);
      }
      default -> line.strike(blow, call);
    }
  }

  private void reset(int code) throws IOException {
    synchronized (connection) {
      reset = true;
    }
    connection.send(Frame.ofInts(Frame.RST_STREAM, id, code));
  }
}
