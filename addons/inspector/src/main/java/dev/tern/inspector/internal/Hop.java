package dev.tern.inspector.internal;

import dev.tern.inspector.internal.CallRecord.RequestHead;
import dev.tern.inspector.internal.CallRecord.ResponseHead;
import dev.tern.internal.http2.Fields;
import dev.tern.internal.transport.Http1Heads;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import okhttp3.CertificatePinner;
import okhttp3.Connection;
import okhttp3.Handshake;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** One request of a call: the first, or one that follows a redirect, a challenge or a failure. */
final class Hop implements Cloneable {
  /** The stretches of a waterfall, in their order. */
  enum Phase {
    QUEUE,
    DNS,
    CONNECT,
    TLS,
    SEND,
    WAIT,
    RECEIVE
  }

  private static final int PHASES = Phase.values().length;

  /** Why it was made: empty for the first. */
  final String cause;

  final long start;
  long end = -1;

  /** The request as it was sent if {@link #sent}, and otherwise as it reached the engine. */
  RequestHead request;

  boolean sent;
  @Nullable Capture requestBody;
  @Nullable ResponseHead response;
  @Nullable Capture responseBody;
  long wireBytes = -1;
  String cache = "";
  @Nullable String failure;

  long connection;
  boolean dialled;
  @Nullable Protocol protocol;
  @Nullable InetSocketAddress address;
  Proxy proxy = Proxy.NO_PROXY;
  @Nullable Handshake handshake;
  CertificatePinner pinner = CertificatePinner.DEFAULT;

  /** When each phase began and ended, in turn, or -1. */
  private long[] times = new long[PHASES * 2];

  Hop(String cause, RequestHead request, long start) {
    this.cause = cause;
    this.request = request;
    this.start = start;
    Arrays.fill(times, -1);
  }

  /** Begins a phase and ends any other. One that came before, as in a race of dials, resumes. */
  @SuppressWarnings("EnumOrdinal")
  void begin(Phase phase, long now) {
    pause(now);
    int at = phase.ordinal() * 2;
    boolean overtaken = false;
    for (int later = at + 2; later < times.length; later += 2) {
      overtaken |= times[later] >= 0;
    }
    if (!overtaken) {
      times[at] = times[at] < 0 ? now : times[at];
      times[at + 1] = -1;
    }
  }

  /** Ends the phase under way. */
  private void pause(long now) {
    for (int i = 0; i < times.length; i += 2) {
      if (times[i] >= 0 && times[i + 1] < 0) {
        times[i + 1] = now;
      }
    }
  }

  void finish(long now) {
    if (end < 0) {
      pause(now);
      end = now;
    }
  }

  @SuppressWarnings("EnumOrdinal")
  long startOf(Phase phase) {
    return times[phase.ordinal() * 2];
  }

  /** Returns how long a phase lasted, or has by {@code now}, or -1 if it never began. */
  @SuppressWarnings("EnumOrdinal")
  long lengthOf(Phase phase, long now) {
    long ended = times[phase.ordinal() * 2 + 1];
    return startOf(phase) < 0 ? -1 : Math.max((ended < 0 ? now : ended) - startOf(phase), 0);
  }

  void use(Connection used, long number) {
    connection = number;
    protocol = used.protocol();
    address = used.route().socketAddress();
    proxy = used.route().proxy();
    handshake = used.handshake();
  }

  void useConnectionOf(Hop other) {
    connection = other.connection;
    protocol = other.protocol;
    address = other.address;
    proxy = other.proxy;
    handshake = other.handshake;
  }

  private boolean isHttp2() {
    return protocol == Protocol.HTTP_2 || protocol == Protocol.H2_PRIOR_KNOWLEDGE;
  }

  /** Returns the request's fields in the form that its protocol gave them (RFC 9113 §8.2). */
  Headers wireHeaders() {
    if (!sent || !isHttp2()) {
      return request.headers();
    }
    Headers given = request.headers();
    HttpUrl url = request.url();
    String query = url.encodedQuery();
    String host = given.get("Host");
    List<String> fields = new ArrayList<>();
    Collections.addAll(fields, ":method", request.method(), ":scheme", url.scheme());
    Collections.addAll(fields, ":authority", host != null ? host : Http1Heads.authority(url));
    Collections.addAll(fields, ":path", url.encodedPath() + (query == null ? "" : "?" + query));
    for (int i = 0; i < given.size(); i++) {
      String name = given.name(i).toLowerCase(Locale.ROOT);
      if (!name.equals("host") && !Fields.isConnectionSpecific(name, given.value(i))) {
        Collections.addAll(fields, name, given.value(i));
      }
    }
    return new Headers(fields.toArray(new String[0]));
  }

  void drop() {
    if (requestBody != null) {
      requestBody.drop();
    }
    if (responseBody != null) {
      responseBody.drop();
    }
  }

  Hop copy() {
    try {
      Hop copy = (Hop) clone();
      copy.times = times.clone();
      copy.requestBody = Capture.copyOf(requestBody);
      copy.responseBody = Capture.copyOf(responseBody);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
