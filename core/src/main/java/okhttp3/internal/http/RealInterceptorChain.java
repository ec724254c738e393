package okhttp3.internal.http;

import okhttp3.Interceptor;
import okhttp3.internal.connection.Exchange;
import okhttp3.internal.connection.RealConnection;

/** Every chain of Tern's is one, since some interceptors cast theirs. */
public abstract class RealInterceptorChain implements Interceptor.Chain {
  protected RealInterceptorChain() {}

  /**
   * OkHttp 3's way to the connection's bytes.
   *
   * @throws IllegalStateException in an application interceptor
   */
  public final Exchange exchange() {
    if (connection() instanceof RealConnection connection) {
      return new Exchange(call(), connection);
    }
    throw new IllegalStateException("only a network interceptor has an exchange");
  }
}
