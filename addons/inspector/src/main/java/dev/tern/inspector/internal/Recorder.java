package dev.tern.inspector.internal;

import static java.util.Objects.requireNonNull;

import dev.tern.inspector.internal.CallRecord.ResponseHead;
import dev.tern.inspector.internal.Hop.Phase;
import dev.tern.internal.call.Tap;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.function.Consumer;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.Interceptor;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocketListener;
import okio.Buffer;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Turns the engine's events for one call into changes to its {@link Recording}. */
public final class Recorder extends Tap {
  /** An estimate, in bytes, of a handshake with its certificates. */
  private static final int HANDSHAKE_WEIGHT = 16 * 1024;

  private final Recording recording;
  private final CallRecord record;

  // Guarded by the journal.
  private @Nullable RecordedBody lastAnswer;
  private boolean entered;

  public Recorder(
      Journal journal, Redaction redaction, Consumer<CallRecord> log, Consumer<Throwable> faults) {
    recording = new Recording(journal, redaction, log, faults);
    record = recording.record;
  }

  @Override
  public void callStart(Call call) {
    recording.update(hop -> recording.start(call.request()));
  }

  @Override
  public void entered(Interceptor.Chain chain) {
    recording.update(
        hop -> {
          if (entered) {
            recording.startHop("retry", chain.request());
          } else {
            recording.replaceRequest(chain.request());
          }
          entered = true;
          recording.hop.pinner = chain.getCertificatePinner();
        });
  }

  @Override
  public void dnsStart(Call call, String domainName) {
    recording.update(hop -> recording.begin(Phase.DNS));
  }

  @Override
  public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
    recording.update(
        hop -> {
          hop.address = address;
          hop.proxy = proxy;
          recording.begin(Phase.CONNECT);
        });
  }

  @Override
  public void secureConnectStart(Call call) {
    recording.update(hop -> recording.begin(Phase.TLS));
  }

  @Override
  public void connectEnd(
      Call call, InetSocketAddress address, Proxy proxy, @Nullable Protocol protocol) {
    recording.update(hop -> hop.dialled = true);
  }

  @Override
  public void connectionAcquired(Call call, Connection connection) {
    recording.update(
        hop -> {
          hop.use(connection, recording.journal.numberOf(connection));
          recording.charge(hop.dialled && hop.handshake != null ? HANDSHAKE_WEIGHT : 0);
        });
  }

  @Override
  public void requestHeadersStart(Call call) {
    recording.update(
        hop -> {
          // A call that keeps its connection for its next request does not acquire it again.
          for (int i = record.hops.size() - 2; i >= 0 && hop.connection == 0; i--) {
            hop.useConnectionOf(record.hops.get(i));
          }
          recording.begin(Phase.SEND);
        });
  }

  @Override
  public void requestHeadersEnd(Call call, Request request) {
    recording.update(
        hop -> {
          hop.sent = true;
          if (request.body() == null) {
            recording.begin(Phase.WAIT);
          } else {
            hop.requestBody = recording.newCapture(request.headers(), null, -1);
          }
          recording.replaceRequest(request);
        });
  }

  @Override
  public void sending(byte[] bytes, int offset, int count) {
    recording.update(
        hop -> {
          if (hop.requestBody != null) {
            recording.charge(hop.requestBody.add(bytes, offset, count));
          }
        });
  }

  @Override
  public void sending(Buffer source, long count) {
    recording.update(
        hop -> {
          if (hop.requestBody != null) {
            recording.charge(hop.requestBody.add(source, 0, count));
          }
        });
  }

  @Override
  public void sending(int opcode, ByteString payload) {
    RecordedSocket.sent(recording, opcode, payload);
  }

  @Override
  public void requestBodyEnd(Call call, long byteCount) {
    recording.update(
        hop -> {
          if (hop.requestBody != null) {
            hop.requestBody.whole = true;
          }
          if (hop.response == null) {
            recording.begin(Phase.WAIT);
          }
        });
  }

  @Override
  public void responseHeadersEnd(Call call, Response response) {
    recording.update(
        hop -> {
          recording.begin(Phase.RECEIVE);
          recording.setResponse(response);
        });
  }

  @Override
  public void responseBodyEnd(Call call, long byteCount) {
    recording.update(
        hop -> {
          hop.wireBytes = byteCount;
          hop.finish(record.now());
        });
  }

  @Override
  public void cacheHit(Call call, Response response) {
    recording.update(
        hop -> {
          boolean confirmed = hop.response != null && hop.response.code() == 304;
          hop.cache = confirmed ? "revalidated" : "hit";
        });
  }

  @Override
  public void cacheMiss(Call call) {
    recording.update(hop -> hop.cache = "miss");
  }

  @Override
  public void satisfactionFailure(Call call, Response response) {
    cacheMiss(call);
  }

  @Override
  public void retryDecision(Call call, IOException exception, boolean retry) {
    String failure = Failures.describe(exception);
    recording.update(
        hop -> {
          recording.failHop(failure);
          if (retry) {
            recording.repeatHop();
          }
        });
  }

  @Override
  public void followUpDecision(Call call, Response response, @Nullable Request next) {
    recording.update(
        hop -> {
          if (hop.response == null) {
            if (response.handshake() != null) {
              hop.handshake = response.handshake();
              recording.charge(HANDSHAKE_WEIGHT);
            }
            recording.begin(Phase.RECEIVE);
            recording.setResponse(response);
          }
          if (next != null) {
            int code = response.code();
            String cause =
                code < 400 ? "redirect" : code == 401 || code == 407 ? "challenge" : "resend";
            recording.startHop(cause, next);
          }
        });
  }

  @Override
  public Response answered(Response response) {
    RecordedBody body = RecordedBody.of(response, recording);
    recording.update(
        hop -> {
          lastAnswer = body;
          hop.responseBody = body == null ? null : body.capture;
        });
    return body == null ? response : response.newBuilder().body(body).build();
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Response returned(Response response) {
    RecordedBody inner;
    synchronized (recording.journal) {
      inner = lastAnswer;
      lastAnswer = null;
    }
    // A body that an interceptor has decoded or replaced is the one to read in the page. But one of
    // the application's own class stays as it is, since the caller may count on that class.
    String maker = response.body().getClass().getName();
    boolean plain = maker.startsWith("okhttp3.") || maker.startsWith("dev.tern.internal.");
    RecordedBody outer = plain ? RecordedBody.of(response, recording) : null;
    if (outer != null && inner != null) {
      inner.stopSplitting();
    }
    RecordedBody shown = outer != null ? outer : inner;
    recording.update(
        hop -> {
          record.response = new ResponseHead(response);
          record.body = shown == null ? null : shown.capture;
          if (hop.response == null && hop.failure == null) {
            recording.setResponse(response);
          }
          recording.keepUnsentBody();
          boolean shared = hop.response != null && hop.response.headers() == response.headers();
          recording.charge(shared ? 0 : record.response.weight());
        });
    if (shown != null && shown.isEventStream()) {
      recording.logOnce();
    }
    return outer == null ? response : response.newBuilder().body(outer).build();
  }

  @Override
  public WebSocketListener around(WebSocketListener listener) {
    recording.update(hop -> record.webSocket = true);
    return new RecordedSocket(recording, requireNonNull(listener, "listener"));
  }

  @Override
  public void crashed(Throwable cause) {
    recording.ended(cause);
  }

  @Override
  public void callFailed(Call call, IOException e) {
    recording.ended(e);
  }

  @Override
  public void callEnd(Call call) {
    recording.callEnded();
  }
}
