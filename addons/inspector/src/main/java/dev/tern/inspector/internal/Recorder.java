package dev.tern.inspector.internal;

import static java.util.Objects.requireNonNull;

import dev.tern.inspector.internal.CallRecord.Message;
import dev.tern.inspector.internal.CallRecord.RequestHead;
import dev.tern.inspector.internal.CallRecord.ResponseHead;
import dev.tern.inspector.internal.Hop.Phase;
import dev.tern.internal.body.ByteArrayBody;
import dev.tern.internal.body.ByteStringBody;
import dev.tern.internal.call.Tap;
import dev.tern.internal.wsframe.Frames;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.function.Consumer;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.FormBody;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okhttp3.WebSocketListener;
import okio.Buffer;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Turns one call's events into its record. All of its state is guarded by the journal. */
public final class Recorder extends Tap {
  // Estimates, in bytes, of the objects around the text and the bodies.
  private static final int CALL_WEIGHT = 640;
  private static final int HOP_WEIGHT = 512;
  private static final int HANDSHAKE_WEIGHT = 16 * 1024;

  private static final int LONGEST_MESSAGE = 64 * 1024;

  final Journal journal;
  private final CallRecord record;
  private final Consumer<CallRecord> log;
  private final Consumer<Throwable> faults;
  private Hop hop = new Hop("", RequestHead.NONE, 0);
  private @Nullable RequestBody requestBody;
  private @Nullable RecordedBody lastAnswer;
  private boolean entered;
  private boolean callOver;
  private boolean logged;

  public Recorder(
      Journal journal, Redaction redaction, Consumer<CallRecord> log, Consumer<Throwable> faults) {
    this.journal = journal;
    this.record = new CallRecord(redaction);
    this.log = log;
    this.faults = faults;
  }

  /** Changes the record. If that fails, as it can when the heap is full, the call goes on. */
  private void update(Runnable change) {
    try {
      synchronized (journal) {
        change.run();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      faults.accept(e);
    }
  }

  @Override
  public void callStart(Call call) {
    update(
        () -> {
          record.startMillis = System.currentTimeMillis();
          record.startNanos = System.nanoTime();
          record.request = new RequestHead(call.request());
          journal.add(record, CALL_WEIGHT + record.request.weight());
          startHop("", call.request(), 0);
        });
  }

  private void startHop(String cause, Request request, long now) {
    Hop before = hop;
    before.finish(now);
    hop = new Hop(cause, new RequestHead(request), now);
    hop.pinner = before.pinner;
    hop.begin(Phase.QUEUE, now);
    requestBody = request.body();
    record.hops.add(hop);
    journal.charge(record, HOP_WEIGHT + hop.request.weight());
  }

  @Override
  public void entered(Interceptor.Chain chain) {
    update(
        () -> {
          if (entered) {
            startHop("retry", chain.request(), record.now());
          } else {
            replaceRequest(chain.request());
          }
          entered = true;
          hop.pinner = chain.getCertificatePinner();
        });
  }

  private void replaceRequest(Request request) {
    long before = hop.request.weight();
    hop.request = new RequestHead(request);
    requestBody = request.body();
    journal.charge(record, hop.request.weight() - before);
  }

  private void begin(Phase phase) {
    update(
        () -> {
          hop.begin(phase, record.now());
          journal.charge(record, 0);
        });
  }

  @Override
  public void dnsStart(Call call, String domainName) {
    begin(Phase.DNS);
  }

  @Override
  public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
    update(
        () -> {
          hop.address = address;
          hop.proxy = proxy;
          begin(Phase.CONNECT);
        });
  }

  @Override
  public void secureConnectStart(Call call) {
    begin(Phase.TLS);
  }

  @Override
  public void connectEnd(
      Call call, InetSocketAddress address, Proxy proxy, @Nullable Protocol protocol) {
    update(() -> hop.dialled = true);
  }

  @Override
  public void connectionAcquired(Call call, Connection connection) {
    update(
        () -> {
          hop.connection = journal.numberOf(connection);
          hop.protocol = connection.protocol();
          hop.address = connection.route().socketAddress();
          hop.proxy = connection.route().proxy();
          hop.handshake = connection.handshake();
          journal.charge(record, hop.dialled && hop.handshake != null ? HANDSHAKE_WEIGHT : 0);
        });
  }

  @Override
  public void requestHeadersStart(Call call) {
    update(
        () -> {
          // A call that keeps its connection from one request to the next does not acquire it
          // again.
          for (int i = record.hops.size() - 2; i >= 0 && hop.connection == 0; i--) {
            Hop before = record.hops.get(i);
            hop.connection = before.connection;
            hop.protocol = before.protocol;
            hop.address = before.address;
            hop.proxy = before.proxy;
            hop.handshake = before.handshake;
          }
          begin(Phase.SEND);
        });
  }

  @Override
  public void requestHeadersEnd(Call call, Request request) {
    update(
        () -> {
          hop.sent = true;
          if (request.body() == null) {
            hop.begin(Phase.WAIT, record.now());
          } else {
            hop.requestBody = newCapture(request.headers(), null, -1);
          }
          replaceRequest(request);
        });
  }

  private Capture newCapture(Headers headers, @Nullable MediaType type, long length) {
    return new Capture(
        type != null ? type.toString() : headers.get("Content-Type"),
        headers.get("Content-Encoding"),
        length,
        record.dropped ? 0 : journal.bodyLimit);
  }

  @Override
  public void sending(byte[] bytes, int offset, int count) {
    update(
        () -> {
          if (hop.requestBody != null) {
            journal.charge(record, hop.requestBody.add(bytes, offset, count));
          }
        });
  }

  @Override
  public void sending(Buffer source, long count) {
    update(
        () -> {
          if (hop.requestBody != null) {
            journal.charge(record, hop.requestBody.add(source, 0, count));
          }
        });
  }

  @Override
  public void sending(int opcode, ByteString payload) {
    if (opcode == Frames.CLOSE) {
      message(true, "close", RecordedSocket.describeClose(payload));
    } else {
      message(true, opcode == Frames.TEXT ? "text" : "binary", payload);
    }
  }

  @Override
  public void requestBodyEnd(Call call, long byteCount) {
    update(
        () -> {
          if (hop.requestBody != null) {
            hop.requestBody.whole = true;
          }
          if (hop.response == null) {
            begin(Phase.WAIT);
          }
        });
  }

  @Override
  public void responseHeadersEnd(Call call, Response response) {
    update(
        () -> {
          hop.begin(Phase.RECEIVE, record.now());
          setResponse(response);
        });
  }

  private void setResponse(Response response) {
    hop.response = new ResponseHead(response);
    journal.charge(record, hop.response.weight());
  }

  @Override
  public void responseBodyEnd(Call call, long byteCount) {
    update(
        () -> {
          hop.wireBytes = byteCount;
          hop.finish(record.now());
        });
  }

  @Override
  public void cacheHit(Call call, Response response) {
    update(
        () -> {
          boolean confirmed = hop.response != null && hop.response.code() == 304;
          hop.cache = confirmed ? "revalidated" : "hit";
        });
  }

  @Override
  public void cacheMiss(Call call) {
    update(() -> hop.cache = "miss");
  }

  @Override
  public void satisfactionFailure(Call call, Response response) {
    cacheMiss(call);
  }

  @Override
  public void retryDecision(Call call, IOException exception, boolean retry) {
    String failure = Failures.describe(exception);
    update(
        () -> {
          failHop(failure);
          if (retry) {
            RequestHead head = hop.request;
            RequestBody body = requestBody;
            startHop("resend", call.request(), record.now());
            hop.request = head;
            requestBody = body;
          }
        });
  }

  private void failHop(String failure) {
    hop.failure = failure;
    hop.finish(record.now());
    journal.charge(record, 2L * failure.length());
    // These bodies are plain bytes in memory, so reading them has no effect on the application.
    RequestBody body = requestBody;
    if (hop.requestBody == null && body != null) {
      Capture unsent = newCapture(hop.request.headers(), null, -1);
      if (body instanceof ByteArrayBody
          || body instanceof ByteStringBody
          || body instanceof FormBody) {
        try {
          long length = body.contentLength();
          unsent = newCapture(hop.request.headers(), body.contentType(), length);
          if (length <= unsent.limit()) {
            Buffer bytes = new Buffer();
            body.writeTo(bytes);
            hop.requestBody = unsent;
            journal.charge(record, unsent.add(bytes, 0, length));
          }
        } catch (IOException e) {
          unsent.whole = false;
        }
      }
      hop.requestBody = unsent;
    }
  }

  @Override
  public void followUpDecision(Call call, Response response, @Nullable Request next) {
    synchronized (journal) {
      if (hop.response == null) {
        if (response.handshake() != null) {
          hop.handshake = response.handshake();
          journal.charge(record, HANDSHAKE_WEIGHT);
        }
        hop.begin(Phase.RECEIVE, record.now());
        setResponse(response);
      }
      if (next != null) {
        int code = response.code();
        String cause =
            code < 400 ? "redirect" : code == 401 || code == 407 ? "challenge" : "resend";
        startHop(cause, next, record.now());
      }
    }
  }

  @Override
  public Response answered(Response response) {
    RecordedBody body = recorded(response);
    update(
        () -> {
          lastAnswer = body;
          hop.responseBody = body == null ? null : body.capture;
        });
    return body == null ? response : response.newBuilder().body(body).build();
  }

  private @Nullable RecordedBody recorded(Response response) {
    try {
      ResponseBody body = response.body();
      MediaType type = response.header("Content-Type") == null ? body.contentType() : null;
      long length = body.contentLength();
      synchronized (journal) {
        return new RecordedBody(this, body, newCapture(response.headers(), type, length));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      faults.accept(e);
      return null;
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Response returned(Response response) {
    RecordedBody inner;
    synchronized (journal) {
      inner = lastAnswer;
      lastAnswer = null;
    }
    // A body that an interceptor has decoded or replaced is the one to read in the page. But one of
    // the application's own class stays as it is, since the caller may count on that class.
    String maker = response.body().getClass().getName();
    boolean plain = maker.startsWith("okhttp3.") || maker.startsWith("dev.tern.internal.");
    RecordedBody outer = plain ? recorded(response) : null;
    if (outer != null && inner != null) {
      inner.stopSplitting();
    }
    RecordedBody shown = outer != null ? outer : inner;
    update(
        () -> {
          record.response = new ResponseHead(response);
          record.body = shown == null ? null : shown.capture;
          if (hop.response == null && hop.failure == null) {
            setResponse(response);
          }
          boolean shared = hop.response != null && hop.response.headers() == response.headers();
          journal.charge(record, shared ? 0 : record.response.weight());
        });
    if (shown != null && shown.isEventStream()) {
      logOnce();
    }
    return outer == null ? response : response.newBuilder().body(outer).build();
  }

  /** Copies bytes that the application has just read. */
  void received(Capture capture, Buffer source, long offset, long count) {
    update(
        () -> {
          if (record.dropped) {
            capture.drop();
          }
          journal.charge(record, capture.add(source, offset, count));
        });
    endIfOver();
  }

  void bodyEnded(Capture capture, boolean whole, @Nullable Throwable cause) {
    String failure = cause == null ? null : Failures.describe(cause);
    update(
        () -> {
          if (capture.over) {
            return;
          }
          capture.over = true;
          capture.whole |= whole;
          if (failure != null && capture == record.body) {
            fail(failure);
          } else if (failure != null && capture == hop.responseBody) {
            failHop(failure);
          }
          journal.charge(record, 0);
        });
    endIfOver();
  }

  @Override
  public WebSocketListener around(WebSocketListener listener) {
    update(() -> record.webSocket = true);
    return new RecordedSocket(this, requireNonNull(listener, "listener"));
  }

  void message(boolean sent, String kind, ByteString payload) {
    message(sent, kind, payload, payload.size());
  }

  /** Keeps the latest messages, since those of a long stream are the ones of interest. */
  void message(boolean sent, String kind, ByteString payload, long size) {
    update(
        () -> {
          if (record.dropped || record.id == 0) {
            return;
          }
          int keep = Math.min(payload.size(), longestMessage());
          ByteString kept = ByteString.of(payload.substring(0, keep).toByteArray());
          Message message = new Message(record.now(), sent, kind, size, kept);
          long before = record.messageWeight;
          record.messages.add(message);
          record.messageWeight += message.weight();
          record.messageBytes += kind.equals("close") ? 0 : size;
          while (record.messageWeight > journal.bodyLimit) {
            record.messageWeight -= record.messages.remove().weight();
            record.droppedMessages++;
          }
          journal.charge(record, record.messageWeight - before);
        });
  }

  int longestMessage() {
    return Math.min(LONGEST_MESSAGE, journal.bodyLimit / 2);
  }

  @Override
  public void crashed(Throwable cause) {
    ended(cause);
  }

  @Override
  public void callFailed(Call call, IOException e) {
    ended(e);
  }

  @Override
  public void callEnd(Call call) {
    update(() -> callOver |= !record.webSocket);
    endIfOver();
  }

  /** The call, or the WebSocket that it opened, is over. */
  void ended(@Nullable Throwable cause) {
    String failure = cause == null ? null : Failures.describe(cause);
    update(
        () -> {
          callOver = true;
          if (failure != null) {
            fail(failure);
          }
        });
    endIfOver();
  }

  private void fail(String failure) {
    if (record.failure == null) {
      record.failure = failure;
      journal.charge(record, 2L * failure.length());
      if (hop.failure == null) {
        failHop(failure);
      }
    }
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
      journal.charge(record, 0);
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
