package okhttp3.logging;

import java.io.IOException;
import okhttp3.Connection;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.logging.HttpLoggingInterceptor.Level;
import org.jspecify.annotations.Nullable;

/** Writes the lines of one request, and passes it on. */
final class RequestLog {
  private final Log log;
  private final Interceptor.Chain chain;
  private final Request request;
  private @Nullable RequestTap tap;
  private long length;

  RequestLog(Log log, Interceptor.Chain chain) {
    this.log = log;
    this.chain = chain;
    this.request = chain.request();
  }

  /** Writes all that is known before the request is sent. */
  void begin() throws IOException {
    logHead(chain.connection());
    if (log.level() != Level.BASIC) {
      logBody();
    }
  }

  /** Passes the request on. Its lines have ended by the time that this returns or throws. */
  Response proceed() throws IOException {
    if (tap == null || tap.body().equals(request.body())) {
      return chain.proceed(request);
    }
    Response response;
    try {
      response = chain.proceed(withBody(request, tap.body()));
    } finally {
      // A body of unknown length may never end.
      tap.finish(length != -1 && !chain.call().isCanceled());
    }
    return tap.body().equals(response.request().body())
        ? response.newBuilder().request(withBody(response.request(), request.body())).build()
        : response;
  }

  private static Request withBody(Request request, @Nullable RequestBody body) {
    return request.newBuilder().method(request.method(), body).build();
  }

  private void logHead(@Nullable Connection connection) throws IOException {
    RequestBody body = request.body();
    String line = "--> " + request.method() + " " + log.redaction().url(request.url());
    if (connection != null) {
      line += " " + connection.protocol();
    }
    if (log.level() == Level.BASIC) {
      log.line(body == null ? line : line + " (" + body.contentLength() + "-byte body)");
      return;
    }
    log.line(line);
    if (body != null) {
      // Ahead of the network, these two are still properties of the body.
      MediaType type = body.contentType();
      if (type != null && request.header("Content-Type") == null) {
        log.line("Content-Type: " + type);
      }
      long length = body.contentLength();
      if (length != -1 && request.header("Content-Length") == null) {
        log.line("Content-Length: " + length);
      }
    }
    log.headers(request.headers());
  }

  private void logBody() throws IOException {
    RequestBody body = request.body();
    if (log.level() != Level.BODY || body == null) {
      log.line("--> END " + request.method());
    } else if (BodyCopy.isEncoded(request.headers())) {
      end("encoded body omitted");
    } else if (body.isDuplex()) {
      end("duplex request body omitted");
    } else if (body.isOneShot()) {
      end("one-shot body omitted");
    } else {
      length = body.contentLength();
      if (length > BodyCopy.LIMIT) {
        end(length + "-byte body omitted");
      } else {
        tap = new RequestTap(body, copy -> logContent(body.contentType(), copy));
      }
    }
  }

  private void logContent(@Nullable MediaType type, @Nullable BodyCopy copy) {
    if (copy == null) {
      end("body not sent in full");
      return;
    }
    long sent = copy.size();
    boolean gzipped = BodyCopy.isGzipped(request.headers());
    if (gzipped && !copy.gunzip()) {
      end("encoded body omitted");
      return;
    }
    log.line("");
    if (!copy.isText()) {
      end("binary " + length + "-byte body omitted");
    } else if (gzipped) {
      end(copy.size() + "-byte, " + sent + "-gzipped-byte body");
    } else {
      log.line(copy.text(type));
      end(length + "-byte body" + copy.cutNote());
    }
  }

  private void end(String note) {
    log.line("--> END " + request.method() + " (" + note + ")");
  }
}
