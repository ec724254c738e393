package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.ResponseFields;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.transport.Head;
import dev.tern.internal.transport.InterimCount;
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
  private @Nullable InterimCount interimRate;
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

  /** Whether a final status other than a success has come. */
  boolean isRefusal() {
    return head != null && head.code() >= 300;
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
      if (fields.indexOf(":status") % 2 == 0 && ResponseFields.status(id, fields) != head.code()) {
        // A gateway that answers anew has lost the rest of the first answer.
        throw malformed(id, "a second status inside a response");
      }
      if (end) {
        finish(id, new Headers(ResponseFields.regular(fields)));
      } else {
        countInterim(id); // A block in mid-body means nothing, and changes no byte of it.
      }
      return;
    }
    int status = ResponseFields.status(id, fields);
    if (status / 100 == 1) {
      onInterim(id, status, end);
      return;
    }
    String[] regular = ResponseFields.regular(fields);
    // RFC 9110 §6.4.1: these have no content, whatever their headers say.
    bodiless = answersHeadRequest || status == 204 || status == 304;
    long length = bodiless ? 0 : ResponseFields.contentLength(id, regular);
    head = new Head(protocol, status, "", new Headers(regular), length);
    if (end || bodiless) {
      finish(id, Headers.EMPTY);
    }
  }

  private void onInterim(int id, int status, boolean end) throws Violation {
    if (end) {
      throw malformed(id, "an interim response, " + status + ", and no final one");
    }
    countInterim(id);
    mayContinue |= status == 100;
  }

  private void countInterim(int id) throws Violation {
    interimCount++;
    interimRate = interimRate != null ? interimRate : new InterimCount();
    if (!interimRate.add()) {
      throw Violation.ofStream(
          id, ErrorCode.ENHANCE_YOUR_CALM, "headers past " + InterimCount.LIMIT);
    }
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
