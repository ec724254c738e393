package org.example.apps;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import okio.BufferedSource;
import okio.Okio;

/** Upgrades connections to a protocol that echoes lines, and prints what happens. */
public final class UpgradeApp {
  private static final String SWITCH = "HTTP/1.1 101 Switching\r\nUpgrade: echo\r\n";
  private static final String AGREED = SWITCH + "Connection: Upgrade\r\n\r\nhello\n";

  private final List<String> events = new CopyOnWriteArrayList<>();
  private final OkHttpClient.Builder builder =
      new OkHttpClient.Builder().eventListener(new Recorder());
  private final Request.Builder request =
      new Request.Builder().header("Connection", "upgrade").header("Upgrade", "echo");
  private String answer = AGREED;
  private OkHttpClient client;
  private Call call;
  private Response response;
  private BufferedSource in;
  private BufferedSink out;

  private interface Story {
    void tell(UpgradeApp app) throws Exception;
  }

  private UpgradeApp() {}

  public static void main(String[] arguments) throws Exception {
    tell("both ways", app -> app.open().echo().closeBoth());
    tell(
        "source closed first",
        app -> app.open().step(app::closeSource).write().step(app::closeSink));
    tell(
        "sink closed first",
        app -> app.open().step(app::closeSink).read().read().step(app::closeSource));
    tell("the server hangs up", app -> app.open().read().write("bye").read().closeBoth());
    tell(
        "body",
        app -> app.open().step(() -> app.response.body().contentLength()).echo().closeBoth());
    tell("response closed", app -> app.open().step(app::closeResponse).echo().closeBoth());
    tell(
        "socket canceled",
        app -> app.open().echo().step(app::cancelSocket).read().write().closeBoth());
    tell(
        "call canceled", app -> app.open().echo().step(app::cancelCall).read().write().closeBoth());
    tell(
        "outlives the call timeout",
        app -> {
          app.builder.callTimeout(1000, MILLISECONDS);
          app.open().read().write("slowly").read().closeBoth();
        });
    tell(
        "has the client's timeouts",
        app -> {
          app.builder.readTimeout(7000, MILLISECONDS).writeTimeout(8000, MILLISECONDS);
          app.open()
              .step(() -> app.in.timeout().timeoutNanos() + " " + app.out.timeout().timeoutNanos())
              .closeBoth();
        });
    tell(
        "timeout of its own",
        app -> {
          app.open().read().in.timeout().timeout(50, MILLISECONDS);
          app.read().write().closeBoth();
        });
    tell(
        "through interceptors",
        app -> {
          app.builder.addInterceptor(
              chain -> chain.proceed(chain.request()).newBuilder().header("A", "b").build());
          app.builder.addNetworkInterceptor(
              chain -> chain.proceed(chain.request()).newBuilder().build());
          app.open().step(() -> app.response.networkResponse().socket() != null).echo().closeBoth();
        });
    tell(
        "empty POST",
        app -> {
          app.request.post(RequestBody.EMPTY);
          app.open().echo().closeBoth();
        });
    tell(
        "POST",
        app -> {
          app.request.post(RequestBody.create("sent\n", null));
          app.open().read().echo().closeBoth();
        });
    tell(
        "declined",
        app -> {
          app.answer = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nno";
          app.open().step(() -> app.response.body().string());
        });
    tell(
        "not asked for",
        app -> {
          app.request.removeHeader("Connection").removeHeader("Upgrade");
          app.open().step(app::closeResponse);
        });
    tell(
        "not confirmed",
        app -> {
          app.answer = SWITCH + "\r\n";
          app.open().step(app::closeResponse);
        });
    tell(
        "list",
        app -> {
          app.request.header("Connection", "keep-alive, Upgrade");
          app.open().step(app::closeResponse);
        });
  }

  private static void tell(String title, Story story) throws Exception {
    System.out.println("# " + title);
    UpgradeApp app = new UpgradeApp();
    story.tell(app);
    ConnectionPool pool = app.client.connectionPool();
    System.out.println("in use: " + (pool.connectionCount() - pool.idleConnectionCount()));
  }

  private UpgradeApp open() throws IOException {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    Thread thread = new Thread(() -> serve(server));
    thread.setDaemon(true);
    thread.start();
    client = builder.build();
    call = client.newCall(request.url("http://127.0.0.1:" + server.getLocalPort()).build());
    response = call.execute();
    if (response.socket() != null) {
      in = Okio.buffer(response.socket().getSource());
      out = Okio.buffer(response.socket().getSink());
    }
    return step(() -> response.code() + (in != null ? " with a socket" : ""));
  }

  private void serve(ServerSocket server) {
    try (server;
        Socket socket = server.accept()) {
      BufferedSource lines = Okio.buffer(Okio.source(socket));
      BufferedSink replies = Okio.buffer(Okio.sink(socket));
      while (!lines.readUtf8LineStrict().isEmpty()) {}
      replies.writeUtf8(answer).flush();
      for (String line; (line = lines.readUtf8Line()) != null && !line.equals("bye"); ) {
        if (line.equals("slowly")) {
          Thread.sleep(1200); // The silence is what is under test.
        }
        replies.writeUtf8(line + "\n").flush();
      }
    } catch (IOException | InterruptedException clientIsGone) {
      // The client prints its own side of that.
    }
  }

  private UpgradeApp step(Callable<Object> action) {
    Object outcome;
    try {
      outcome = action.call();
    } catch (Exception e) {
      outcome = e.getClass();
    }
    System.out.println(outcome + " " + events);
    events.clear();
    return this;
  }

  private UpgradeApp read() {
    return step(in::readUtf8Line);
  }

  private UpgradeApp write() {
    return write("ping");
  }

  private UpgradeApp write(String line) {
    return step(
        () -> {
          out.writeUtf8(line + "\n").flush();
          return "wrote";
        });
  }

  private UpgradeApp echo() {
    return read().write().read();
  }

  private void closeBoth() {
    step(this::closeSink).step(this::closeSource);
  }

  private Object closeSink() throws IOException {
    out.close();
    return "sink closed";
  }

  private Object closeSource() throws IOException {
    in.close();
    return "source closed";
  }

  private Object closeResponse() {
    response.close();
    return "response closed";
  }

  private Object cancelSocket() {
    response.socket().cancel();
    return "canceled: " + call.isCanceled();
  }

  private Object cancelCall() {
    call.cancel();
    return "canceled";
  }

  private final class Recorder extends EventListener {
    @Override
    public void requestBodyStart(Call call) {
      events.add("requestBodyStart");
    }

    @Override
    public void requestBodyEnd(Call call, long count) {
      events.add("requestBodyEnd " + count);
    }

    @Override
    public void requestFailed(Call call, IOException e) {
      events.add("requestFailed");
    }

    @Override
    public void responseHeadersEnd(Call call, Response response) {
      events.add("responseHeadersEnd");
    }

    @Override
    public void responseBodyStart(Call call) {
      events.add("responseBodyStart");
    }

    @Override
    public void responseBodyEnd(Call call, long count) {
      events.add("responseBodyEnd " + count);
    }

    @Override
    public void responseFailed(Call call, IOException e) {
      events.add("responseFailed");
    }

    @Override
    public void connectionReleased(Call call, Connection connection) {
      events.add("connectionReleased");
    }

    @Override
    public void callEnd(Call call) {
      events.add("callEnd");
    }

    @Override
    public void callFailed(Call call, IOException e) {
      events.add("callFailed");
    }
  }
}
