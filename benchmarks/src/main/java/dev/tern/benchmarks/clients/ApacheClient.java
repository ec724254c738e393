package dev.tern.benchmarks.clients;

import dev.tern.benchmarks.Workload;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.io.entity.FileEntity;

/** Apache HttpClient 5's classic API, with the same timeouts as Tern's defaults. */
final class ApacheClient extends Client {
  private final Setup setup;
  private final CloseableHttpClient client;

  private ApacheClient(Setup setup) throws Exception {
    this.setup = setup;
    PoolingHttpClientConnectionManagerBuilder pool =
        PoolingHttpClientConnectionManagerBuilder.create()
            .setMaxConnTotal(setup.poolSize())
            .setMaxConnPerRoute(setup.poolSize())
            .setDefaultConnectionConfig(
                ConnectionConfig.custom()
                    .setConnectTimeout(10, TimeUnit.SECONDS)
                    .setSocketTimeout(10, TimeUnit.SECONDS)
                    .build());
    if (setup.workload().isTls()) {
      pool.setTlsSocketStrategy(new DefaultClientTlsStrategy(setup.tls()));
    }
    client = HttpClients.custom().setConnectionManager(pool.build()).build();
  }

  static Client create(Setup setup) throws Exception {
    return new ApacheClient(setup);
  }

  @Override
  public long call() throws IOException {
    Workload workload = setup.workload();
    ClassicHttpRequest request;
    if (workload == Workload.POST || workload == Workload.UPLOAD) {
      request = new HttpPost(setup.url());
      request.setEntity(
          workload == Workload.POST
              ? new ByteArrayEntity(POSTED, null)
              : new FileEntity(setup.upload(), null));
    } else {
      request = new HttpGet(setup.url());
    }
    return client.execute(
        request,
        response ->
            workload.isStreamed()
                ? drain(response.getEntity().getContent())
                : (long) EntityUtils.toByteArray(response.getEntity()).length);
  }
}
