package okhttp3.logging;

import dev.tern.internal.body.BodyPresence;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import okhttp3.Connection;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okhttp3.logging.HttpLoggingInterceptor.Level;
import okhttp3.logging.HttpLoggingInterceptor.Logger;
import okio.Buffer;
import okio.BufferedSource;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** Writes the lines of one request and its response. */
final class ExchangeLog {
  /** A response that declares at most this length is no stream, and is logged before it returns. */
  private static final long READ_AHEAD_LIMIT = 64 * 1024;

  private final Logger logger;
  private final Level level;
  private final Redaction redaction;
  private long startNanos;

  ExchangeLog(Logger logger, Level level, Redaction redaction) {
    this.logger = logger;
    this.level = level;
    this.redaction = redaction;
  }

  Response proceed(Interceptor.Chain chain) throws IOException {
    Request request = chain.request();
    logRequestHead(request, chain.connection());
    WatchedRequestBody watched = level == Level.BASIC ? null : logRequestBody(request);
    startNanos = System.nanoTime();
    Response response;
    try {
      response = watched == null ? chain.proceed(request) : proceedWatching(chain, watched);
    } catch (Exception e) {
      logger.log(
          "<-- HTTP FAILED: " + e + ". " + redaction.url(request.url()) + " (" + elapsed() + ")");
      throw e;
    }
    try {
      logResponseHead(response);
      return level == Level.BASIC ? response : logResponseBody(response);
    } catch (IOException | RuntimeException e) {
      response.close();
      throw e;
    }
  }

  private static Response proceedWatching(Interceptor.Chain chain, WatchedRequestBody watched)
      throws IOException {
    Request request = chain.request();
    try {
      Response response = chain.proceed(withBody(request, watched));
      return watched.equals(response.request().body())
          ? response.newBuilder().request(withBody(response.request(), request.body())).build()
          : response;
    } finally {
      watched.giveUp();
    }
  }

  private static Request withBody(Request request, @Nullable RequestBody body) {
    return request.newBuilder().method(request.method(), body).build();
  }

  private void logRequestHead(Request request, @Nullable Connection connection) throws IOException {
    RequestBody body = request.body();
    String line = "--> " + request.method() + " " + redaction.url(request.url());
    if (connection != null) {
      line += " " + connection.protocol();
    }
    if (level == Level.BASIC) {
      logger.log(body == null ? line : line + " (" + body.contentLength() + "-byte body)");
      return;
    }
    logger.log(line);
    if (body != null) {
      // Ahead of the network, these two are still properties of the body.
      MediaType type = body.contentType();
      if (type != null && request.header("Content-Type") == null) {
        logger.log("Content-Type: " + type);
      }
      long length = body.contentLength();
      if (length != -1 && request.header("Content-Length") == null) {
        logger.log("Content-Length: " + length);
      }
    }
    logHeaders(request.headers());
  }

  /** Ends the request's lines, or returns a body that will end them when it has been sent. */
  private @Nullable WatchedRequestBody logRequestBody(Request request) throws IOException {
    RequestBody body = request.body();
    if (level != Level.BODY || body == null) {
      logger.log("--> END " + request.method());
    } else if (BodyCopy.isEncoded(request.headers())) {
      endRequest(request, "encoded body omitted");
    } else if (body.isDuplex()) {
      endRequest(request, "duplex request body omitted");
    } else if (body.isOneShot()) {
      endRequest(request, "one-shot body omitted");
    } else {
      long length = body.contentLength();
      if (length > BodyCopy.LIMIT) {
        endRequest(request, length + "-byte body omitted");
        return null;
      }
      WatchedRequestBody watched =
          new WatchedRequestBody(
              body, copy -> logRequestContent(request, body.contentType(), length, copy));
      if (length == -1) {
        return watched;
      }
      watched.writeTo(Okio.buffer(Okio.blackhole()));
    }
    return null;
  }

  private void logRequestContent(
      Request request, @Nullable MediaType type, long length, @Nullable BodyCopy copy) {
    if (copy == null) {
      endRequest(request, "body not sent in full");
      return;
    }
    long sent = copy.size();
    boolean gzipped = BodyCopy.isGzipped(request.headers());
    if (gzipped && !copy.gunzip()) {
      endRequest(request, "encoded body omitted");
      return;
    }
    logger.log("");
    if (!copy.isText()) {
      endRequest(request, "binary " + length + "-byte body omitted");
    } else if (gzipped) {
      endRequest(request, copy.size() + "-byte, " + sent + "-gzipped-byte body");
    } else {
      logger.log(copy.text(type));
      endRequest(request, length + "-byte body" + copy.cutNote());
    }
  }

  private void endRequest(Request request, String note) {
    logger.log("--> END " + request.method() + " (" + note + ")");
  }

  private void logResponseHead(Response response) {
    String status =
        response.code() + (response.message().isEmpty() ? "" : " " + response.message());
    String line =
        "<-- " + status + " " + redaction.url(response.request().url()) + " (" + elapsed();
    if (level == Level.BASIC) {
      long length = response.body().contentLength();
      logger.log(line + ", " + (length == -1 ? "unknown-length" : length + "-byte") + " body)");
    } else {
      logger.log(line + ")");
      logHeaders(response.headers());
    }
  }

  private Response logResponseBody(Response response) throws IOException {
    ResponseBody body = response.body();
    MediaType type = body.contentType();
    long length = body.contentLength();
    if (level != Level.BODY || !BodyPresence.isPossible(response)) {
      logger.log("<-- END HTTP");
    } else if (BodyCopy.isEncoded(response.headers())) {
      endResponse("encoded body omitted");
    } else if (type != null
        && type.type().equals("text")
        && type.subtype().equals("event-stream")) {
      endResponse("streaming");
    } else if (length != -1 && length <= READ_AHEAD_LIMIT && !isDuplex(response.request())) {
      BufferedSource source = body.source();
      // One byte more finds the end, which frees the connection.
      source.request(length + 1);
      Buffer content = source.getBuffer();
      BodyCopy copy = new BodyCopy();
      copy.add(content, 0, content.size());
      new ResponseContent(response).onWhole(copy);
    } else {
      BufferedSource watched =
          Okio.buffer(new WatchedSource(body.source(), new ResponseContent(response)));
      return response.newBuilder().body(ResponseBody.create(watched, type, length)).build();
    }
    return response;
  }

  private static boolean isDuplex(Request request) {
    RequestBody body = request.body();
    return body != null && body.isDuplex();
  }

  private void endResponse(String note) {
    logger.log("<-- END HTTP (" + note + ")");
  }

  private void logHeaders(Headers headers) {
    for (int i = 0; i < headers.size(); i++) {
      logger.log(redaction.header(headers.name(i), headers.value(i)));
    }
  }

  private String elapsed() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos) + "ms";
  }

  /** Ends the response's lines. */
  private final class ResponseContent implements WatchedSource.Observer {
    private final Response response;

    ResponseContent(Response response) {
      this.response = response;
    }

    @Override
    public void onWhole(BodyCopy copy) {
      String took = elapsed();
      long received = copy.size();
      boolean gzipped = BodyCopy.isGzipped(response.headers());
      if (gzipped && !copy.gunzip()) {
        endResponse("encoded body omitted");
      } else if (!copy.isText()) {
        logger.log("");
        endResponse(took + ", binary " + copy.size() + "-byte body omitted");
      } else {
        if (response.body().contentLength() != 0) {
          logText(copy);
        }
        String onWire = gzipped ? ", " + received + "-gzipped-byte" : "";
        endResponse(took + ", " + copy.size() + "-byte" + onWire + " body" + copy.cutNote());
      }
    }

    @Override
    public void onCut(BodyCopy copy, String why) {
      if (copy.size() > 0 && !BodyCopy.isGzipped(response.headers()) && copy.isText()) {
        logText(copy);
      }
      endResponse(elapsed() + ", " + why + " after " + copy.size() + " bytes" + copy.cutNote());
    }

    private void logText(BodyCopy copy) {
      logger.log("");
      logger.log(copy.text(response.body().contentType()));
    }
  }
}
