package dev.tern.internal.call;

import dev.tern.internal.body.StreamedBody;
import dev.tern.internal.cookie.HeaderReadingJar;
import dev.tern.internal.io.GzipDecoder;
import dev.tern.internal.platform.Product;
import dev.tern.internal.text.HeaderRules;
import dev.tern.internal.transport.Http1Heads;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.Headers;
import okhttp3.HttpUrl;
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
  @SuppressWarnings("ReferenceEquality")
  public Response intercept(Interceptor.Chain chain) throws IOException {
    Request request = chain.request();
    CookieJar jar = chain.getCookieJar();
    boolean hasJar = jar != CookieJar.NO_COOKIES;
    // The bytes of a range are those of the coded body, so a part could not be decoded.
    boolean askGzip = request.header("Accept-Encoding") == null && request.header("Range") == null;
    String cookies = hasJar ? cookieHeader(request, jar.loadForRequest(request.url())) : null;
    Request sent = request.newBuilder().headers(complete(request, askGzip, cookies)).build();

    Response response = chain.proceed(sent);

    if (hasJar) {
      saveCookies(jar, request, response);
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

  /** Joins hand-set cookies with the jar's. The jar wins a clash of names, as the server set it. */
  private static @Nullable String cookieHeader(Request request, List<Cookie> stored) {
    if (stored.isEmpty()) {
      return null;
    }
    StringJoiner header = new StringJoiner("; ");
    for (String field : request.headers("Cookie")) {
      for (String pair : field.split(";", -1)) {
        int equals = pair.indexOf('=');
        String name = (equals < 0 ? pair : pair.substring(0, equals)).trim();
        if (!pair.trim().isEmpty() && !hasCookieNamed(stored, name)) {
          header.add(pair.trim());
        }
      }
    }
    for (Cookie cookie : stored) {
      header.add(cookie.name() + "=" + cookie.value());
    }
    HeaderRules.checkSingleLine("Cookie", header.toString());
    return header.toString();
  }

  private static boolean hasCookieNamed(List<Cookie> cookies, String name) {
    for (Cookie cookie : cookies) {
      if (cookie.name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Takes cookies from the network alone: a cached response's may since have been replaced. */
  private static void saveCookies(CookieJar jar, Request request, Response response) {
    Response network = response.networkResponse();
    if (network == null) {
      return;
    }
    try {
      saveCookies(jar, request.url(), network.headers());
    } catch (RuntimeException e) {
      response.close();
      throw e;
    }
  }

  static void saveCookies(CookieJar jar, HttpUrl url, Headers fields) {
    HeaderReadingJar.save(jar, url, fields.values("Set-Cookie"));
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
