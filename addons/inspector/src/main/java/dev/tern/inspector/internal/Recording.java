package dev.tern.inspector.internal;

import dev.tern.inspector.internal.CallRecord.RequestHead;
import dev.tern.inspector.internal.CallRecord.ResponseHead;
import dev.tern.inspector.internal.Hop.Phase;
import dev.tern.internal.body.ByteArrayBody;
import dev.tern.internal.body.ByteStringBody;
import java.io.IOException;
import java.util.function.Consumer;
import okhttp3.FormBody;
import okhttp3.Headers;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * A call's record while it is being written: its chain of requests, its weight, its end and its
 * line in the log. The journal's monitor guards all of it.
 */
final class Recording {
  // Estimates, in bytes, of the objects around the text and the bodies.
  private static final int CALL_WEIGHT = 640;
  private static final int HOP_WEIGHT = 512;

  final Journal journal;
  final CallRecord record;
  private final Consumer<CallRecord> log;
  final Consumer<Throwable> faults;

  /** The latest request. */
  Hop hop = new Hop("", RequestHead.NONE, 0);

  private @Nullable RequestBody requestBody;
  private boolean callOver;
  private boolean logged;

  Recording(
      Journal journal, Redaction redaction, Consumer<CallRecord> log, Consumer<Throwable> faults) {
    this.journal = journal;
    this.record = new CallRecord(redaction);
    this.log = log;
    this.faults = faults;
  }

  /**
   * Changes the record, given its latest request. If that fails, as it can when the heap is full,
   * the call goes on.
   */
  void update(Consumer<Hop> change) {
    try {
      synchronized (journal) {
        change.accept(hop);
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      faults.accept(e);
    }
  }

  // These run within update().

  /** Notes a change that makes the record so much heavier. */
  void charge(long bytes) {
    journal.charge(record, bytes);
  }

  void start(Request request) {
    record.startMillis = System.currentTimeMillis();
    record.startNanos = System.nanoTime();
    record.request = new RequestHead(request);
    journal.add(record, CALL_WEIGHT + record.request.weight());
    startHop("", record.request, request.body(), 0);
  }

  void startHop(String cause, Request request) {
    startHop(cause, new RequestHead(request), request.body(), record.now());
  }

  void repeatHop() {
    startHop("resend", hop.request, requestBody, record.now());
  }

  private void startHop(String cause, RequestHead head, @Nullable RequestBody body, long now) {
    Hop before = hop;
    before.finish(now);
    hop = new Hop(cause, head, now);
    hop.pinner = before.pinner;
    hop.begin(Phase.QUEUE, now);
    requestBody = body;
    record.hops.add(hop);
    charge(HOP_WEIGHT + head.weight());
  }

  void replaceRequest(Request request) {
    long before = hop.request.weight();
    hop.request = new RequestHead(request);
    requestBody = request.body();
    charge(hop.request.weight() - before);
  }

  void begin(Phase phase) {
    hop.begin(phase, record.now());
    charge(0);
  }

  void setResponse(Response response) {
    hop.response = new ResponseHead(response);
    charge(hop.response.weight());
  }

  Capture newCapture(Headers headers, @Nullable MediaType type, long length) {
    return new Capture(
        type != null ? type.toString() : headers.get("Content-Type"),
        headers.get("Content-Encoding"),
        length,
        record.dropped ? 0 : journal.bodyLimit);
  }

  void failHop(String failure) {
    hop.failure = failure;
    hop.finish(record.now());
    charge(2L * failure.length());
    keepUnsentBody();
  }

  /**
   * Copies the body of a request that never left, if the application cannot tell that it is read.
   */
  void keepUnsentBody() {
    RequestBody body = requestBody;
    if (hop.requestBody != null || body == null) {
      return;
    }
    hop.requestBody = newCapture(hop.request.headers(), null, -1);
    if (body instanceof ByteArrayBody
        || body instanceof ByteStringBody
        || body instanceof FormBody) {
      try {
        Capture unsent =
            newCapture(hop.request.headers(), body.contentType(), body.contentLength());
        hop.requestBody = unsent;
        if (body.contentLength() <= unsent.limit()) {
          Buffer bytes = new Buffer();
          body.writeTo(bytes);
          charge(unsent.add(bytes, 0, bytes.size()));
        }
      } catch (IOException e) {
        faults.accept(e);
      }
    }
  }

  private void fail(String failure) {
    if (record.failure == null) {
      record.failure = failure;
      charge(2L * failure.length());
      if (hop.failure == null) {
        failHop(failure);
      }
    }
  }

  // These take the monitor themselves, and may log.

  /** Copies bytes that the application has just read. */
  void received(Capture capture, Buffer source, long offset, long count) {
    update(
        latest -> {
          if (record.dropped) {
            capture.drop();
          }
          charge(capture.add(source, offset, count));
        });
    endIfOver();
  }

  void bodyEnded(Capture capture, boolean whole, @Nullable Throwable cause) {
    String failure = cause == null ? null : Failures.describe(cause);
    update(
        latest -> {
          if (capture.over) {
            return;
          }
          capture.over = true;
          capture.whole |= whole;
          if (failure != null && capture == record.body) {
            fail(failure);
          } else if (failure != null && capture == latest.responseBody) {
            failHop(failure);
          }
          charge(0);
        });
    endIfOver();
  }

  /** Keeps a message of {@code size} bytes, of which {@code start} has as many as may be kept. */
  void message(boolean sent, String kind, ByteString start, long size) {
    update(
        latest -> {
          if (!record.dropped && record.id != 0) {
            charge(record.messages.add(record.now(), sent, kind, start, size, journal.bodyLimit));
          }
        });
  }

  int longestMessage() {
    return Messages.longest(journal.bodyLimit);
  }

  /** The engine is done with the call, though a WebSocket goes on. */
  void callEnded() {
    update(latest -> callOver |= !record.webSocket);
    endIfOver();
  }

  /** The call has failed, or the WebSocket that it opened is over. */
  void ended(@Nullable Throwable cause) {
    String failure = cause == null ? null : Failures.describe(cause);
    update(
        latest -> {
          callOver = true;
          if (failure != null) {
            fail(failure);
          }
        });
    endIfOver();
  }

  /** The engine ends a call before the application has read what is buffered or cached. */
  private void endIfOver() {
    synchronized (journal) {
      Capture body = record.body;
      boolean read = body == null || body.whole || body.over || record.webSocket;
      if (record.id == 0 || record.end >= 0 || (record.failure == null && !(callOver && read))) {
        return;
      }
      record.end = record.now();
      hop.finish(record.end);
      charge(0);
    }
    logOnce();
  }

  /** Logs a call when it ends, but a stream of messages when it opens. */
  void logOnce() {
    CallRecord copy;
    synchronized (journal) {
      if (logged) {
        return;
      }
      logged = true;
      copy = record.summary();
    }
    log.accept(copy);
  }
}
