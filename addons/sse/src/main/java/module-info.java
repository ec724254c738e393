/** Server-sent events. */
@SuppressWarnings("module") // javac dislikes the digit in "okhttp3".
module okhttp3.sse {
  requires transitive okhttp3;
  requires static org.jspecify;

  exports dev.tern.sse;
  exports okhttp3.internal.sse;
  exports okhttp3.sse;
  exports okhttp3.sse.internal;
}
