package org.example.apps;

import com.burgstaller.okhttp.digest.Credentials;
import com.burgstaller.okhttp.digest.DigestAuthenticator;
import com.influxdb.rest.ConnectionClosingInterceptor;
import io.kubernetes.client.openapi.ApiClient;
import io.kubernetes.client.openapi.ApiException;
import io.kubernetes.client.openapi.apis.CoreV1Api;
import io.trino.client.OkHttpUtil;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** Runs one of the libraries that call into {@code okhttp3.internal}. */
public final class InsidersApp {
  private InsidersApp() {}

  public static void main(String[] arguments) throws Exception {
    String url = arguments[1];
    switch (arguments[0]) {
      case "kubernetes" -> {
        listPods(url, arguments[2], null);
        listPods(url, arguments[2], "kubernetes.test");
        listPods(url, arguments[2], "other.test");
      }
      case "trino" -> {
        OkHttpClient.Builder builder = new OkHttpClient.Builder();
        Optional<String> none = Optional.empty();
        OkHttpUtil.setupSsl(
            builder, none, none, none, false, Optional.of(arguments[2]), none, none, false);
        get(builder.build(), url);
        get(builder.build(), url.replace("localhost", "127.0.0.1"));
      }
      case "digest" -> {
        var wrong = new DigestAuthenticator(new Credentials("ann", "wrong"));
        get(new OkHttpClient.Builder().authenticator(wrong).build(), url);
      }
      case "influxdb" -> {
        // Every connection is too old from its first use on.
        var closing = new ConnectionClosingInterceptor(Duration.ofMillis(-1));
        OkHttpClient client =
            new OkHttpClient.Builder()
                .addNetworkInterceptor(closing)
                .eventListener(closing)
                .build();
        get(client, url);
        get(client, url);
        System.out.println("pooled: " + client.connectionPool().connectionCount());
      }
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private static void listPods(String url, String authority, String serverName) throws IOException {
    ApiClient client = new ApiClient().setBasePath(url);
    client.setSslCaCert(new ByteArrayInputStream(Files.readAllBytes(Path.of(authority))));
    if (serverName != null) {
      client.getSslCaCert().reset();
      client.setTlsServerName(serverName);
    }
    try {
      var pods = new CoreV1Api(client).listNamespacedPod("default").execute();
      System.out.println(pods.getItems().get(0).getMetadata().getName());
    } catch (ApiException e) {
      System.out.println(e.getCause().getClass().getSimpleName());
    }
  }

  private static void get(OkHttpClient client, String url) throws IOException {
    try (Response response = client.newCall(new Request.Builder().url(url).build()).execute()) {
      System.out.println(response.code() + " " + response.body().string());
    } catch (SSLPeerUnverifiedException e) {
      System.out.println(e.getClass().getSimpleName());
    }
  }
}
