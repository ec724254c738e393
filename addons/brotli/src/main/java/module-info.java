/** Brotli response bodies. */
@SuppressWarnings("module") // javac dislikes the digit in "okhttp3".
module okhttp3.brotli {
  requires transitive okhttp3;
  requires dec;
  requires static org.jspecify;

  exports okhttp3.brotli;
}
