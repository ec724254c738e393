package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Fields;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.transport.Head;
import dev.tern.internal.transport.Stream;
import java.util.List;
import okhttp3.Headers;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * A response as its frames arrive, held to the grammar of RFC 9113 §8.1: interim heads, a final
 * head, a body of the declared length, and perhaps trailers.
 */
final class IncomingResponse {
  final ReceiveBuffer body = new ReceiveBuffer();

  private final Protocol protocol;
  private boolean answersHeadRequest;
  private int interimCount;
  private boolean mayContinue;
  private @Nullable Head head;
  private boolean bodiless;
  private long received;

  /** Set when the response is whole. */
  private @Nullable Headers trailers;

  IncomingResponse(Protocol protocol) {
    this.protocol = protocol;
  }

  void expectAnswerTo(String method) {
    answersHeadRequest = method.equals("HEAD");
  }

  int interimCount() {
    return interimCount;
  }

  /** Whether {@code 100 Continue} has come. */
  boolean mayContinue() {
    return mayContinue;
  }

  @Nullable Head head() {
    return head;
  }

  boolean isWhole() {
    return trailers != null;
  }

  /** Returns the trailers once the whole body has been read. */
  @Nullable Headers trailers() {
    return body.size() == 0 ? trailers : null;
  }

  /** Drops what is unread. If there was any, the response will never count as whole. */
  void discard() {
    if (body.size() > 0) {
      trailers = null;
    }
    body.clear();
  }

  void onHeaders(int id, List<String> fields, boolean end) throws Violation {
    if (head != null) {
      if (!end) {
        throw malformed(id, "trailers that do not end the stream");
      }
      finish(id, new Headers(Fields.regular(id, fields, 0)));
      return;
    }
    int status = Fields.status(id, fields);
    if (status < 200) {
      onInterim(id, status, end);
      return;
    }
    String[] regular = Fields.regular(id, fields, 1);
    // RFC 9110 §6.4.1: these have no content, whatever their headers say.
    bodiless = answersHeadRequest || status == 204 || status == 304;
    long length = bodiless ? 0 : Fields.contentLength(id, regular);
    head = new Head(protocol, status, "", new Headers(regular), length);
    if (end || bodiless) {
      finish(id, Headers.EMPTY);
    }
  }

  private void onInterim(int id, int status, boolean end) throws Violation {
    if (end) {
      throw malformed(id, "an interim response, " + status + ", and no final one");
    }
    if (++interimCount > Stream.MAX_INTERIM_RESPONSES) {
      throw Violation.ofStream(
          id,
          ErrorCode.ENHANCE_YOUR_CALM,
          "interim responses past the limit of " + Stream.MAX_INTERIM_RESPONSES);
    }
    mayContinue |= status == 100;
  }

  void onData(int id, byte[] bytes, int offset, int count, boolean end) throws Violation {
    if (head == null) {
      throw malformed(id, "DATA before the response's headers");
    }
    if (bodiless) {
      return;
    }
    received += count;
    if (head.bodyLength() >= 0 && received > head.bodyLength()) {
      // Whoever reads just the declared bytes must not take them for the whole.
      body.clear();
      throw malformed(id, "a body longer than its content-length of " + head.bodyLength());
    }
    body.write(bytes, offset, count);
    if (end) {
      finish(id, Headers.EMPTY);
    }
  }

  /** Some servers end a stream with RST_STREAM alone. With a length, that is unambiguous. */
  void onResetWithoutError() {
    if (trailers == null && head != null && received == head.bodyLength()) {
      trailers = Headers.EMPTY;
    }
  }

  private void finish(int id, Headers last) throws Violation {
    if (head != null && received < head.bodyLength()) {
      throw malformed(
          id, "the end of the body after " + received + " of " + head.bodyLength() + " bytes");
    }
    trailers = last;
  }

  private static Violation malformed(int id, String reason) {
    return Violation.ofStream(id, ErrorCode.PROTOCOL_ERROR, reason);
  }
}
