package dev.tern;

import java.io.IOException;
import java.util.List;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;

/** Short ways to make the calls of this package's tests. */
final class Calls {
  private Calls() {}

  static Request get(String url) {
    return new Request.Builder().url(url).build();
  }

  static Request post(String url, RequestBody body) {
    return new Request.Builder().url(url).post(body).build();
  }

  static Request post(String url, String body) {
    return post(url, RequestBody.create(body, null));
  }

  static String fetch(OkHttpClient client, Request request) throws IOException {
    try (Response response = client.newCall(request).execute()) {
      return response.body().string();
    }
  }

  static int status(OkHttpClient client, Request request) throws IOException {
    try (Response response = client.newCall(request).execute()) {
      return response.code();
    }
  }

  static RequestBody oneShot(String text) {
    return new RequestBody() {
      @Override
      public MediaType contentType() {
        return null;
      }

      @Override
      public boolean isOneShot() {
        return true;
      }

      @Override
      public void writeTo(BufferedSink sink) throws IOException {
        sink.writeUtf8(text);
      }
    };
  }

  static OkHttpClient client(Interceptor... interceptors) {
    OkHttpClient.Builder builder = new OkHttpClient.Builder();
    builder.interceptors().addAll(List.of(interceptors));
    return builder.build();
  }

  /** A careless interceptor, and a common one: it throws without closing the response. */
  static Response rejectErrors(Interceptor.Chain chain) throws IOException {
    Response response = chain.proceed(chain.request());
    if (!response.isSuccessful()) {
      throw new IOException("status " + response.code());
    }
    return response;
  }
}
