package dev.tern.benchmarks.clients;

import dev.tern.benchmarks.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.ConnectionPool;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;

/** Tern or OkHttp, whichever is on the class path. The code is the same for both. */
public final class OkHttpApiClient extends Client {
  private final Setup setup;
  private final Workload workload;
  private final OkHttpClient client;

  private OkHttpApiClient(Setup setup) throws Exception {
    this.setup = setup;
    this.workload = setup.workload();
    OkHttpClient.Builder builder =
        new OkHttpClient.Builder()
            .connectionPool(new ConnectionPool(setup.poolSize(), 5, TimeUnit.MINUTES));
    if (workload.isTls()) {
      builder.sslSocketFactory(setup.tls().getSocketFactory(), setup.trustManager());
    }
    if (workload == Workload.NEW_TLS) {
      builder.protocols(List.of(Protocol.HTTP_1_1));
    }
    if (workload == Workload.CACHE_HIT) {
      builder.cache(
          new Cache(Files.createTempDirectory(setup.site().toPath(), "cache").toFile(), 10 << 20));
    }
    client = builder.build();
  }

  static Client create(Setup setup) throws Exception {
    return new OkHttpApiClient(setup);
  }

  private Call newCall() {
    Request.Builder request = new Request.Builder().url(setup.url());
    if (workload == Workload.POST) {
      request.post(RequestBody.create(POSTED, null));
    } else if (workload == Workload.UPLOAD) {
      request.post(RequestBody.create(setup.upload(), null));
    }
    return client.newCall(request.build());
  }

  @Override
  public long call() throws IOException {
    try (Response response = newCall().execute()) {
      if (workload.isHttp2() && response.protocol() != Protocol.HTTP_2) {
        throw new IOException("Expected HTTP/2 but got " + response.protocol());
      }
      Cache cache = client.cache();
      if (cache != null && response.networkResponse() != null && cache.networkCount() > 1) {
        throw new IOException("Expected a cache hit");
      }
      if (workload != Workload.DOWNLOAD_SOURCE) {
        return workload.isStreamed()
            ? drain(response.body().byteStream())
            : response.body().bytes().length;
      }
      long length = 0;
      for (Buffer sink = new Buffer(); response.body().source().read(sink, piece.length) >= 0; ) {
        length += sink.size();
        sink.clear();
      }
      return length;
    }
  }

  /** Enqueues calls, and waits until each has brought a body of {@code length}. */
  public void enqueue(int count, int length) {
    AtomicInteger left = new AtomicInteger(count);
    CompletableFuture<Boolean> done = new CompletableFuture<>();
    Callback callback =
        new Callback() {
          @Override
          public void onFailure(Call call, IOException e) {
            done.completeExceptionally(e);
          }

          @Override
          public void onResponse(Call call, Response response) {
            try (response) {
              if (response.body().bytes().length != length) {
                throw new IOException("The body has the wrong length");
              }
            } catch (IOException e) {
              onFailure(call, e);
            }
            if (left.decrementAndGet() == 0) {
              done.complete(true);
            }
          }
        };
    for (int i = 0; i < count; i++) {
      newCall().enqueue(callback);
    }
    done.join();
  }

  /** Leaves {@code count} connections idle in the pool. */
  public void fillPool(int count) throws IOException {
    List<Response> open = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      open.add(newCall().execute());
    }
    for (Response response : open) {
      response.body().bytes();
    }
    if (client.connectionPool().idleConnectionCount() != count) {
      throw new IOException(
          client.connectionPool().idleConnectionCount() + " connections are idle");
    }
  }
}
