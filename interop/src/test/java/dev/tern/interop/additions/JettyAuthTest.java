package dev.tern.interop.additions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.BasicAuth;
import dev.tern.DigestAuth;
import dev.tern.interop.Jetty;
import java.io.IOException;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.eclipse.jetty.security.Authenticator;
import org.eclipse.jetty.security.Constraint;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.SecurityHandler;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.security.authentication.BasicAuthenticator;
import org.eclipse.jetty.security.authentication.DigestAuthenticator;
import org.eclipse.jetty.server.handler.DefaultHandler;
import org.eclipse.jetty.util.security.Password;
import org.junit.jupiter.api.Test;

/** Jetty's own authenticators guard a site with no pages, so a 404 means that a call got in. */
class JettyAuthTest {
  private static Jetty guardedBy(Authenticator authenticator) throws Exception {
    UserStore users = new UserStore();
    users.addUser("ann", new Password("open sesame"), new String[] {"user"});
    HashLoginService logins = new HashLoginService("the realm");
    logins.setUserStore(users);
    SecurityHandler.PathMapped security = new SecurityHandler.PathMapped();
    security.put("/*", Constraint.ANY_USER);
    security.setLoginService(logins);
    security.setAuthenticator(authenticator);
    security.setHandler(new DefaultHandler());
    return new Jetty(security);
  }

  private static int status(Interceptor auth, HttpUrl url) throws IOException {
    OkHttpClient client = new OkHttpClient.Builder().addInterceptor(auth).build();
    try (Response response = client.newCall(new Request.Builder().url(url).build()).execute()) {
      return response.code();
    }
  }

  @Test
  void digestGetsInAgainAndAgain() throws Exception {
    try (Jetty jetty = guardedBy(new DigestAuthenticator())) {
      HttpUrl url = HttpUrl.get(jetty.url("/a%20b?c=d,e"));
      DigestAuth auth = new DigestAuth(url, "ann", "open sesame");
      for (int i = 0; i < 20; i++) {
        assertThat(status(auth, url)).isEqualTo(404);
      }
      assertThat(status(new DigestAuth(url, "ann", "wrong"), url)).isEqualTo(401);
    }
  }

  @Test
  void basicGetsIn() throws Exception {
    try (Jetty jetty = guardedBy(new BasicAuthenticator())) {
      HttpUrl url = HttpUrl.get(jetty.url("/a"));
      assertThat(status(new BasicAuth(url, "ann", "open sesame"), url)).isEqualTo(404);
      assertThat(status(new BasicAuth(url, "ann", "wrong"), url)).isEqualTo(401);
    }
  }
}
