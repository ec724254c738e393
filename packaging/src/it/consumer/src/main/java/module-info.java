module consumer {
  requires dev.tern.dispatch;
  requires dev.tern.inspector;
  requires mockwebserver3;
  requires okhttp3;
  requires okhttp3.brotli;
  requires okhttp3.dnsoverhttps;
  requires okhttp3.logging;
  requires okhttp3.sse;
  requires okhttp3.tls;
  requires okhttp3.zstd;
}
