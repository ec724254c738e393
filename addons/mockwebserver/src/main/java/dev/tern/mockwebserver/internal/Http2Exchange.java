package dev.tern.mockwebserver.internal;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.url.Hosts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mockwebserver3.MockResponse;
import mockwebserver3.MockResponseBody;
import mockwebserver3.PushPromise;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okio.Buffer;
import okio.Sink;
import org.jspecify.annotations.Nullable;

/** One exchange on an HTTP/2 stream, which has a thread to itself. */
final class Http2Exchange extends Exchange {
  static final String VERSION = "HTTP/2";

  private final Http2Session session;
  private final Http2Session.Stream stream;

  Http2Exchange(Visit visit, Http2Session session, Http2Session.Stream stream) {
    super(visit);
    this.session = session;
    this.stream = stream;
  }

  void run(Arrival arrival, long length) throws IOException {
    MockResponse early = visit.claim(VERSION, next -> next.getOnRequestStart() != null);
    if (early == null) {
      serve(arrival, length);
    } else {
      apply(early.getOnRequestStart());
    }
  }

  @Override
  boolean leavesBody(MockResponse expected) {
    return super.leavesBody(expected) || Takeover.Access.instance.of(expected) != null;
  }

  @Override
  void readBody(Arrival request, long length, Sink sink) throws IOException {
    Buffer piece = new Buffer();
    while (session.read(stream, piece)) {
      sink.write(piece, piece.size());
    }
  }

  @Override
  void respond(RecordedRequest request, MockResponse response) throws IOException {
    if (response.getOnResponseEnd() instanceof SocketEffect.ShutdownConnection) {
      // Ahead of the response, so that the client's next call cannot race it.
      session.goAway(ErrorCode.NO_ERROR, "");
    }
    session.announce(response.getSettings());
    for (PushPromise push : response.getPushPromises()) {
      push(request.getUrl(), push);
    }
    Takeover takeover = Takeover.Access.instance.of(response);
    if (takeover == null) {
      send(response);
      return;
    }
    server.pause(response.getHeadersDelayNanos());
    sendOpenHead(response);
    takeover.run(request, new Http2Takeover(session, stream, response.getTrailers()));
    session.awaitEnd(stream);
  }

  private void push(HttpUrl origin, PushPromise push) throws IOException {
    visit.record(new Arrival(push.getMethod(), push.getPath(), VERSION, push.getHeaders()));
    String authority = Hosts.bracketed(origin.host()) + ":" + origin.port();
    List<String> request =
        fields(
            push.getHeaders(),
            List.of(
                ":method", push.getMethod(),
                ":scheme", origin.scheme(),
                ":authority", authority,
                ":path", push.getPath()));
    Http2Session.Stream pushed = session.promise(stream, request);
    if (pushed != null) {
      session.spawn(
          pushed, () -> new Http2Exchange(visit, session, pushed).send(push.getResponse()));
    }
  }

  @Override
  void sendInterim(MockResponse interim) throws IOException {
    sendOpenHead(interim);
  }

  /** The Content-Length that every mock response starts with is wrong for what follows this. */
  private void sendOpenHead(MockResponse response) throws IOException {
    Headers headers = response.getHeaders().newBuilder().removeAll("Content-Length").build();
    session.sendHeaders(stream, fields(headers, status(response)), false);
  }

  @Override
  @Nullable MockResponseBody sendHead(MockResponse response) throws IOException {
    MockResponseBody body = response.getBody();
    if (body == null && response.getTrailers().size() > 0) {
      body = FixedBody.copyOf(new Buffer());
    }
    Headers headers = response.getHeaders().newBuilder().removeAll("Transfer-Encoding").build();
    session.sendHeaders(stream, fields(headers, status(response)), body == null);
    return body instanceof FixedBody fixed ? fixed.unframed() : body;
  }

  @Override
  void sendData(Buffer source, long count) throws IOException {
    session.sendData(stream, source.readByteArray(count), false);
  }

  @Override
  void sendEnd(MockResponse response) throws IOException {
    sendEnd(session, stream, response.getTrailers());
  }

  static void sendEnd(Http2Session session, Http2Session.Stream stream, Headers trailers)
      throws IOException {
    if (trailers.size() > 0) {
      session.sendHeaders(stream, fields(trailers, List.of()), true);
    } else {
      session.sendData(stream, new byte[0], true);
    }
  }

  @Override
  void abandon(SocketEffect effect) throws IOException {
    if (effect instanceof SocketEffect.CloseStream close) {
      session.reset(stream, ErrorCode.of(close.getHttp2ErrorCode()));
    } else {
      session.goAway(ErrorCode.NO_ERROR, "");
      session.reset(stream, ErrorCode.CANCEL);
    }
  }

  private static List<String> status(MockResponse response) {
    return List.of(":status", Integer.toString(response.getCode()));
  }

  private static List<String> fields(Headers headers, List<String> pseudoHeaders) {
    List<String> fields = new ArrayList<>(pseudoHeaders);
    for (int i = 0; i < headers.size(); i++) {
      fields.add(headers.name(i).toLowerCase(Locale.ROOT));
      fields.add(headers.value(i));
    }
    return fields;
  }
}
