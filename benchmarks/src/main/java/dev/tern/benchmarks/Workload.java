package dev.tern.benchmarks;

import java.util.List;

/** What is measured, and on which clients. */
public enum Workload {
  GET("HTTP/1.1, 27-byte GET, 1 thread", "/small", 1, "okhttp apache jdk bare"),
  GET_64("The same, 64 threads", "/small", 64, "okhttp apache jdk bare"),
  POST("HTTP/1.1, 1 KiB POST, 1 thread", "/small", 1, "okhttp apache jdk bare"),
  H2_64("HTTP/2 over TLS, 64 threads", "/small", 64, "okhttp jdk jetty"),
  DOWNLOAD("64 MiB download, byteStream()", "/large", 1, "okhttp apache jdk bare"),
  DOWNLOAD_SOURCE("64 MiB download, source()", "/large", 1, "okhttp"),
  H2_DOWNLOAD("64 MiB download, HTTP/2 over TLS", "/large", 1, "okhttp jdk jetty"),
  CACHE_HIT("Cache hit, 4 KiB", "/cached", 1, "okhttp"),
  UPLOAD("64 MiB file upload", "/small", 1, "okhttp apache jdk bare"),
  GZIP("32 KiB of gzipped JSON", "/gzip", 1, "okhttp apache"),
  NEW_TLS("A new TLS connection a call", "/close", 1, "okhttp apache jdk"),
  VIRTUAL("10,000 virtual threads, HTTP/2, JDK 25", "/small", 10_000, "okhttp"),
  ENQUEUE("50,000 calls enqueued at once", "/small", 50_000, "okhttp"),
  ENQUEUE_MORE("500,000 calls enqueued at once", "/small", 500_000, ""),
  START("From main() to the first body", "/small", 1, "okhttp apache jdk bare"),
  IDLE("Heap per idle connection", "/small", 1000, "okhttp");

  static final int SMALL = 27;
  static final int LARGE = 64 << 20;
  static final int CACHED = 4096;
  static final int UNZIPPED = 32 << 10;

  final String title;
  public final String path;

  /** How many calls are under way at once. */
  public final int width;

  private final String peers;

  Workload(String title, String path, int width, String peers) {
    this.title = title;
    this.path = path;
    this.width = width;
    this.peers = peers;
  }

  List<String> clients() {
    return List.of(("tern " + peers).trim().split(" ", -1));
  }

  public boolean isHttp2() {
    return this == H2_64 || this == H2_DOWNLOAD || this == VIRTUAL;
  }

  public boolean isTls() {
    return isHttp2() || this == NEW_TLS;
  }

  /** Whether the body is read piece by piece, rather than into one array. */
  public boolean isStreamed() {
    return bodyLength() == LARGE;
  }

  int bodyLength() {
    return switch (path) {
      case "/large" -> LARGE;
      case "/cached" -> CACHED;
      case "/gzip" -> UNZIPPED;
      default -> SMALL;
    };
  }

  /** Returns the unit of the headline figure. For all but rates, less is better. */
  String unit() {
    return switch (this) {
      case DOWNLOAD, DOWNLOAD_SOURCE, H2_DOWNLOAD, UPLOAD -> "MB/s";
      case ENQUEUE, ENQUEUE_MORE, START -> "ms";
      case IDLE -> "bytes";
      default -> "calls/s";
    };
  }
}
