package dev.tern.inspector.internal;

import java.util.ArrayList;
import java.util.List;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** What is known of one call. Times are nanoseconds from its start, or -1 if yet to come. */
public final class CallRecord implements Cloneable {
  final Redaction redaction;
  long id;
  long version;
  long weight;
  boolean dropped;

  long startMillis;
  long startNanos;
  long end = -1;

  /** The request as the application made it. */
  RequestHead request = RequestHead.NONE;

  /** The response as the application got it. */
  @Nullable ResponseHead response;

  @Nullable Capture body;
  @Nullable String failure;
  boolean webSocket;
  List<Hop> hops = new ArrayList<>(1);
  Messages messages = new Messages();

  /** A request without its body and tags, which may hold any amount of memory. */
  record RequestHead(String method, HttpUrl url, Headers headers, boolean hasBody) {
    static final RequestHead NONE =
        new RequestHead("GET", HttpUrl.get("http://localhost/"), Headers.of(), false);

    RequestHead(Request request) {
      this(request.method(), request.url(), request.headers(), request.body() != null);
    }

    long weight() {
      return 256 + 6L * url.toString().length() + weightOf(headers);
    }
  }

  record ResponseHead(int code, String message, Protocol protocol, Headers headers) {
    ResponseHead(Response response) {
      this(response.code(), response.message(), response.protocol(), response.headers());
    }

    long weight() {
      return 96 + 2L * message.length() + weightOf(headers);
    }
  }

  CallRecord(Redaction redaction) {
    this.redaction = redaction;
  }

  private static long weightOf(Headers headers) {
    return 96L * headers.size() + 2 * headers.byteCount();
  }

  public long id() {
    return id;
  }

  long now() {
    return System.nanoTime() - startNanos;
  }

  long duration() {
    return end >= 0 ? end : now();
  }

  long size() {
    return webSocket ? messages.bytes : body == null ? 0 : body.size;
  }

  /** Frees the contents, since the application may hold the call long after the journal does. */
  void drop() {
    dropped = true;
    for (Hop hop : hops) {
      hop.drop();
    }
    hops.clear();
    messages.latest.clear();
    if (body != null) {
      body.drop();
    }
  }

  /** Returns a copy that later events do not touch. It shares the bodies' bytes. */
  CallRecord copy() {
    CallRecord copy = summary();
    copy.hops = new ArrayList<>(hops.size());
    for (Hop hop : hops) {
      copy.hops.add(hop.copy());
    }
    return copy;
  }

  /** Returns a copy whose hops are not to be read. */
  CallRecord summary() {
    try {
      CallRecord copy = (CallRecord) clone();
      copy.messages = messages.copy();
      copy.body = Capture.copyOf(body);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
