package dev.tern.mockwebserver.internal;

import java.io.IOException;
import mockwebserver3.MockResponse;
import mockwebserver3.MockResponseBody;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okio.Buffer;
import okio.BufferedSink;
import okio.Okio;
import okio.Sink;
import org.jspecify.annotations.Nullable;

/** The order of one request, its response and their scripted faults, in any version of HTTP. */
abstract class Exchange {
  /** The length of a request that has no body, not even an empty one. */
  static final long NO_BODY = Long.MIN_VALUE;

  final Visit visit;
  final Server server;

  Exchange(Visit visit) {
    this.visit = visit;
    this.server = visit.server;
  }

  /** Whether the request's body is for {@code expected} to leave unread. */
  boolean leavesBody(MockResponse expected) {
    return expected.getDoNotReadRequestBody();
  }

  /** Copies the request's body to {@code sink}. */
  abstract void readBody(Arrival request, long length, Sink sink) throws IOException;

  abstract void sendInterim(MockResponse interim) throws IOException;

  /** Does what is particular to the protocol around {@link #send}. */
  abstract void respond(RecordedRequest request, MockResponse response) throws IOException;

  /** Sends the head, and returns the body that is to follow it. */
  abstract @Nullable MockResponseBody sendHead(MockResponse response) throws IOException;

  abstract void sendData(Buffer source, long count) throws IOException;

  /** Ends a response that {@link #sendHead} gave a body. */
  abstract void sendEnd(MockResponse response) throws IOException;

  /** Ends the exchange for a {@code CloseStream} or a {@code ShutdownConnection}. */
  abstract void abandon(SocketEffect effect) throws IOException;

  /** Carries the exchange on from the request's head. A negative {@code length} is unknown. */
  final MockResponse serve(Arrival arrival, long length) throws IOException {
    MockResponse expected = server.options.dispatcher.peek();
    Abandoned cut = null;
    try {
      for (MockResponse interim : expected.getInformationalResponses()) {
        server.pause(interim.getHeadersDelayNanos());
        sendInterim(interim);
      }
      if (length != NO_BODY && !leavesBody(expected)) {
        keepBody(arrival, length, expected);
      }
    } catch (Abandoned e) {
      cut = e;
    } catch (IOException e) {
      visit.fail(arrival, e);
      throw e;
    }
    RecordedRequest request = visit.receive(arrival);
    // The response leaves the queue before its fault shows, or the client's retry could meet it
    // too.
    MockResponse response = visit.dispatch(request);
    if (cut != null) {
      apply(expected.getOnRequestBody());
      throw cut;
    }
    try {
      apply(response.getOnResponseStart());
      respond(request, response);
      apply(response.getOnResponseEnd());
    } finally {
      if (response.getShutdownServer()) {
        server.close();
      }
    }
    return response;
  }

  private void keepBody(Arrival arrival, long length, MockResponse script) throws IOException {
    Buffer kept = new Buffer();
    arrival.body = kept;
    long limit = Math.max(server.options.bodyLimit, 0);
    PacedSink.Target keep =
        (source, count) -> {
          long fits = Math.min(count, limit - kept.size());
          kept.write(source, fits);
          source.skip(count - fits);
          arrival.bodySize += count;
        };
    SocketEffect effect = script.getOnRequestBody();
    Server.Task fault =
        () -> {
          if (effect instanceof SocketEffect.Stall) {
            apply(effect);
          } else if (effect != null) {
            throw new Abandoned();
          }
        };
    readBody(arrival, length, new PacedSink(server, script, length, fault, keep));
  }

  final void send(MockResponse response) throws IOException {
    server.pause(response.getHeadersDelayNanos());
    MockResponseBody body = sendHead(withoutUnknownLength(response));
    if (body == null) {
      return;
    }
    server.pause(response.getBodyDelayNanos());
    Server.Task fault = () -> apply(response.getOnResponseBody());
    BufferedSink sink =
        Okio.buffer(
            new PacedSink(server, response, body.getContentLength(), fault, this::sendData));
    body.writeTo(sink);
    sink.close();
    server.pause(response.getTrailersDelayNanos());
    sendEnd(response);
  }

  /**
   * The builder declares an unknown length as -1, which a strict client refuses (RFC 9110 §8.6).
   */
  private static MockResponse withoutUnknownLength(MockResponse response) {
    MockResponseBody body = response.getBody();
    return body != null
            && body.getContentLength() == -1
            && "-1".equals(response.getHeaders().get("Content-Length"))
        ? response.newBuilder().removeHeader("Content-Length").build()
        : response;
  }

  /** Returns only if the exchange can go on after {@code effect}. */
  final void apply(@Nullable SocketEffect effect) throws IOException {
    if (effect instanceof SocketEffect.CloseSocket close) {
      if (!visit.apply(close)) {
        throw new Abandoned();
      }
    } else if (effect instanceof SocketEffect.Stall) {
      server.pause(Long.MAX_VALUE);
    } else if (effect != null) {
      abandon(effect);
      throw new Abandoned();
    }
  }
}
