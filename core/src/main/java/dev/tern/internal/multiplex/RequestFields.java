package dev.tern.internal.multiplex;

import dev.tern.internal.http2.Fields;
import dev.tern.internal.transport.Http1Heads;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;

/** Turns a request in HTTP/1.1's form into HTTP/2's fields (RFC 9113 §8.3.1), in OkHttp's order. */
final class RequestFields {
  private RequestFields() {}

  static List<String> of(Request request) {
    HttpUrl url = request.url();
    Headers headers = request.headers();
    List<String> fields = new ArrayList<>(headers.size() * 2 + 8);
    add(fields, ":method", request.method());
    add(fields, ":path", Http1Heads.originForm(url));
    String host = headers.get("Host");
    if (host != null) {
      add(fields, ":authority", host);
    }
    add(fields, ":scheme", url.scheme());
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.name(i);
      String value = headers.value(i);
      if (!name.equalsIgnoreCase("Host") && !Fields.isConnectionSpecific(name, value)) {
        add(fields, name, value);
      }
    }
    return fields;
  }

  private static void add(List<String> fields, String name, String value) {
    fields.add(name);
    fields.add(value);
  }
}
