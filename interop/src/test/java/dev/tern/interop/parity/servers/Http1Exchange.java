package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Answer;
import dev.tern.interop.parity.model.Answering.Early;
import dev.tern.interop.parity.model.Fault.Blow;
import dev.tern.interop.parity.model.Heard;
import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Traits;
import dev.tern.testing.Peer;
import dev.tern.testing.ReceivedRequest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;

/** An exchange over HTTP/1.1. */
final class Http1Exchange extends Exchange {
  private static final int SURELY_SENT = 10_000;

  private final Peer peer;
  private final Traits setting;
  private Http1Message message;

  private Http1Exchange(Line line, Heard request, boolean reused) {
    super(line, request, reused);
    this.peer = line.peer;
    this.setting = line.endpoint.setting();
  }

  static void serve(Line line, boolean forwarding) throws IOException, InterruptedException {
    for (boolean reused = false; !line.peer.isClosed(); reused = true) {
      ReceivedRequest head;
      try {
        head = line.peer.readHead().request();
      } catch (AssertionError malformed) {
        // After an early answer, the rest of an upload can stand where a request should.
        line.peer.close();
        return;
      }
      Heard request = new Heard(head.method(), head.target(), head::header, line, forwarding);
      Http1Exchange exchange = new Http1Exchange(line, request, reused);
      exchange.run();
      exchange.closeIfDue();
    }
  }

  private void closeIfDue() throws IOException {
    if (setting.has(Habit.CLOSES_SOON)) {
      Play.dawdle(10);
    }
    if (message == null
        || message.closes
        || setting.has(Habit.CLOSES_AT_ONCE)
        || setting.has(Habit.CLOSES_SOON)) {
      peer.close();
    }
  }

  @Override
  void sendContinue() throws IOException {
    peer.write("HTTP/1.1 100 Continue\r\n\r\n");
  }

  @Override
  byte[] readUpload() throws IOException {
    ByteArrayOutputStream upload = new ByteArrayOutputStream();
    try {
      peer.readBody(upload);
    } catch (AssertionError | NumberFormatException e) {
      throw new IOException("the client sent something else in place of its upload", e);
    }
    return upload.toByteArray();
  }

  @Override
  void sendHead(Answer answer, boolean whole) throws IOException {
    message = new Http1Message(answer, request.method().equals("HEAD"));
    boolean declines =
        request.get("content-type") != null
            && (traits.has(Early.THEN_CLOSES) || traits.has(Early.THEN_STOPS_READING));
    if (declines || setting.has(Habit.SAYS_CLOSE) || "close".equals(request.get("connection"))) {
      message.thenClose();
    }
    FieldQuirk field = traits.get(FieldQuirk.class);
    if (field != null) {
      message.add(field.field + ": " + field.value);
    }
    Http1Quirk quirk = traits.get(Http1Quirk.class);
    if (quirk != null) {
      quirk.applyTo(message);
    }
    if (message.contradictsItself || message.hasContentThatItsHeadDenies()) {
      line.ledger.spoiledBody(call);
    }
    if (setting.has(Habit.RENEWS_KEYS) && peer.isTls()) {
      peer.tlsSocket().startHandshake();
    }
    send(message.head(), whole);
  }

  @Override
  void sendBody(boolean whole) throws IOException {
    Play.dawdle(message.pauseBeforeBody);
    send(message.body(), whole);
  }

  private void send(byte[] bytes, boolean whole) throws IOException {
    peer.write(whole ? bytes : Arrays.copyOf(bytes, bytes.length / 2));
  }

  @Override
  boolean converse(Answer answer) throws IOException {
    if (request.get("upgrade") == null) {
      return false;
    }
    traits.get(SocketQuirk.class, SocketQuirk.PLAIN).converse(peer, request);
    return true;
  }

  @Override
  void declineUpload(boolean closing) throws IOException, InterruptedException {
    if (closing) {
      // Closing over unread bytes resets the connection, which drops what has not left yet.
      if (message.length > SURELY_SENT) {
        line.ledger.spoiledBody(call);
      }
      peer.close();
    } else {
      peer.stall();
    }
  }

  @Override
  void strike(Blow blow) throws IOException, InterruptedException {
    line.strike(blow, call);
    if (!peer.isClosed()) {
      peer.stall();
    }
  }
}
