package dev.tern.interop.faults;

import dev.tern.interop.Jetty;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.server.WebSocketUpgradeHandler;

/** A Jetty that checks what it is sent, and is replaced by another every so many requests. */
public final class SoakServer implements AutoCloseable {
  private final Tally tally;
  private final int requestsPerRestart;
  private final AtomicLong requests = new AtomicLong();
  private final BitSet posts = new BitSet();
  private final ExecutorService restarts = Executors.newSingleThreadExecutor();

  /** Keeps a dial from reaching a port that its Jetty has given up. */
  private final ReadWriteLock ports = new ReentrantReadWriteLock();

  private Jetty jetty;

  SoakServer(Tally tally, int requestsPerRestart) throws Exception {
    this.tally = tally;
    this.requestsPerRestart = requestsPerRestart;
    this.jetty = new Jetty(new Site());
  }

  Socket connect(boolean tls) throws IOException {
    ports.readLock().lock();
    try {
      return new Socket(Loopback.ADDRESS, tls ? jetty.tlsPort() : jetty.port());
    } finally {
      ports.readLock().unlock();
    }
  }

  private void restart() {
    try {
      Jetty next = new Jetty(new Site());
      Jetty old = jetty;
      ports.writeLock().lock();
      try {
        jetty = next;
      } finally {
        ports.writeLock().unlock();
      }
      tally.count("fault RESTART");
      old.close();
    } catch (Exception e) {
      tally.crashed("a restart", e);
    }
  }

  private void serve(Request request, Response response) throws IOException {
    if (requests.incrementAndGet() % requestsPerRestart == 0) {
      restarts.execute(this::restart);
    }
    String[] path = request.getHttpURI().getPath().split("/", -1);
    int number = Integer.parseInt(path[2]);
    if (request.getMethod().equals("POST")) {
      synchronized (posts) {
        tally.check(!posts.get(number), "POST " + number, "was seen twice");
        posts.set(number);
      }
    }
    if (!request.getMethod().equals("GET")) {
      checkUpload(request, response, Payloads.upload(number));
    }
    byte[] body = Payloads.of(number);
    switch (path[1]) {
      case "moved" -> {
        response.setStatus(302);
        response.getHeaders().put("Location", "/plain/" + number);
      }
      case "gzip" -> {
        response.getHeaders().put("Content-Encoding", "gzip");
        body = Reply.gzip(body);
      }
      case "cached" -> {
        String tag = "\"" + number + "\"";
        response.getHeaders().put("ETag", tag).put("Cache-Control", "max-age=" + number % 2 * 60);
        if (tag.equals(request.getHeaders().get("If-None-Match"))) {
          response.setStatus(304);
          return;
        }
      }
      default -> {}
    }
    int first = number % 3 == 0 ? body.length / 2 : 0;
    if (first > 0) {
      if (request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_1_1) {
        // Jetty might otherwise end the body by closing, and no client can tell that from a cut.
        response.getHeaders().put("Transfer-Encoding", "chunked");
      }
      Content.Sink.write(response, false, ByteBuffer.wrap(body, 0, first));
    }
    Content.Sink.write(response, true, ByteBuffer.wrap(body, first, body.length - first));
  }

  private void checkUpload(Request request, Response response, byte[] expected) throws IOException {
    byte[] upload = Content.Source.asInputStream(request).readAllBytes();
    int at = Arrays.mismatch(upload, expected);
    if (at < 0) {
      return;
    }
    if (at == upload.length
        && request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_2) {
      // On a reset Jetty drops the unread DATA but keeps its END_STREAM, and a read may see that
      // before it hears of the reset. Such a stream takes no answer, so this throws.
      tally.count("short reads on HTTP/2");
      response.setStatus(400);
      Content.Sink.write(response, true, ByteBuffer.allocate(1));
    }
    tally.check(
        false,
        request,
        "brought %d of %d bytes, wrong from %d on".formatted(upload.length, expected.length, at));
  }

  @Override
  public void close() throws Exception {
    restarts.submit(() -> {}).get();
    restarts.shutdown();
    jetty.close();
  }

  private final class Site extends Handler.Wrapper {
    @Override
    protected void doStart() throws Exception {
      WebSocketUpgradeHandler upgrades =
          WebSocketUpgradeHandler.from(
              getServer(),
              container -> {
                container.setMaxBinaryMessageSize(1 << 20);
                container.addMapping("/echo", (request, response, callback) -> new Echo());
              });
      upgrades.setHandler(
          new Handler.Abstract() {
            @Override
            public boolean handle(Request request, Response response, Callback callback)
                throws IOException {
              serve(request, response);
              callback.succeeded();
              return true;
            }
          });
      setHandler(upgrades);
      super.doStart();
    }
  }

  /** Jetty finds these methods by reflection, so this and its outer class are public. */
  public static final class Echo implements Session.Listener.AutoDemanding {
    private Session session;

    @Override
    public void onWebSocketOpen(Session opened) {
      session = opened;
    }

    @Override
    public void onWebSocketBinary(
        ByteBuffer payload, org.eclipse.jetty.websocket.api.Callback callback) {
      // The payload's buffer is Jetty's again once the callback completes.
      ByteBuffer copy = ByteBuffer.allocate(payload.remaining()).put(payload).flip();
      session.sendBinary(copy, org.eclipse.jetty.websocket.api.Callback.NOOP);
      callback.succeed();
    }
  }
}
