package dev.tern.interop.calls;

import dev.tern.testing.ClosedPort;
import dev.tern.testing.Loopback;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** The servers, the client and the transcript of one run of one scenario. */
final class Stage implements AutoCloseable {
  /** A step whose result or failure goes into the transcript. */
  interface Step {
    Object run() throws Exception;
  }

  /** A step without a result. */
  interface Action {
    void run() throws Exception;
  }

  private final List<ScriptedServer> servers = new ArrayList<>();
  private final List<AutoCloseable> resources = new ArrayList<>();
  private final ConnectionPool pool = new ConnectionPool();
  private boolean recordRequests = true;

  final Transcript log = new Transcript();
  final ScriptedServer server = add(new ScriptedServer());

  /** Resolves every name but {@code unknown.test} to 127.0.0.1. */
  final OkHttpClient.Builder client =
      new OkHttpClient.Builder()
          .connectionPool(pool)
          .eventListener(new EventRecorder(log::add))
          .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
          .dns(Stage::lookup);

  ScriptedServer add(ScriptedServer another) {
    servers.add(another);
    log.name(another.port());
    return another;
  }

  /** Starts a TLS server for {@code a.test}, {@code b.test} and 127.0.0.1. */
  ScriptedServer addTls() {
    return add(ScriptedServer.tls(tlsContext()));
  }

  static SSLContext tlsContext() {
    return TestCertificates.leaf("a.test", "b.test", "127.0.0.1").sslContext();
  }

  ClosedPort closedPort() throws IOException {
    ClosedPort port = closing(new ClosedPort());
    log.name(port.port());
    return port;
  }

  <T extends AutoCloseable> T closing(T resource) {
    resources.add(resource);
    return resource;
  }

  /** Leaves out events and requests, where timing decides how far a call gets. */
  void recordResultsOnly() {
    client.eventListener(EventListener.NONE);
    recordRequests = false;
  }

  String url(String path) {
    return server.url("a.test", path);
  }

  Request.Builder request(String path) {
    return new Request.Builder().url(url(path));
  }

  Call newCall(Request.Builder request) {
    return client.build().newCall(request.build());
  }

  void get(String path) {
    call(request(path));
  }

  void getUrl(String url) {
    call(new Request.Builder().url(url));
  }

  void call(Request.Builder request) {
    run(newCall(request));
  }

  /** Executes a call and records its whole response. */
  void run(Call call) {
    attempt("call", () -> consume(call.execute()));
  }

  /** Records a response's head, and returns its body. */
  String consume(Response response) throws IOException {
    try (response) {
      log.add("response", Transcript.describe(response));
      for (Response prior = response.priorResponse();
          prior != null;
          prior = prior.priorResponse()) {
        log.add("prior", Transcript.describe(prior));
      }
      Response network = response.networkResponse();
      log.add("network", network == null ? null : Transcript.describe(network));
      log.add("body", response.body().contentLength(), response.body().contentType());
      return response.code() + " " + response.body().string();
    }
  }

  void attempt(String label, Step step) {
    try {
      log.add("=> " + label, step.run());
    } catch (Exception e) {
      log.add("=> " + label, e);
    }
  }

  void act(String label, Action action) {
    attempt(
        label,
        () -> {
          action.run();
          return "done";
        });
  }

  void recordPool() {
    log.add("=> pool", pool.connectionCount(), pool.idleConnectionCount());
  }

  /** Runs {@code action} on another thread, which is joined when the scenario ends. */
  void meanwhile(Runnable action) {
    Thread thread = new Thread(action);
    thread.start();
    closing(thread::join);
  }

  static void await(CountDownLatch latch) {
    try {
      if (!latch.await(30, TimeUnit.SECONDS)) {
        throw new AssertionError("waited in vain");
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() throws Exception {
    for (AutoCloseable resource : resources) {
      resource.close();
    }
    pool.evictAll();
    for (ScriptedServer each : servers) {
      each.close();
      for (ReceivedRequest request :
          recordRequests ? each.requests() : List.<ReceivedRequest>of()) {
        log.add("sent", ":" + each.port(), request.connection(), request, request.trailerLines());
      }
    }
  }

  private static List<InetAddress> lookup(String host) throws UnknownHostException {
    if (host.equals("unknown.test")) {
      throw new UnknownHostException(host);
    }
    return List.of(Loopback.ADDRESS);
  }
}
