/** Logs of requests, responses and events. */
@SuppressWarnings("module") // javac dislikes the digit in "okhttp3".
module okhttp3.logging {
  requires transitive okhttp3;
  requires java.logging;
  requires static org.jspecify;

  exports okhttp3.logging;
}
