package dev.tern.interop.parity.programs;

import dev.tern.interop.parity.model.Answer;
import dev.tern.interop.parity.model.Answering.Early;
import dev.tern.interop.parity.model.Answering.Touch;
import dev.tern.interop.parity.model.Asking.Manner;
import dev.tern.interop.parity.model.Content;
import dev.tern.interop.parity.model.Fault;
import dev.tern.interop.parity.model.Fault.Phase;
import dev.tern.interop.parity.model.Heard;
import dev.tern.interop.parity.model.MockTouch;
import dev.tern.interop.parity.model.Site;
import dev.tern.interop.parity.model.Traits;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockResponseBody;
import mockwebserver3.PushPromise;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.Buffer;
import okio.BufferedSink;

/** Says in a mock server's terms what a site answers, and what faults its calls meet. */
final class MockDispatcher extends Dispatcher {
  private final Site site;
  private volatile boolean dispatched;

  MockDispatcher(Site site) {
    this.site = site;
  }

  /** A mock server asks this before it knows the request. On HTTP/1.1 that may be long before. */
  @Override
  public MockResponse peek() {
    MockResponse.Builder next = new MockResponse.Builder();
    if (site.scenario.calls().stream().anyMatch(call -> call.has(Manner.EXPECT_CONTINUE))) {
      next.add100Continue();
    }
    if (answersEarly()) {
      next.doNotReadRequestBody();
    }
    // On HTTP/2, OkHttp's server takes these two effects from here and not from the response.
    Fault fault = site.scenario.wire().isHttp2() ? site.nextFault(site.latestCall) : null;
    if (fault != null && fault.phase() == Phase.AFTER_REQUEST) {
      next.onResponseStart(effectOf(fault));
    } else if (fault != null && fault.phase() == Phase.AFTER_RESPONSE) {
      next.onResponseEnd(effectOf(fault));
    }
    return next.build();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    boolean unread = answersEarly();
    dispatched = true;
    if (request.getHeaders().get(Heard.CALL) == null || request.getFailure() != null) {
      return new MockResponse.Builder().onResponseStart(new SocketEffect.CloseSocket()).build();
    }
    HttpUrl url = request.getUrl();
    Heard heard =
        new Heard(
            request.getMethod(),
            request.getTarget(),
            name ->
                name.equals("host")
                    ? url.host() + ":" + url.port()
                    : request.getHeaders().get(name),
            request.getConnectionIndex(),
            false);
    int call = heard.call();
    site.ledger.arrived(heard, "on mock connection " + request.getConnectionIndex());
    Fault fault = site.faultDue(call);
    if (fault != null && fault.blow().disclaims() && fault.phase() == Phase.AFTER_REQUEST) {
      return strike(new MockResponse.Builder(), fault, request, call).build();
    }
    boolean uploads = !unread && heard.get("content-type") != null && request.getBody() != null;
    Answer answer =
        site.answer(heard, uploads ? Content.digest(request.getBody().toByteArray()) : null);
    if (answer.last() && heard.get("upgrade") != null) {
      return new MockResponse.Builder().webSocketUpgrade(new Greeter()).build();
    }
    MockResponse.Builder response = respond(answer, heard, site.scenario.call(call));
    if (unread) {
      response.doNotReadRequestBody();
    }
    return (fault == null ? response : strike(response, fault, request, call)).build();
  }

  private boolean answersEarly() {
    return !dispatched && site.latestCall == 0 && site.scenario.call(0).get(Early.class) != null;
  }

  private MockResponse.Builder respond(Answer answer, Heard request, Traits call) {
    MockResponse.Builder response = new MockResponse.Builder().code(answer.code());
    for (int i = 0; i < answer.fields().size(); i += 2) {
      response.addHeader(answer.fields().get(i), answer.fields().get(i + 1));
    }
    if (call.has(Touch.THINKS)) {
      response.headersDelay(40, TimeUnit.MILLISECONDS);
    }
    if (request.method().equals("HEAD") || !Answer.allowsContent(answer.code())) {
      return response;
    }
    response.body(new Buffer().write(answer.content()));
    MockTouch touch = call.get(MockTouch.class);
    return touch == null ? response : touch(response, touch, answer);
  }

  private MockResponse.Builder touch(
      MockResponse.Builder response, MockTouch touch, Answer answer) {
    Buffer content = new Buffer().write(answer.content());
    MockResponse pushed = new MockResponse.Builder().body("pushed").build();
    return switch (touch) {
      case CHUNKED -> response.chunkedBody(content, 4000);
      case TRAILERS -> response.trailers(Headers.of("x-sum", "1"));
      case THROTTLED -> response.throttleBody(content.size() / 3 + 1, 10, TimeUnit.MILLISECONDS);
      case LATE_BODY -> response.bodyDelay(30, TimeUnit.MILLISECONDS);
      case EARLY_HINTS ->
          response.addInformationalResponse(new MockResponse.Builder().code(103).build());
      case PUSH -> response.addPush(new PushPromise("GET", "/pushed", Headers.of(), pushed));
      case CONNECTION_CLOSE -> response.addHeader("Connection", "close");
      case HTTP_1_0 -> response.status("HTTP/1.0 " + answer.code() + " Fine");
      case NO_LENGTH ->
          site.scenario.wire().isHttp2()
              ? response.removeHeader("Content-Length")
              : response
                  .removeHeader("Content-Length")
                  .addHeader("Connection", "close")
                  .onResponseEnd(SocketEffect.ShutdownConnection.INSTANCE);
      case LENIENT_HEADER -> response.addHeaderLenient("odd name", "caf\u00e9");
      case UPPER_CASE_HEADER -> response.addHeader("X-Loud", "YES");
      case OWN_BODY ->
          response.body(
              new MockResponseBody() {
                @Override
                public long getContentLength() {
                  return answer.content().length;
                }

                @Override
                public void writeTo(BufferedSink sink) throws IOException {
                  sink.write(answer.content());
                }
              });
    };
  }

  private static SocketEffect effectOf(Fault fault) {
    return switch (fault.blow()) {
      case HALF_CLOSE -> new SocketEffect.CloseSocket(false, false, true);
      case GO_AWAY_AND_CLOSE, DROP -> SocketEffect.ShutdownConnection.INSTANCE;
      case CANCEL_STREAM -> new SocketEffect.CloseStream(8);
      case FAIL_STREAM -> new SocketEffect.CloseStream(2);
      case END_STREAM_BY_RESET -> new SocketEffect.CloseStream(0);
      case REFUSE_STREAM -> new SocketEffect.CloseStream(7);
      default -> new SocketEffect.CloseSocket();
    };
  }

  private MockResponse.Builder strike(
      MockResponse.Builder response, Fault fault, RecordedRequest request, int call) {
    SocketEffect effect = effectOf(fault);
    if (fault.phase() == Phase.AFTER_RESPONSE) {
      return response.onResponseEnd(effect);
    }
    site.ledger.mishap(
        call, "struck on a " + (request.getExchangeIndex() > 0 ? "used" : "new") + " connection");
    if (!fault.blow().disclaims()) {
      site.ledger.leftInDoubt(call, "no outcome told");
    }
    if (fault.phase() == Phase.IN_RESPONSE_BODY) {
      site.ledger.spoiledBody(call);
      return response.onResponseBody(effect);
    }
    return response.onResponseStart(effect);
  }

  private static final class Greeter extends WebSocketListener {
    @Override
    public void onMessage(WebSocket socket, String text) {
      socket.send("hi");
      socket.close(1000, "bye");
    }
  }
}
