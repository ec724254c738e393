package okhttp3.mockwebserver.internal.duplex;

import java.io.IOException;
import okhttp3.Headers;
import okhttp3.internal.http2.ErrorCode;
import okhttp3.internal.http2.Http2Stream;
import okhttp3.mockwebserver.RecordedRequest;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.Sink;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** Reads a request's body while it writes the response's. It may hand both to other threads. */
public interface DuplexResponseBody {
  void onRequest(RecordedRequest request, Http2Stream http2Stream) throws IOException;

  /** The form of OkHttp 3.14, which can neither send trailers nor reset the stream. */
  default void onRequest(
      RecordedRequest request, BufferedSource requestBody, BufferedSink responseBody)
      throws IOException {
    onRequest(
        request,
        new Http2Stream() {
          @Override
          public Source getSource() {
            return requestBody;
          }

          @Override
          public Sink getSink() {
            return responseBody;
          }

          @Override
          public void enqueueTrailers(Headers trailers) {
            throw new IllegalStateException("a bare sink has no trailers");
          }

          @Override
          public void close(ErrorCode code, @Nullable IOException cause) throws IOException {
            try (requestBody) {
              responseBody.close();
            }
          }
        });
  }
}
