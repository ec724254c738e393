package dev.tern.mockwebserver.internal;

import java.io.IOException;
import java.util.List;
import okhttp3.Headers;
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

  /** Stands in for a request whose head was never read. */
  static Arrival unread(String version) {
    return new Arrival("GET", "/", version, Headers.of());
  }
}
