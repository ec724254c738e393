package dev.tern.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.body.DirectBody;
import dev.tern.internal.body.StreamedBody;
import dev.tern.internal.http1.Framing;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.transport.Head;
import dev.tern.internal.transport.Stream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ProtocolException;
import java.net.SocketException;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import okio.Okio;
import okio.Sink;
import org.jspecify.annotations.Nullable;

/** The last step: sends the request on its exchange and reads the response's head. */
final class WireStep implements Interceptor {
  /** How long network interceptors may take before the connection is checked again. */
  private static final long RECHECK_NANOS = 1_000_000;

  @Override
  public Response intercept(Interceptor.Chain chain) throws IOException {
    Exchange exchange = requireNonNull(((StepChain) chain).exchange);
    EngineCall call = exchange.call;
    Request request = exchange.checkedAt == Alarm.NEVER ? chain.request() : framed(chain.request());
    RequestBody body = request.body();

    call.checkLive();
    exchange.kept = body != null && body.isOneShot() ? new KeptBody(body) : null;
    checkStillGood(exchange);
    exchange.started = true;
    if (!ResendPolicy.survivesLoss(exchange.settings, request)) {
      exchange.stream.markUnrepeatable();
    }
    exchange.stream.limitDoubt(call.spareNanos());
    long sentAt = System.currentTimeMillis();

    IOException sendFailure = send(exchange, request);
    Head head;
    try {
      if (sendFailure instanceof InterruptedIOException
          || (sendFailure != null && call.isCanceled())) {
        throw sendFailure;
      }
      head = readHead(exchange, sendFailure);
    } catch (IOException e) {
      exchange.failBeforeResponse(e);
      throw e;
    }

    exchange.announceHead();
    exchange.upgraded = call.forUpgrade && head.code() == 101;
    Response response =
        new Response.Builder()
            .request(request)
            .protocol(head.protocol())
            .code(head.code())
            .message(head.message())
            .headers(head.headers())
            .handshake(exchange.lease.connection.handshake())
            .sentRequestAtMillis(sentAt)
            .receivedResponseAtMillis(System.currentTimeMillis())
            .body(new StreamedBody(exchange, head.headers().get("Content-Type"), head.bodyLength()))
            .trailers(exchange.trailersSource())
            .build();
    announce(call, response);
    if (head.code() == 101 && !call.forUpgrade) {
      response = RawUpgrades.withSocket(exchange, response);
    }
    exchange.startResponse(head, body != null);
    return response;
  }

  /** A network interceptor may wait for longer than a server keeps an idle connection. */
  private static void checkStillGood(Exchange exchange) throws IOException {
    if (exchange.checkedAt != Alarm.NEVER
        && Alarm.now() - exchange.checkedAt > RECHECK_NANOS
        && exchange.stream.wentStale()) {
      exchange.call.checkLive();
      IOException stale =
          new SocketException("The connection ended while a network interceptor held the request");
      exchange.streamFailure = stale;
      throw stale;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static void announce(EngineCall call, Response response) {
    if (call.events() != EventListener.NONE) {
      // A listener that closed or read the body would take it from the caller.
      call.events().responseHeadersEnd(call, response.newBuilder().body(null).build());
    }
  }

  /** A server may answer and hang up without reading the rest, which fails our sending. */
  @SuppressWarnings("ReferenceEquality")
  private static Head readHead(Exchange exchange, @Nullable IOException sendFailure)
      throws IOException {
    try {
      return exchange.stream.readHead();
    } catch (IOException e) {
      exchange.call.events().responseFailed(exchange.call, e);
      if (sendFailure == null || sendFailure == e) {
        throw e;
      }
      sendFailure.addSuppressed(e);
      throw sendFailure;
    }
  }

  /** Returns the stream's failure, if any. One of the body's own is thrown. */
  private static @Nullable IOException send(Exchange exchange, Request request) throws IOException {
    EngineCall call = exchange.call;
    Stream stream = exchange.stream;
    RequestBody body = request.body();
    long length = body == null ? Stream.NO_BODY : declaredLength(request);
    try {
      call.events().requestHeadersStart(call);
      stream.writeHead(request, length);
      call.events().requestHeadersEnd(call, request);
      if (body == null) {
        stream.endRequest();
        return null;
      }
      String expect = request.header("Expect");
      if (expect != null && Framing.hasToken(expect, "100-continue")) {
        if (!stream.awaitContinue()) {
          return null;
        }
        if (stream.heardContinue()) {
          exchange.announceHead();
        }
      }
      if (body.isDuplex() && exchange.lease.connection.isMultiplexed()) {
        stream.flush();
      }
    } catch (IOException e) {
      call.events().requestFailed(call, e);
      if (e instanceof ProtocolException) {
        throw e; // The head is unfit to send, so there is no answer to wait for.
      }
      return e;
    }
    return sendBody(exchange, body, length);
  }

  private static @Nullable IOException sendBody(Exchange exchange, RequestBody body, long length)
      throws IOException {
    EngineCall call = exchange.call;
    boolean duplex = body.isDuplex();
    RequestSink sink = new RequestSink(exchange, length, duplex);
    call.events().requestBodyStart(call);
    if (duplex && !exchange.lease.connection.isMultiplexed()) {
      throw new ProtocolException("Duplex connections are not supported for HTTP/1");
    }
    if (exchange.kept != null) {
      exchange.kept.start();
    }
    try {
      if (duplex) {
        exchange.openDuplex();
        body.writeTo(Okio.buffer((Sink) sink));
        return null;
      }
      if (body instanceof DirectBody direct) {
        direct.writeDirectly(sink);
      } else {
        BufferedSink buffered = Okio.buffer((Sink) sink);
        body.writeTo(buffered);
        buffered.close();
      }
      sink.finish();
      return null;
    } catch (IOException e) {
      if (sink.failure == null) {
        throw e;
      }
      if (!duplex) {
        call.events().requestFailed(call, e);
      }
      return sink.failure;
    }
  }

  /** Mends the framing headers, where a network interceptor has changed the body and not them. */
  private static Request framed(Request request) throws IOException {
    RequestBody body = request.body();
    if (body == null) {
      return request;
    }
    boolean chunked = isChunked(request);
    String declared = request.header("Content-Length");
    long length = chunked ? -1 : body.contentLength();
    if (length >= 0) {
      String actual = Long.toString(length);
      return actual.equals(declared)
          ? request
          : request.newBuilder().header("Content-Length", actual).build();
    }
    if (chunked) {
      return declared == null
          ? request
          : request.newBuilder().removeHeader("Content-Length").build();
    }
    return declared != null
        ? request
        : request.newBuilder().addHeader("Transfer-Encoding", "chunked").build();
  }

  private static boolean isChunked(Request request) {
    String codings = request.header("Transfer-Encoding");
    return codings != null && Framing.hasToken(codings, "chunked");
  }

  /** The header is what the server goes by, so the body is held to that. */
  private static long declaredLength(Request request) throws ProtocolException {
    String header = request.header("Content-Length");
    return header == null ? -1 : Framing.contentLength(header, -1);
  }
}
