package dev.tern.benchmarks.clients;

import dev.tern.benchmarks.Workload;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;

/** The JDK's client. */
final class JdkClient extends Client {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private final Setup setup;
  private final HttpClient client;

  private JdkClient(Setup setup) throws Exception {
    this.setup = setup;
    Workload workload = setup.workload();
    HttpClient.Builder builder =
        HttpClient.newBuilder()
            .connectTimeout(TIMEOUT)
            .version(workload.isHttp2() ? HttpClient.Version.HTTP_2 : HttpClient.Version.HTTP_1_1);
    client = (workload.isTls() ? builder.sslContext(setup.tls()) : builder).build();
  }

  static Client create(Setup setup) throws Exception {
    return new JdkClient(setup);
  }

  @Override
  public long call() throws IOException, InterruptedException {
    HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(setup.url())).timeout(TIMEOUT);
    if (setup.workload() == Workload.POST) {
      request.POST(BodyPublishers.ofByteArray(POSTED));
    } else if (setup.workload() == Workload.UPLOAD) {
      request.POST(BodyPublishers.ofFile(setup.upload().toPath()));
    }
    return setup.workload().isStreamed()
        ? drain(client.send(request.build(), BodyHandlers.ofInputStream()).body())
        : client.send(request.build(), BodyHandlers.ofByteArray()).body().length;
  }
}
