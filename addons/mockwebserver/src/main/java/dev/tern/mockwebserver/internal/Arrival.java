package dev.tern.mockwebserver.internal;

import dev.tern.internal.http2.Fields;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.url.Hosts;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** As much of a request as has been read. */
final class Arrival {
  final String method;
  final String target;
  final String version;
  final Headers headers;

  /** Null until a body is read. */
  @Nullable Buffer body;

  long bodySize;
  @Nullable List<Integer> chunkSizes;
  @Nullable IOException failure;

  Arrival(String method, String target, String version, Headers headers) {
    this.method = method;
    this.target = target;
    this.version = version;
    this.headers = headers;
  }

  /** Reads the head of a request on HTTP/2, whose method and path are no headers. */
  static Arrival ofHttp2(int streamId, List<String> fields) throws Violation {
    Map<String, String> pseudo = Fields.requestPseudoHeaders(streamId, fields);
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < pseudo.size() * 2; i += 2) {
      if (fields.get(i).equals(":authority") || fields.get(i).equals(":scheme")) {
        shown.addAll(fields.subList(i, i + 2));
      }
    }
    Collections.addAll(shown, Fields.regular(streamId, fields, pseudo.size()));
    return new Arrival(
        pseudo.getOrDefault(":method", ""),
        pseudo.getOrDefault(":path", pseudo.getOrDefault(":authority", "")),
        Http2Exchange.VERSION,
        new Headers(shown.toArray(new String[0])));
  }

  /** Stands in for a request whose head was never read. */
  static Arrival unread(String version) {
    return new Arrival("GET", "/", version, Headers.of());
  }

  /** RFC 9112 §3.3. Where the client's words make no URL, the server's address stands in. */
  HttpUrl url(boolean secure, InetSocketAddress server) {
    String scheme = secure ? "https://" : "http://";
    String path = target.startsWith("/") ? target : "/";
    String authority = method.equals("CONNECT") ? target : headers.get(":authority");
    if (authority == null) {
      authority = headers.get("Host");
    }
    HttpUrl url = HttpUrl.parse(target);
    if (url == null && authority != null && !authority.isEmpty()) {
      url = HttpUrl.parse(scheme + authority + path);
    }
    if (url != null) {
      return url;
    }
    String address = Hosts.bracketed(server.getAddress().getHostAddress().split("%", 2)[0]);
    return HttpUrl.get(scheme + address + ":" + server.getPort() + path);
  }
}
