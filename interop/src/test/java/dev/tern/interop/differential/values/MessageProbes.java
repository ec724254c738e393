package dev.tern.interop.differential.values;

import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import okhttp3.CacheControl;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;

/** Probes of requests, responses and their builders. */
final class MessageProbes {
  private MessageProbes() {}

  static final class Requests extends Probe {
    @Override
    void run() throws IOException {
      Request.Builder builder = new Request.Builder();
      if (!oneIn(10)) {
        builder.url("https://a.test/it's?q=1");
      }
      Request earlier = null;
      for (int i = random.nextInt(10); i > 0; i--) {
        edit(builder);
        if (oneIn(4)) {
          earlier = see("build", builder::build);
          builder = earlier != null && oneIn(2) ? earlier.newBuilder() : builder;
        }
      }
      inspect(see("build", builder::build));
      inspect(earlier);

      RequestBody body = oneIn(2) ? null : BodyProbes.requestBody(this);
      String method = pick("\0", "POST", "DELETE", "HEAD");
      HttpUrl url = HttpUrl.get("http://a.test/");
      inspect(see(method, () -> new Request(url, Headers.of("a", "b"), method, body)));
    }

    private void edit(Request.Builder builder) {
      String name = oneIn(6) ? pick("Content-Type", "Content-Encoding") : HeaderProbes.name(this);
      String value = HeaderProbes.value(this);
      String url = pick("http", "HTTPS", "ws", "WSS", "ftp") + "://u:p@b.test:81/x#y";
      RequestBody body = BodyProbes.requestBody(this);
      RequestBody optional = oneIn(2) ? null : body;
      String method =
          pick("POST", "PUT", "PATCH", "PROPPATCH", "REPORT", "QUERY", "HEAD", "LOCK", "post", "");
      String tag = pick("one", "two", null);
      CacheControl control = pick(CacheControl.FORCE_CACHE, new CacheControl.Builder().build());
      switch (random.nextInt(19)) {
        case 0 -> step(url, () -> builder.url(url));
        case 1 -> step("URL", () -> builder.url(URI.create("http://c.test/a%20b").toURL()));
        case 2 -> step("header", () -> builder.header(name, value));
        case 3 -> step("removeHeader", () -> builder.removeHeader(name));
        case 4 -> step("headers", () -> builder.headers(Headers.of("Cache-Control", "no-store")));
        case 5 -> step("cacheControl", () -> builder.cacheControl(control));
        case 6 -> step("get or head", () -> oneIn(2) ? builder.get() : builder.head());
        case 7 -> step("post or put", () -> oneIn(2) ? builder.post(body) : builder.put(body));
        case 8 ->
            step("patch or query", () -> oneIn(2) ? builder.patch(body) : builder.query(body));
        case 9 -> step("delete", () -> oneIn(2) ? builder.delete() : builder.delete(optional));
        case 10, 11 -> step(method, () -> builder.method(method, optional));
        case 12 -> step("tag " + tag, () -> builder.tag(tag));
        case 13 -> step("string tag " + tag, () -> builder.tag(String.class, tag));
        case 14 -> step("text tag " + tag, () -> builder.tag(CharSequence.class, tag));
        case 15 -> step("cacheUrlOverride", () -> builder.cacheUrlOverride(HttpUrl.parse(url)));
        case 16 -> step("gzip", builder::gzip);
        default -> step("addHeader", () -> builder.addHeader(name, value));
      }
    }

    private void inspect(Request request) throws IOException {
      if (request == null) {
        return;
      }
      String name = HeaderProbes.name(this);
      note(request + " " + request.method() + " " + request.url() + " " + request.isHttps());
      note(request.headers() + " " + request.header(name) + " " + request.headers(name));
      note(request.tag() + " " + request.tag(String.class) + " " + request.tag(Integer.class));
      note(request.cacheControl() + " " + request.cacheUrlOverride());
      note(describe(request.body()));
      Buffer content = new Buffer();
      if (request.body() != null) {
        request.body().writeTo(content);
      }
      String text = content.readUtf8();
      if (!text.startsWith("@") && !text.contains("\ufffd")) {
        see("curl", request::toCurl);
      }
      see("curl without the body", () -> request.toCurl(false));
    }
  }

  static final class Responses extends Probe {
    private final Request request = new Request.Builder().url("http://a.test/").build();

    @Override
    void run() {
      Response.Builder builder = oneIn(5) ? new Response.Builder() : complete();
      Response earlier = null;
      for (int i = random.nextInt(10); i > 0; i--) {
        edit(builder, oneIn(2) ? earlier : complete().build());
        if (oneIn(3)) {
          earlier = see("build", builder::build);
          builder = earlier != null && oneIn(2) ? earlier.newBuilder() : builder;
        }
      }
      inspect(see("build", builder::build));
      inspect(earlier);
    }

    private Response.Builder complete() {
      return new Response.Builder()
          .request(request)
          .protocol(Protocol.HTTP_2)
          .code(random.nextInt(195, 310))
          .message("");
    }

    private void edit(Response.Builder builder, Response other) {
      String name = HeaderProbes.name(this);
      String value = HeaderProbes.value(this);
      switch (random.nextInt(14)) {
        case 0 -> builder.request(request);
        case 1 -> builder.protocol(pick(Protocol.values()));
        case 2 -> builder.code(pick(-2, 0, 100, 299, 300, 304, 305, 307, 308, 404, 1000));
        case 3 -> builder.message(value);
        case 4 -> step("header", () -> builder.header(name, value));
        case 5 -> step("removeHeader", () -> builder.removeHeader(name));
        case 6 -> builder.headers(Headers.of("Pragma", "no-cache"));
        case 7 -> builder.body(ResponseBody.create(value, BodyProbes.type(this)));
        case 8 -> step("networkResponse", () -> builder.networkResponse(other));
        case 9 -> step("cacheResponse", () -> builder.cacheResponse(other));
        case 10 -> step("priorResponse", () -> builder.priorResponse(other));
        case 11 -> builder.sentRequestAtMillis(random.nextInt()).receivedResponseAtMillis(7);
        case 12 -> builder.trailers(() -> Headers.of("Checksum", "1"));
        default -> step("addHeader", () -> builder.addHeader(name, value));
      }
    }

    private void inspect(Response r) {
      if (r == null) {
        return;
      }
      String name = HeaderProbes.name(this);
      note(
          Arrays.asList(
                  r,
                  r.code(),
                  r.message(),
                  r.protocol(),
                  r.isSuccessful(),
                  r.isRedirect(),
                  r.handshake(),
                  r.headers(),
                  r.header(name),
                  r.header(name, "none"),
                  r.headers(name),
                  r.cacheControl(),
                  r.networkResponse(),
                  r.cacheResponse(),
                  r.priorResponse(),
                  r.sentRequestAtMillis(),
                  r.receivedResponseAtMillis())
              .toString());
      see("peekTrailers", r::peekTrailers);
      see("trailers", r::trailers);
      long count = pick(0L, 1L, 3L, Long.MAX_VALUE);
      see("peekBody " + count, () -> r.peekBody(count).contentType() + r.peekBody(count).string());
      see("body", () -> r.body().contentLength() + r.body().string());
    }
  }
}
