/** Certificates, keys and PEM files. */
@SuppressWarnings("module") // javac dislikes the digit in "okhttp3".
module okhttp3.tls {
  requires transitive okhttp3;
  requires static org.jspecify;

  exports dev.tern.tls;
  exports okhttp3.tls;
}
