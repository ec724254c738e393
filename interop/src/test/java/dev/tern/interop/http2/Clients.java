package dev.tern.interop.http2;

import dev.tern.testing.TestCertificates;
import java.time.Duration;
import okhttp3.OkHttpClient;

final class Clients {
  private Clients() {}

  /** Returns a client that trusts the test servers, and is patient with a busy machine. */
  static OkHttpClient.Builder trusting() {
    Duration patience = Duration.ofSeconds(60);
    return new OkHttpClient.Builder()
        .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
        .connectTimeout(patience)
        .readTimeout(patience)
        .writeTimeout(patience);
  }
}
