package okhttp3;

import dev.tern.internal.Insides;
import dev.tern.internal.cache.HttpCache;
import dev.tern.internal.call.CallQueue;
import dev.tern.internal.call.Engine;
import dev.tern.internal.pool.Pool;
import javax.net.ssl.SSLSocket;
import okio.ByteString;

/** Lends this package's members to the engine. */
final class ApiInsides extends Insides {
  @Override
  public Engine of(OkHttpClient client) {
    return client.engine;
  }

  @Override
  public CallQueue of(Dispatcher dispatcher) {
    return dispatcher.queue;
  }

  @Override
  public void enqueue(Dispatcher dispatcher, Runnable call) {
    dispatcher.enqueue$okhttp(call);
  }

  @Override
  public Pool of(ConnectionPool pool) {
    return pool.pool;
  }

  @Override
  public HttpCache of(Cache cache) {
    return cache.state;
  }

  @Override
  public RequestBody withContent(RequestBody body, ByteString content) {
    return body.withKeptContent(content);
  }

  @Override
  public void setSocket(Response.Builder response, Object socket) {
    response.socket = socket;
  }

  @Override
  public void restrict(ConnectionSpec spec, SSLSocket socket) {
    spec.restrict(socket);
  }
}
