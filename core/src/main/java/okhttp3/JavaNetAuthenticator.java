package okhttp3;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The older name of {@link Authenticator#JAVA_NET_AUTHENTICATOR}. */
public final class JavaNetAuthenticator implements Authenticator {
  public JavaNetAuthenticator() {}

  @Override
  public @Nullable Request authenticate(@Nullable Route route, Response response)
      throws IOException {
    return JAVA_NET_AUTHENTICATOR.authenticate(route, response);
  }
}
