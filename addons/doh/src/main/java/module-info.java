/** DNS over HTTPS. */
@SuppressWarnings("module") // javac dislikes the digit in "okhttp3".
module okhttp3.dnsoverhttps {
  requires transitive okhttp3;
  requires static org.jspecify;

  exports okhttp3.dnsoverhttps;
}
