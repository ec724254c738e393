package okhttp3.internal.authenticator;

import java.io.IOException;
import okhttp3.Authenticator;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/** Another name for {@link Authenticator#JAVA_NET_AUTHENTICATOR}, which an IDE may import. */
public final class JavaNetAuthenticator implements Authenticator {
  @Override
  public @Nullable Request authenticate(@Nullable Route route, Response challenge)
      throws IOException {
    return JAVA_NET_AUTHENTICATOR.authenticate(route, challenge);
  }
}
