package dev.tern;

import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.MultipartBody;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DefaultsTest {
  @RegisterExtension
  final ScriptedServer server = new ScriptedServer().onRequest(r -> Reply.ok(""));

  private final Defaults defaults =
      new Defaults()
          .header("Accept", "a/b")
          .header("Accept", "c/d")
          .queryParameter("key", "a&b=c")
          .formField("app", "x y&z")
          .formField("lang", "en");

  private ReceivedRequest send(Interceptor interceptor, Request request) throws IOException {
    code(client(interceptor), request);
    return server.awaitRequest(server.requests().size() - 1);
  }

  @Test
  void headersAndParametersAreAddedUnlessTheRequestHasItsOwn() throws IOException {
    ReceivedRequest plain = send(defaults, get(server.url("/?q=1")));
    assertThat(plain.target()).isEqualTo("/?q=1&key=a%26b%3Dc");
    assertThat(plain.headers("Accept")).containsExactly("a/b", "c/d");

    ReceivedRequest own =
        send(defaults, get(server.url("/?key")).newBuilder().header("accept", "e/f").build());
    assertThat(own.target()).isEqualTo("/?key");
    assertThat(own.headers("Accept")).containsExactly("e/f");
  }

  @Test
  void fieldsJoinFormsAndNoOtherBody() throws IOException {
    RequestBody form = new FormBody.Builder().add("lang", "d e+").build();

    assertThat(send(defaults, post(server.url("/"), form)).bodyText())
        .isEqualTo("lang=d+e%2B&app=x+y%26z");
    assertThat(send(defaults, post(server.url("/"), "{}")).bodyText()).isEqualTo("{}");
  }

  @Test
  void fieldsGoBeforeTheFilesOfAMultipartForm() throws IOException {
    RequestBody form =
        new MultipartBody.Builder()
            .setType(MultipartBody.FORM)
            .addFormDataPart("file", "app", RequestBody.create("content", null))
            .addFormDataPart("lang", "de")
            .build();

    assertThat(send(defaults, post(server.url("/"), form)).bodyText())
        .containsSubsequence("name=\"app\"", "x y&z", "content")
        .containsOnlyOnce("name=\"lang\"");
  }

  @Test
  void defaultsCanBeKeptToOneOrigin() throws IOException {
    HttpUrl origin = HttpUrl.get(server.url("/"));
    HttpUrl secure = origin.newBuilder().scheme("https").build();

    assertThat(send(defaults.onlyFor(secure), get(server.url("/"))).target()).isEqualTo("/");
    assertThat(send(defaults.onlyFor(origin), get(server.url("/"))).target()).contains("key=");
  }

  @Test
  void headersKeptToOneOriginDoNotFollowARedirectAway() throws IOException {
    try (ScriptedServer other = new ScriptedServer().enqueue(Reply.ok(""))) {
      server.enqueue(Reply.redirect(302, "/near"), Reply.redirect(302, other.url("/far")));
      Defaults keyed =
          new Defaults().header("X-Api-Key", "k").onlyFor(HttpUrl.get(server.url("/")));

      assertThat(send(keyed, get(server.url("/"))).header("X-Api-Key")).isEqualTo("k");
      assertThat(other.awaitRequest(0).header("X-Api-Key")).isNull();
    }
  }
}
