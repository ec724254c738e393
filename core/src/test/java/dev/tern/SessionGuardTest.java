package dev.tern;

import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionGuardTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final String url = server.url("/me");
  private final SessionGuard guard = new SessionGuard("ann");
  private final Retries retries = new Retries(new VirtualWaits());
  private final OkHttpClient client = client(guard);

  private void changeUserThenReply(Reply reply) {
    server.onRequest(
        request -> {
          guard.setUser("bob");
          return reply;
        });
  }

  private void assertWithheld(OkHttpClient client, Request request) {
    assertThatThrownBy(() -> text(client, request)).isInstanceOf(SessionChangedException.class);
  }

  @Test
  void aCallInFlightRunsToItsEndAndThenFails() {
    server.enqueue(Reply.redirect(307, "/next"));
    changeUserThenReply(Reply.ok("ann's"));

    assertWithheld(client, post(url, "pay"));
    assertThat(server.awaitRequest(1).bodyText()).isEqualTo("pay");
  }

  @Test
  void aCallBelongsToTheUserOfItsCreationEvenIfThatUserReturns() throws IOException {
    server.onRequest(request -> Reply.ok("data"));
    Call call = client.newCall(get(url));
    guard.setUser(null);
    guard.setUser("ann");

    assertThatThrownBy(Futures.enqueue(call)::join)
        .hasCauseInstanceOf(SessionChangedException.class);
    assertThat(server.requests()).hasSize(1);
    assertThat(call.clone().execute().body().string()).isEqualTo("data");
  }

  @Test
  void namingTheSameUserChangesNothing() throws IOException {
    guard.setUser("bob");
    changeUserThenReply(Reply.ok("bob's"));
    assertThat(text(client, get(url))).isEqualTo("bob's");
  }

  @Test
  void aBodyCannotBeReadAfterTheChange() throws IOException {
    server.enqueue(Reply.ok("ann's"));
    try (Response response = client.newCall(get(url)).execute()) {
      guard.setUser("bob");
      for (int i = 0; i < 2; i++) {
        assertThatThrownBy(response.body().source()::readByte)
            .isInstanceOf(SessionChangedException.class);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void nothingRetriesInEitherOrder(boolean guardFirst) {
    changeUserThenReply(Reply.status(503));

    assertWithheld(guardFirst ? client(guard, retries) : client(retries, guard), get(url));
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aNetworkFailureAfterTheChangeIsTheGuardsFailure() {
    server.onConnection(
        peer -> {
          peer.readRequest();
          guard.setUser("bob");
          peer.close();
        });
    assertWithheld(client(retries, guard), post(url, "pay"));
  }

  @Test
  void anExemptCallIsDelivered() throws IOException {
    changeUserThenReply(Reply.ok("config"));
    Request exempt = get(url).newBuilder().tag(SessionGuard.class, SessionGuard.EXEMPT).build();

    assertThat(text(client, exempt)).isEqualTo("config");
  }

  @Test
  void aLateCallNeverCarriesTheNextUsersToken() {
    BearerAuth auth = new BearerAuth(HttpUrl.get(url), rejected -> "bob's");
    Call call = client(guard, auth).newCall(post(url, "pay"));
    guard.setUser("bob");

    assertThatThrownBy(call::execute).isInstanceOf(SessionChangedException.class);
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void aLateCallNeitherSendsNorSetsCookies() {
    List<Cookie> cookies = new ArrayList<>(List.of(Cookie.parse(HttpUrl.get(url), "id=bob")));
    CookieJar jar =
        new CookieJar() {
          @Override
          public List<Cookie> loadForRequest(HttpUrl unused) {
            return cookies;
          }

          @Override
          public void saveFromResponse(HttpUrl unused, List<Cookie> received) {
            cookies.addAll(received);
          }
        };
    server.enqueue(Reply.ok("").header("Set-Cookie", "id=ann"));
    Call call = client.newBuilder().cookieJar(jar).build().newCall(get(url));
    guard.setUser("bob");

    assertThatThrownBy(call::execute).isInstanceOf(SessionChangedException.class);
    assertThat(server.awaitRequest(0).header("Cookie")).isNull();
    assertThat(cookies).hasSize(1);
  }

  private static Reply cacheable(String body) {
    return Reply.ok(body).header("Cache-Control", "max-age=600").header("ETag", "\"same\"");
  }

  @Test
  void theCacheServesEachUserOnlyTheirOwnAcrossRestarts(@TempDir File folder) throws IOException {
    server.enqueue(cacheable("ann's"), cacheable("bob's"), cacheable("unguarded"));
    try (Cache cache = new Cache(folder, 1 << 20)) {
      OkHttpClient caching = client.newBuilder().cache(cache).build();
      assertThat(text(caching, get(url))).isEqualTo("ann's");
      Call hit = caching.newCall(get(url));
      guard.setUser("bob");

      assertThat(text(caching, get(url))).isEqualTo("bob's");
      assertThat(server.awaitRequest(1).header("If-None-Match")).isNull();
      assertThat(text(new OkHttpClient.Builder().cache(cache).build(), get(url)))
          .isEqualTo("unguarded");
      server.enqueue(cacheable("late"));
      assertThatThrownBy(hit::execute).isInstanceOf(SessionChangedException.class);
      assertThat(text(caching, get(url))).isEqualTo("bob's");
    }
    try (Cache cache = new Cache(folder, 1 << 20)) {
      OkHttpClient restarted = client(new SessionGuard("ann")).newBuilder().cache(cache).build();
      assertThat(text(restarted, get(url))).isEqualTo("ann's");

      server.enqueue(Reply.status(204), cacheable("changed"));
      code(restarted, post(url, "change"));
      assertThat(text(restarted, get(url))).isEqualTo("changed");
    }
  }

  @Test
  void aRevalidatedEntryKeepsItsOwner(@TempDir File folder) throws IOException {
    server.enqueue(Reply.ok("ann's").header("Cache-Control", "no-cache").header("ETag", "\"a\""));
    server.enqueue(Reply.status(304).header("Cache-Control", "max-age=600"), cacheable("bob's"));
    try (Cache cache = new Cache(folder, 1 << 20)) {
      OkHttpClient caching = client.newBuilder().cache(cache).build();
      for (int i = 0; i < 3; i++) {
        assertThat(text(caching, get(url))).isEqualTo("ann's");
      }
      guard.setUser("bob");
      assertThat(text(caching, get(url))).isEqualTo("bob's");
    }
  }

  @Test
  void anInterceptorThatDropsTagsDoesNotMixUsersInTheCache() throws IOException {
    server.enqueue(cacheable("ann's"), cacheable("bob's"));
    Interceptor rebuilding = chain -> chain.proceed(get(url));
    OkHttpClient caching =
        client(guard, rebuilding).newBuilder().cache(Cache.inMemory(1 << 20)).build();

    assertThat(text(caching, get(url))).isEqualTo("ann's");
    guard.setUser("bob");
    assertThat(text(caching, get(url))).isEqualTo("bob's");
  }

  @Test
  void anInterceptorThatDropsTagsDoesNotGetTheNextUsersToken() {
    Interceptor rebuilding =
        chain -> {
          guard.setUser("bob");
          return chain.proceed(post(url, "pay"));
        };
    server.onRequest(request -> Reply.ok(""));

    assertWithheld(
        client(guard, rebuilding, new BearerAuth(HttpUrl.get(url), old -> "bob's")), get(url));
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void aResponseThatComesAfterTheChangeIsStoredForNobody() throws IOException {
    server.enqueue(cacheable("bob's"), cacheable("ann's"));
    OkHttpClient caching = client.newBuilder().cache(Cache.inMemory(1 << 20)).build();
    // As one that waits, and then adds the token of whoever is signed in.
    Interceptor slow =
        chain -> {
          guard.setUser("bob");
          return chain.proceed(chain.request());
        };

    assertWithheld(caching.newBuilder().addInterceptor(slow).build(), get(url));
    guard.setUser("ann");
    assertThat(text(caching, get(url))).isEqualTo("ann's");
  }

  @Test
  void theJarStillReadsHeadersItself() throws IOException {
    BrowserCookieJar jar = BrowserCookieJar.inMemory(Clock.fixed(Instant.EPOCH, ZoneOffset.UTC));
    server.enqueue(Reply.ok("").header("Set-Cookie", "id=ann; Max-Age=5"));

    text(client.newBuilder().cookieJar(jar).build(), get(url));
    assertThat(jar.cookies()).map(Cookie::expiresAt).containsExactly(5000L);
  }

  @Test
  void aChangeWaitsForCookiesThatAreBeingSaved() {
    List<String> order = new CopyOnWriteArrayList<>();
    Thread signOut =
        new Thread(
            () -> {
              guard.setUser(null);
              order.add("cleared");
            });
    CookieJar jar =
        new CookieJar() {
          @Override
          public List<Cookie> loadForRequest(HttpUrl unused) {
            return List.of();
          }

          @Override
          public void saveFromResponse(HttpUrl unused, List<Cookie> received) {
            signOut.start();
            while (signOut.isAlive() && signOut.getState() != Thread.State.TIMED_WAITING) {
              Thread.onSpinWait();
            }
            order.add("saved");
          }
        };
    server.enqueue(Reply.ok("").header("Set-Cookie", "id=ann"));

    assertWithheld(client.newBuilder().cookieJar(jar).build(), get(url));
    assertThat(order).startsWith("saved");
  }
}
