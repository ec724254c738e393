package okhttp3.logging;

import dev.tern.internal.body.BodyPresence;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okhttp3.logging.HttpLoggingInterceptor.Level;
import okio.Buffer;
import okio.BufferedSource;
import okio.Okio;

/** Writes the lines of one response, timed from this object's making. */
final class ResponseLog {
  /** A response that declares at most this length is no stream, and is logged before it returns. */
  private static final long READ_AHEAD_LIMIT = 64 * 1024;

  private final Log log;
  private final long startNanos = System.nanoTime();

  ResponseLog(Log log) {
    this.log = log;
  }

  void failed(Request request, Exception e) {
    String why = log.redaction().text(e.toString());
    log.line(
        "<-- HTTP FAILED: "
            + why
            + ". "
            + log.redaction().url(request.url())
            + " ("
            + elapsed()
            + ")");
  }

  /** Returns {@code response}, or one like it whose body ends the lines once it has been read. */
  Response received(Response response) throws IOException {
    try {
      logHead(response);
      return log.level() == Level.BASIC ? response : logBody(response);
    } catch (IOException | RuntimeException e) {
      response.close();
      throw e;
    }
  }

  private void logHead(Response response) {
    String status =
        response.code() + (response.message().isEmpty() ? "" : " " + response.message());
    String line =
        "<-- " + status + " " + log.redaction().url(response.request().url()) + " (" + elapsed();
    if (log.level() == Level.BASIC) {
      long length = response.body().contentLength();
      log.line(line + ", " + (length == -1 ? "unknown-length" : length + "-byte") + " body)");
    } else {
      log.line(line + ")");
      log.headers(response.headers());
    }
  }

  private Response logBody(Response response) throws IOException {
    ResponseBody body = response.body();
    MediaType type = body.contentType();
    long length = body.contentLength();
    if (log.level() != Level.BODY || !BodyPresence.isPossible(response)) {
      log.line("<-- END HTTP");
    } else if (BodyCopy.isEncoded(response.headers())) {
      end("encoded body omitted");
    } else if (type != null
        && type.type().equals("text")
        && type.subtype().equals("event-stream")) {
      end("streaming");
    } else if (length != -1 && length <= READ_AHEAD_LIMIT && !isDuplex(response.request())) {
      BufferedSource source = body.source();
      // One byte more finds the end, which frees the connection.
      source.request(length + 1);
      Buffer content = source.getBuffer();
      BodyCopy copy = new BodyCopy();
      copy.add(content, 0, content.size());
      new Content(response).onWhole(copy);
    } else {
      BufferedSource watched = Okio.buffer(new WatchedSource(body.source(), new Content(response)));
      return response.newBuilder().body(ResponseBody.create(watched, type, length)).build();
    }
    return response;
  }

  private static boolean isDuplex(Request request) {
    RequestBody body = request.body();
    return body != null && body.isDuplex();
  }

  private void end(String note) {
    log.line("<-- END HTTP (" + note + ")");
  }

  private String elapsed() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNanos) + "ms";
  }

  /** Ends the response's lines. */
  private final class Content implements WatchedSource.Observer {
    private final Response response;

    Content(Response response) {
      this.response = response;
    }

    @Override
    public void onWhole(BodyCopy copy) {
      String took = elapsed();
      long received = copy.size();
      boolean gzipped = BodyCopy.isGzipped(response.headers());
      if (gzipped && !copy.gunzip()) {
        end("encoded body omitted");
      } else if (!copy.isText()) {
        log.line("");
        end(took + ", binary " + copy.size() + "-byte body omitted");
      } else {
        if (response.body().contentLength() != 0) {
          logText(copy);
        }
        String onWire = gzipped ? ", " + received + "-gzipped-byte" : "";
        end(took + ", " + copy.size() + "-byte" + onWire + " body" + copy.cutNote());
      }
    }

    @Override
    public void onCut(BodyCopy copy, String why) {
      if (copy.size() > 0 && !BodyCopy.isGzipped(response.headers()) && copy.isText()) {
        logText(copy);
      }
      end(
          elapsed()
              + ", "
              + log.redaction().text(why)
              + " after "
              + copy.size()
              + " bytes"
              + copy.cutNote());
    }

    private void logText(BodyCopy copy) {
      log.line("");
      log.line(copy.text(response.body().contentType()));
    }
  }
}
