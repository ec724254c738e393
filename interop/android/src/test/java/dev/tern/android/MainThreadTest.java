package dev.tern.android;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import android.os.Looper;
import dev.tern.testing.Nginx;
import dev.tern.testing.SuppliedSockets;
import dev.tern.testing.TestCertificates;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** What an app does on its main thread uses no socket there, which StrictMode would punish. */
public class MainThreadTest extends OnAndroid {
  private static final List<List<Protocol>> PROTOCOLS =
      List.of(List.of(Protocol.HTTP_1_1), List.of(Protocol.HTTP_2, Protocol.HTTP_1_1));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private final List<Throwable> violations = new CopyOnWriteArrayList<>();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private Thread main;
  private Nginx nginx;

  @Before
  public void startServer() throws IOException {
    main = Looper.getMainLooper().getThread();
    assertThat(Thread.currentThread()).isSameAs(main);
    nginx = Nginx.start("expires 1h;").put("file", new byte[40_000]);
  }

  @After
  public void noSocketWasUsedOnTheMainThread() {
    if (nginx != null) {
      nginx.close();
      assertThat(sockets).isNotEmpty();
      assertThat(violations).isEmpty();
    }
  }

  @Test
  public void cancelingACall() throws Exception {
    for (List<Protocol> protocols : PROTOCOLS) {
      Call call = client(protocols).build().newCall(request());
      Response response = enqueue(call);
      call.cancel();
      response.close();
    }
  }

  @Test
  public void closingAnUnreadResponse() throws Exception {
    for (List<Protocol> protocols : PROTOCOLS) {
      enqueue(client(protocols).build().newCall(request())).close();
    }
  }

  @Test
  public void closingAResponseThatTheCacheIsStoring() throws Exception {
    for (List<Protocol> protocols : PROTOCOLS) {
      try (Cache cache = new Cache(folder.newFolder(), 1 << 20)) {
        enqueue(client(protocols).cache(cache).build().newCall(request())).close();
        assertThat(cache.writeAbortCount()).isEqualTo(1);
      }
    }
  }

  @Test
  public void evictingIdleConnections() throws Exception {
    for (List<Protocol> protocols : PROTOCOLS) {
      OkHttpClient client = client(protocols).build();
      Response response = enqueue(client.newCall(request()));
      FutureTask<byte[]> read = new FutureTask<>(response.body()::bytes);
      new Thread(read).start();
      assertThat(read.get(60, SECONDS)).hasSize(40_000);
      client.connectionPool().evictAll();
    }

    assertThat(sockets).hasSize(2).allMatch(Socket::isClosed);
  }

  private Request request() {
    return new Request.Builder().url(nginx.tlsUrl("/file")).build();
  }

  private OkHttpClient.Builder client(List<Protocol> protocols) {
    return loopbackClient()
        .protocols(protocols)
        .socketFactory(new SuppliedSockets(WatchedSocket::new))
        .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager());
  }

  private static Response enqueue(Call call) throws Exception {
    CompletableFuture<Response> result = new CompletableFuture<>();
    call.enqueue(
        new Callback() {
          @Override
          public void onResponse(Call call, Response response) {
            result.complete(response);
          }

          @Override
          public void onFailure(Call call, IOException e) {
            result.completeExceptionally(e);
          }
        });
    return result.get(60, SECONDS);
  }

  /** Notes what Android's BlockGuard would, which Robolectric's sockets lack. */
  private final class WatchedSocket extends Socket {
    private void onNetwork() {
      if (Thread.currentThread().equals(main)) {
        violations.add(new AssertionError("network on the main thread"));
      }
    }

    @Override
    public void connect(SocketAddress address, int timeout) throws IOException {
      sockets.add(this);
      onNetwork();
      super.connect(address, timeout);
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return new FilterInputStream(super.getInputStream()) {
        @Override
        public int read(byte[] bytes, int offset, int count) throws IOException {
          onNetwork();
          return in.read(bytes, offset, count);
        }
      };
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return new FilterOutputStream(super.getOutputStream()) {
        @Override
        public void write(byte[] bytes, int offset, int count) throws IOException {
          onNetwork();
          out.write(bytes, offset, count);
        }
      };
    }
  }
}
