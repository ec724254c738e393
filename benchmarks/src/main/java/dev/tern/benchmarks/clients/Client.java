package dev.tern.benchmarks.clients;

import java.io.IOException;
import java.io.InputStream;

/** One client, set up for one workload. */
public abstract class Client {
  static final byte[] POSTED = new byte[1024];

  /** Streamed workloads have one thread, so they can share this. */
  final byte[] piece = new byte[64 * 1024];

  /** Builds a request from its URL's text, makes the call, and returns the length of the body. */
  public abstract long call() throws Exception;

  /** Returns the client of this name. Only the chosen one's classes are loaded. */
  public static Client named(String name, Setup setup) throws Exception {
    return switch (name) {
      case "tern", "okhttp" -> OkHttpApiClient.create(setup);
      case "apache" -> ApacheClient.create(setup);
      case "jdk" -> JdkClient.create(setup);
      case "jetty" -> JettyClient.create(setup);
      case "bare" -> BareClient.create(setup);
      default -> throw new IllegalArgumentException("There is no client called " + name);
    };
  }

  final long drain(InputStream body) throws IOException {
    try (body) {
      long length = 0;
      for (int count = body.read(piece); count >= 0; count = body.read(piece)) {
        length += count;
      }
      return length;
    }
  }
}
