package app;

import dev.tern.inspector.Inspector;
import java.net.InetAddress;
import java.util.Map;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;

/** An app without Kotlin. It also negotiates HTTP/2, and loads the inspector's page. */
public final class JavaTour {
  public static void main(String[] arguments) throws Exception {
    Tour.run(arguments[0]);
    for (Object field : Headers.of("Accept", "text/plain")) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) field;
      System.out.println(entry.getKey() + "=" + entry.getValue());
    }

    HeldCertificate held =
        new HeldCertificate.Builder().addSubjectAlternativeName("localhost").build();
    HandshakeCertificates tls =
        new HandshakeCertificates.Builder()
            .heldCertificate(held)
            .addTrustedCertificate(held.certificate())
            .build();
    OkHttpClient client =
        Tour.CLIENT
            .newBuilder()
            .sslSocketFactory(tls.sslSocketFactory(), tls.trustManager())
            .build();
    try (MockWebServer server = new MockWebServer()) {
      server.useHttps(tls.sslSocketFactory());
      server.start(InetAddress.getByName("localhost"), 0);
      server.enqueue(new MockResponse.Builder().body("secure").build());
      try (Response response = Tour.get(client, "https://localhost:" + server.getPort())) {
        System.out.println(response.protocol() + " " + response.body().string());
      }
    }
    try (Inspector inspector = new Inspector.Builder().logger(null).build();
        Response page = Tour.get(Tour.CLIENT, inspector.url().toString())) {
      System.out.println("page " + page.body().string().contains("<html"));
    }
  }
}
