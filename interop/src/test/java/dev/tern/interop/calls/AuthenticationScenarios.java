package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import okhttp3.Authenticator;
import okhttp3.Credentials;
import okhttp3.Request;

/** When an Authenticator is asked, what it sees, and what is done with its answer. */
final class AuthenticationScenarios extends Scenarios {
  private static final Reply CHALLENGE =
      Reply.status(401).header("WWW-Authenticate", "Basic realm=\"r\"").body("who?");

  AuthenticationScenarios() {
    challenged("a GET", r -> r);
    challenged("a POST", r -> r.post(Bodies.text("b")));
    challenged("a long one-shot POST", r -> r.post(Bodies.oneShot("x".repeat(70_000))));
    challenged(
        "a POST with Expect", r -> r.header("Expect", "100-continue").post(Bodies.text("b")));
    answers("gives up", (route, response) -> null);
    answers(
        "throws IOException",
        (route, response) -> {
          throw new IOException("mine");
        });
    answers(
        "throws unchecked",
        (route, response) -> {
          throw new IllegalStateException("mine");
        });
    for (String thrown : List.of("IOException", "unchecked")) {
      except(
          "an authenticator throws " + thrown,
          "An `Authenticator` throws",
          "responseBody",
          "Start",
          "End 0");
    }
    answers(
        "changes the URL",
        (route, response) ->
            response
                .request()
                .newBuilder()
                .url(response.request().url().resolve("/login"))
                .build());
    same(
        "an authenticator reads the body",
        s -> {
          s.server.enqueue(CHALLENGE, Reply.ok("a"));
          s.client.authenticator(
              (route, response) -> {
                s.attempt("body", response.body()::string);
                return response.request();
              });
          s.get("/");
        });
    same(
        "an authenticator never gives up",
        s -> {
          s.server.onRequest(request -> CHALLENGE);
          s.client.authenticator(basic(s, "Authorization"));
          s.get("/");
        });
    same(
        "an authenticator makes a call of its own",
        s -> {
          s.server.enqueue(Reply.status(401), Reply.ok("token"), Reply.ok("a"));
          s.client.authenticator(
              (route, response) -> {
                s.get("/token");
                return response.request();
              });
          s.get("/");
        });
    same(
        "a challenge between redirects",
        s -> {
          s.server.enqueue(
              Reply.redirect(302, "/1"), CHALLENGE, Reply.redirect(302, "/2"), Reply.ok("a"));
          s.client.authenticator(basic(s, "Authorization"));
          s.get("/");
        });
    same(
        "401 without a challenge",
        s -> {
          s.server.enqueue(Reply.status(401), Reply.ok("a"));
          s.client.authenticator(basic(s, "Authorization"));
          s.get("/");
        });
    same(
        "401 that closes the connection",
        s -> {
          s.server.enqueue(CHALLENGE.header("Connection", "close").thenClose(), Reply.ok("a"));
          s.client
              .authenticator(basic(s, "Authorization"))
              .followRedirects(false)
              .retryOnConnectionFailure(false);
          s.get("/");
        });
    same(
        "407 without a proxy",
        s -> {
          s.server.enqueue(Reply.status(407));
          s.client.proxyAuthenticator(basic(s, "Proxy-Authorization"));
          s.get("/");
        });
  }

  /** Returns an authenticator that records what it is shown, and sets {@code header}. */
  static Authenticator basic(Stage s, String header) {
    return (route, response) -> {
      s.log.add(
          "authenticate",
          route == null ? null : route.socketAddress(),
          response,
          response.challenges(),
          response.priorResponse());
      return response.request().newBuilder().header(header, Credentials.basic("u", "p")).build();
    };
  }

  private void challenged(String what, UnaryOperator<Request.Builder> change) {
    same(
        "a challenge to " + what,
        s -> {
          s.server.enqueue(CHALLENGE, Reply.ok("a"));
          s.client.authenticator(basic(s, "Authorization"));
          s.call(change.apply(s.request("/")));
        });
  }

  private void answers(String how, Authenticator authenticator) {
    same(
        "an authenticator " + how,
        s -> {
          s.server.enqueue(CHALLENGE, Reply.ok("a"));
          s.client.authenticator(authenticator);
          s.get("/");
        });
  }
}
