package dev.tern;

import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the three schemes share. */
class OriginAuthTest {
  @RegisterExtension final ScriptedServer home = new ScriptedServer();
  @RegisterExtension final ScriptedServer other = new ScriptedServer();
  private final Reply demand =
      Reply.status(401).header("WWW-Authenticate", "Digest realm=r, nonce=n, qop=auth");

  private static Interceptor auth(String scheme, ScriptedServer server) {
    HttpUrl origin = HttpUrl.get(server.url("/ignored"));
    return switch (scheme) {
      case "Basic" -> new BasicAuth(origin, "test", "123£");
      case "Digest" -> new DigestAuth(origin, "test", "123£");
      default -> new BearerAuth(origin, rejected -> "token");
    };
  }

  private Reply onceSigned(ReceivedRequest request, Reply reply) {
    return request.header("Authorization") == null ? demand : reply;
  }

  @ParameterizedTest
  @ValueSource(strings = {"Basic", "Digest", "Bearer"})
  void anotherOriginGetsNothingDirectlyOrByRedirect(String scheme) throws IOException {
    home.onRequest(request -> onceSigned(request, Reply.redirect(302, other.url("/"))));
    other.onRequest(request -> demand);
    OkHttpClient client = client(auth(scheme, home));

    assertThat(code(client, get(home.url("/")))).isEqualTo(401);
    assertThat(code(client, get(other.url("/")))).isEqualTo(401);

    assertThat(other.requests()).hasSize(2).allMatch(r -> r.header("Authorization") == null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Basic", "Digest", "Bearer"})
  void twoOriginsEachGetTheirOwnAndAPostIsNotRepeatedAfterItsRedirect(String scheme)
      throws IOException {
    other.onRequest(request -> Reply.redirect(303, home.url("/receipt")));
    home.onRequest(request -> onceSigned(request, Reply.ok("" + request.header("Authorization"))));
    OkHttpClient client = client(auth(scheme, home), auth("Basic", other));

    assertThat(text(client, post(other.url("/"), "pay"))).startsWith(scheme + " ");

    assertThat(other.requests()).hasSize(1);
    // RFC 7617 §2.1.
    assertThat(other.awaitRequest(0).header("Authorization")).isEqualTo("Basic dGVzdDoxMjPCow==");
  }

  @ParameterizedTest
  @CsvSource({"Basic, 1", "Digest, 2", "Bearer, 1"})
  void wrongCredentialsAreSentOnce(String scheme, int requests) throws IOException {
    home.onRequest(request -> demand);

    assertThat(code(client(auth(scheme, home)), get(home.url("/")))).isEqualTo(401);
    assertThat(home.requests()).hasSize(requests);
  }

  @Test
  void theClientsAuthenticatorStillServesOtherOrigins() throws IOException {
    other.onRequest(request -> onceSigned(request, Reply.ok("in")));
    OkHttpClient client =
        client(auth("Basic", home))
            .newBuilder()
            .authenticator(
                (route, r) -> r.request().newBuilder().header("Authorization", "x").build())
            .build();

    assertThat(text(client, get(other.url("/")))).isEqualTo("in");
  }
}
