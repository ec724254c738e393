/** Zstandard response bodies. */
@SuppressWarnings("module") // javac dislikes the digit in "okhttp3".
module okhttp3.zstd {
  requires transitive okhttp3;
  requires com.github.luben.zstd_jni;
  requires static org.jspecify;

  exports okhttp3.zstd;
}
