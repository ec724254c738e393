package okhttp3;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import okio.BufferedSink;

/** Short ways to make calls in tests. */
public final class Calls {
  /** Writes a request body. */
  public interface Writer {
    void writeTo(BufferedSink sink) throws IOException;
  }

  private Calls() {}

  public static OkHttpClient client(Interceptor... interceptors) {
    OkHttpClient.Builder builder = new OkHttpClient.Builder();
    builder.interceptors().addAll(List.of(interceptors));
    return builder.build();
  }

  /** A careless interceptor, and a common one: it throws without closing the response. */
  public static Response rejectErrors(Interceptor.Chain chain) throws IOException {
    Response response = chain.proceed(chain.request());
    if (!response.isSuccessful()) {
      throw new IOException("status " + response.code());
    }
    return response;
  }

  public static Request get(String url) {
    return new Request.Builder().url(url).build();
  }

  public static Request post(String url, String text) {
    return post(url, RequestBody.create(text, null));
  }

  public static Request post(String url, RequestBody body) {
    return new Request.Builder().url(url).post(body).build();
  }

  /** Executes a call and reads its whole body. */
  public static String text(OkHttpClient client, Request request) throws IOException {
    try (Response response = client.newCall(request).execute()) {
      return response.body().string();
    }
  }

  public static int code(OkHttpClient client, Request request) throws IOException {
    try (Response response = client.newCall(request).execute()) {
      return response.code();
    }
  }

  /** Enqueues a call, and completes with its body. */
  public static CompletableFuture<String> enqueue(Call call) {
    CompletableFuture<String> result = new CompletableFuture<>();
    call.enqueue(
        new Callback() {
          @Override
          public void onFailure(Call call, IOException e) {
            result.completeExceptionally(e);
          }

          @Override
          public void onResponse(Call call, Response response) {
            try (response) {
              result.complete(response.body().string());
            } catch (IOException e) {
              result.completeExceptionally(e);
            }
          }
        });
    return result;
  }

  public static RequestBody oneShot(String text) {
    return streamed(-1, true, sink -> sink.writeUtf8(text));
  }

  public static RequestBody streamed(long length, boolean oneShot, Writer writer) {
    return new RequestBody() {
      @Override
      public MediaType contentType() {
        return null;
      }

      @Override
      public long contentLength() {
        return length;
      }

      @Override
      public boolean isOneShot() {
        return oneShot;
      }

      @Override
      public void writeTo(BufferedSink sink) throws IOException {
        writer.writeTo(sink);
      }
    };
  }
}
