package dev.tern.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.DigestAuth;
import java.io.IOException;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;

/** A request tag with the credentials of {@code -u}. */
record Login(String user, String password) {
  /** Makes the call with the request's tag, or else with the credentials in its URL. */
  static Response proceed(Interceptor.Chain chain, boolean digest) throws IOException {
    Request request = chain.request();
    HttpUrl url = request.url();
    Login login = request.tag(Login.class);
    if (login == null && !(url.username().isEmpty() && url.password().isEmpty())) {
      login = new Login(url.username(), url.password());
    }
    if (login == null || request.header("Authorization") != null) {
      return chain.proceed(request);
    }
    if (digest) {
      return new DigestAuth(url, login.user, login.password).intercept(chain);
    }
    String basic = Credentials.basic(login.user, login.password, UTF_8);
    return chain.proceed(request.newBuilder().header("Authorization", basic).build());
  }

  @Override
  public String toString() {
    return user;
  }
}
