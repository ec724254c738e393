package dev.tern.internal.call;

import dev.tern.internal.body.StreamedBody;
import dev.tern.internal.io.GzipDecoder;
import dev.tern.internal.platform.Product;
import dev.tern.internal.text.HeaderRules;
import dev.tern.internal.transport.Http1Heads;
import java.io.IOException;
import java.util.Arrays;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import org.jspecify.annotations.Nullable;

/**
 * Adds the headers that every request needs, exchanges cookies, and undoes the gzip it asks for.
 */
final class HeaderStep implements Interceptor {
  /** The most fields that this step adds. */
  private static final int ADDED = 7;

  @Override
  public Response intercept(Interceptor.Chain chain) throws IOException {
    Request request = chain.request();
    JarCookies jar = ((StepChain) chain).settings.cookies;
    // The bytes of a range are those of the coded body, so a part could not be decoded.
    boolean askGzip = request.header("Accept-Encoding") == null && request.header("Range") == null;
    String cookies = jar == null ? null : jar.header(request);
    Request sent = request.newBuilder().headers(complete(request, askGzip, cookies)).build();

    Response response = chain.proceed(sent);

    if (jar != null) {
      jar.save(request, response);
    }
    Response.Builder result = response.newBuilder().request(request);
    if (askGzip && isGzipped(response)) {
      ResponseBody body = response.body();
      GzipDecoder decoder = new GzipDecoder(body.byteStream(), body.source().timeout());
      result
          .removeHeader("Content-Encoding")
          .removeHeader("Content-Length")
          .body(new StreamedBody(decoder, response.header("Content-Type"), -1));
    }
    return result.build();
  }

  private static Headers complete(Request request, boolean askGzip, @Nullable String cookies)
      throws IOException {
    Headers given = request.headers();
    RequestBody body = request.body();
    MediaType type = body == null ? null : body.contentType();
    String[] fields = new String[(given.size() + ADDED) * 2];
    int size = 0;
    for (int i = 0; i < given.size(); i++) {
      String name = given.name(i);
      boolean replaced =
          (type != null && name.equalsIgnoreCase("Content-Type"))
              || (body != null && name.equalsIgnoreCase("Content-Length"))
              || (body != null && name.equalsIgnoreCase("Transfer-Encoding"))
              || (cookies != null && name.equalsIgnoreCase("Cookie"));
      size = replaced ? size : put(fields, size, name, given.value(i));
    }
    if (type != null) {
      HeaderRules.checkValue("Content-Type", type.toString());
      size = put(fields, size, "Content-Type", type.toString().trim());
    }
    if (body != null) {
      long length = body.contentLength();
      size =
          length < 0
              ? put(fields, size, "Transfer-Encoding", "chunked")
              : put(fields, size, "Content-Length", Long.toString(length));
    }
    if (given.get("Host") == null) {
      size = put(fields, size, "Host", Http1Heads.authority(request.url()));
    }
    size = given.get("Connection") != null ? size : put(fields, size, "Connection", "Keep-Alive");
    size = askGzip ? put(fields, size, "Accept-Encoding", "gzip") : size;
    size = cookies != null ? put(fields, size, "Cookie", cookies) : size;
    if (given.get("User-Agent") == null) {
      size = put(fields, size, "User-Agent", Product.USER_AGENT);
    }
    return new Headers(Arrays.copyOf(fields, size));
  }

  private static int put(String[] fields, int size, String name, String value) {
    fields[size] = name;
    fields[size + 1] = value;
    return size + 2;
  }

  private static boolean isGzipped(Response response) {
    String coding = response.header("Content-Encoding");
    return coding != null
        && (coding.equalsIgnoreCase("gzip") || coding.equalsIgnoreCase("x-gzip"))
        && !response.request().method().equals("HEAD")
        && response.code() != 204
        && response.code() != 304;
  }
}
