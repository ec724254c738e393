package dev.tern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import okhttp3.Cache;
import okhttp3.Challenge;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Response;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DigestAuthTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final String url = server.url("/dir/a%20b?x=1");
  private final OkHttpClient client = client(new DigestAuth(HttpUrl.get(url), "Mufasa", "secret"));

  private static Reply demand(String parameters) {
    return Reply.status(401).header("WWW-Authenticate", "Digest realm=\"r\", " + parameters);
  }

  private static Challenge parse(String header) {
    return new Response.Builder()
        .request(get("http://localhost/"))
        .protocol(Protocol.HTTP_1_1)
        .code(401)
        .message("")
        .header("WWW-Authenticate", header)
        .build()
        .challenges()
        .get(0);
  }

  private Map<String, String> sent(int index) {
    return parse(server.awaitRequest(index).header("Authorization")).authParams();
  }

  @ParameterizedTest
  @CsvSource({
    "MD5, 8ca523f5e9506fed4657c9700eebdbec",
    "SHA-256, 753927fa0e85d155564e2e272a28d1802ca10daf4496794697cf8db5856cb6c1"
  })
  void answersTheExampleOfRfc7616(String algorithm, String expected) throws IOException {
    Challenge challenge =
        parse(
            "Digest realm=\"http-auth@example.org\", qop=\"auth, auth-int\","
                + " nonce=\"7ypf/xlj9XXwfDPEoM4URrv/xwf94BcCAzFZH4GiTo0v\", algorithm="
                + algorithm);

    String answer =
        DigestChallenge.of(challenge)
            .answer(
                get("http://localhost/dir/index.html"),
                "Mufasa",
                "Circle of Life",
                "f2/wE4q74E6zIJEtWaHKaf5wv/H5QzzpXusqGemxURZJ");

    assertThat(parse(answer).authParams()).containsEntry("response", expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "opaque=\"a\\\"b\"",
        "qop=\"auth\", algorithm=MD5-sess",
        "qop=\"auth-int\"",
        "qop=\"auth\", algorithm=SHA-256-sess",
        "qop=\"auth\", algorithm=SHA-256, userhash=true"
      })
  void answersAsCurlDoes(String parameters) throws Exception {
    String curl = Prerequisites.program("curl").toString();
    server.enqueue(demand("nonce=\"n\", " + parameters), Reply.ok(""));
    new ProcessBuilder(curl, "-q", "-s", "--noproxy", "*", "--digest", "-u", "Mufasa:secret", url)
        .start()
        .waitFor();

    String answer =
        DigestChallenge.of(parse("Digest realm=\"r\", nonce=\"n\", " + parameters))
            .answer(get(url), "Mufasa", "secret", sent(1).get("cnonce"));

    assertThat(parse(answer).authParams()).isEqualTo(sent(1));
  }

  @Test
  void sha512Over256CoversTheBodyAndANameOutsideAscii() throws Exception {
    server.enqueue(demand("nonce=n, qop=auth-int, algorithm=SHA-512-256"), Reply.ok(""));

    code(client(new DigestAuth(HttpUrl.get(url), "a\u0308", "p")), post(url, "body"));

    String subject = hash("POST:/dir/a%20b?x=1:" + hash("body"));
    String middle = ":n:00000001:" + sent(1).get("cnonce") + ":auth-int:";
    assertThat(sent(1))
        .containsEntry("username*", "UTF-8''%C3%A4")
        .containsEntry("response", hash(hash("ä:r:p") + middle + subject));
  }

  private static String hash(String text) throws Exception {
    return ByteString.of(MessageDigest.getInstance("SHA-512/256").digest(text.getBytes(UTF_8)))
        .hex();
  }

  @Test
  void laterCallsReuseTheNonceUntilTheServerGivesTheNext() throws IOException {
    server.enqueue(demand("nonce=a, qop=auth"), Reply.ok(""));
    server.enqueue(Reply.ok("").header("Authentication-Info", "nextnonce=\"b\""), Reply.ok(""));
    for (int i = 0; i < 3; i++) {
      assertThat(code(client, get(url))).isEqualTo(200);
    }
    assertThat(List.of(sent(1), sent(2), sent(3)))
        .extracting(sent -> sent.get("nonce") + sent.get("nc"))
        .containsExactly("a00000001", "a00000002", "b00000001");
    assertThat(sent(1).get("cnonce")).isNotEqualTo(sent(2).get("cnonce"));
  }

  @Test
  void aStaleNonceIsAnsweredAgainButNotForEver() throws IOException {
    server.onRequest(request -> demand("nonce=a, qop=auth, stale=TRUE"));

    assertThat(code(client, get(url))).isEqualTo(401);
    assertThat(server.requests()).hasSize(4);
  }

  @Test
  void anAnswerIsNotCarriedToARedirectsTarget() throws IOException {
    server.enqueue(demand("nonce=a"), Reply.redirect(302, "/b"), demand("nonce=a"), Reply.ok("in"));

    assertThat(text(client, get(url))).isEqualTo("in");
    assertThat(server.awaitRequest(2).header("Authorization")).isNull();
    assertThat(sent(3)).containsEntry("uri", "/b");
  }

  @Test
  void unknownChallengesAreSkippedAndBasicIsNeverAnswered() throws IOException {
    Reply useless = demand("nonce=a, algorithm=ROT13").header("WWW-Authenticate", "Basic realm=r");
    server.enqueue(useless, useless.header("WWW-Authenticate", "Digest realm=\"é\", nonce=b"));
    server.enqueue(Reply.ok(""));

    assertThat(code(client, get(url))).isEqualTo(401);
    assertThat(code(client, get(url))).isEqualTo(200);
    assertThat(server.awaitRequest(2).header("Authorization")).contains("realm=\"é\"");
  }

  @Test
  void aCacheHitDoesNotBringBackAnOldNonce() throws IOException {
    OkHttpClient cached = client.newBuilder().cache(Cache.inMemory(100_000)).build();
    server.enqueue(
        demand("nonce=a, qop=auth"),
        Reply.ok("")
            .header("Authentication-Info", "nextnonce=b")
            .header("Cache-Control", "max-age=60"),
        Reply.ok("").header("Authentication-Info", "nextnonce=c"),
        Reply.ok(""));

    for (String query : List.of("?stored", "?second", "?stored", "?third")) {
      text(cached, get(url + query));
    }

    assertThat(sent(3)).containsEntry("nonce", "c");
  }
}
