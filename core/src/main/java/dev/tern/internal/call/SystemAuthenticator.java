package dev.tern.internal.call;

import java.io.IOException;
import java.net.Authenticator.RequestorType;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.URL;
import okhttp3.Authenticator;
import okhttp3.Challenge;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/** Answers Basic challenges with what the JVM's default {@code java.net.Authenticator} supplies. */
public final class SystemAuthenticator implements Authenticator {
  @Override
  public @Nullable Request authenticate(@Nullable Route route, Response response)
      throws IOException {
    boolean forProxy = response.code() == 407;
    HttpUrl url = response.request().url();
    InetSocketAddress peer = route == null ? null : route.socketAddress();
    if (route != null
        && route.proxy().address() instanceof InetSocketAddress proxy
        && !proxy.isUnresolved()) {
      peer = proxy; // Unlike the route's address, this one still has its name.
    }
    InetAddress address = peer == null ? null : peer.getAddress();
    InetSocketAddress asker =
        forProxy && route != null && route.proxy().address() instanceof InetSocketAddress proxy
            ? proxy
            : InetSocketAddress.createUnresolved(url.host(), url.port());
    URL target = null;
    for (Challenge challenge : response.challenges()) {
      if (!challenge.scheme().equalsIgnoreCase("Basic")) {
        continue;
      }
      // Unlike HttpUrl.url(), this gives an IOException for a host that newer JDKs refuse.
      target = target != null ? target : new URL(url.toString());
      PasswordAuthentication login =
          java.net.Authenticator.requestPasswordAuthentication(
              asker.getHostString(),
              address,
              asker.getPort(),
              url.scheme(),
              challenge.realm(),
              challenge.scheme(),
              target,
              forProxy ? RequestorType.PROXY : RequestorType.SERVER);
      if (login != null) {
        String password = new String(login.getPassword());
        String value = Credentials.basic(login.getUserName(), password, challenge.charset());
        String name = forProxy ? "Proxy-Authorization" : "Authorization";
        return response.request().newBuilder().header(name, value).build();
      }
    }
    return null;
  }
}
