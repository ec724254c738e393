package dev.tern.internal;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.cache.HttpCache;
import dev.tern.internal.call.CallQueue;
import dev.tern.internal.call.Engine;
import dev.tern.internal.pool.Pool;
import javax.net.ssl.SSLSocket;
import okhttp3.Cache;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.Dispatcher;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** The engine's way to what the API's objects hold, which as public methods would be promises. */
public abstract class Insides {
  /** Set as {@link OkHttpClient} is initialised, which happens before any call. */
  private static @Nullable Insides instance;

  public static void install(Insides insides) {
    instance = insides;
  }

  public static Insides get() {
    return requireNonNull(instance);
  }

  public abstract Engine of(OkHttpClient client);

  public abstract CallQueue of(Dispatcher dispatcher);

  public abstract void enqueue(Dispatcher dispatcher, Runnable call);

  public abstract Pool of(ConnectionPool pool);

  public abstract HttpCache of(Cache cache);

  /** Returns a body of {@code content}, with the media type of {@code body}. */
  public abstract RequestBody withContent(RequestBody body, ByteString content);

  /** Sets what {@code Response.socket()} returns, which must be an {@code okio.Socket}. */
  public abstract void setSocket(Response.Builder response, Object socket);

  /** Disables the versions and suites of {@code socket} that {@code spec} does not allow. */
  public abstract void restrict(ConnectionSpec spec, SSLSocket socket);
}
