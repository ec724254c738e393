package okhttp3;

import dev.tern.internal.call.SystemAuthenticator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Answers a server's 401 or a proxy's 407. Before a tunnel's first request, a proxy authenticator
 * is also shown a made-up 407 whose challenge has the scheme {@code OkHttp-Preemptive}.
 */
public interface Authenticator {
  /** Has no credentials. */
  Authenticator NONE =
      new Authenticator() {
        @Override
        public @Nullable Request authenticate(@Nullable Route route, Response response) {
          return null;
        }
      };

  /** Answers Basic challenges from {@link java.net.Authenticator}. */
  Authenticator JAVA_NET_AUTHENTICATOR = new SystemAuthenticator();

  /**
   * Returns the request to send next, or null to give up. Give up when the response's request
   * already had the same credentials: otherwise it is sent 20 more times.
   */
  @Nullable Request authenticate(@Nullable Route route, Response response) throws IOException;
}
