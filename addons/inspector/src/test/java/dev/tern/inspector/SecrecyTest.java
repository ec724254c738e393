package dev.tern.inspector;

import static dev.tern.inspector.Rig.lines;
import static dev.tern.inspector.Rig.text;
import static dev.tern.inspector.Rig.to;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import mockwebserver3.MockWebServer;
import okhttp3.FormBody;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.RequestBody;
import okio.Buffer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class SecrecyTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @RegisterExtension final Rig rig = new Rig();

  @BeforeEach
  void nameSecrets() {
    rig.configure(
        builder -> builder.redactHeaders("x-api-key").redactParameters("Token", "pässword"));
  }

  /** Returns all that can be learnt of the first call, with its base64 undone. */
  private String everything() throws IOException {
    StringBuilder all =
        new StringBuilder(rig.log + rig.served("calls") + rig.call(1) + rig.harEntries());
    for (JsonNode body : rig.call(1).findParents("data")) {
      all.append(text(body));
    }
    return all.toString();
  }

  @Test
  void secretsAreInNoOutputButReachTheServer() throws IOException {
    rig.client(builder -> builder.addSecretHeader("X-Signature"));
    server.enqueue(
        Reply.redirect(307, "/b?token=hush1&page=2#token=hush2").header("Set-Cookie", "s=hush3"),
        Reply.ok("{\"next\":\"/c?a=1\\u0026token=hush4\",\"token\":\"hush5\"}")
            .header("Link", "</d?token=hush6>; rel=next"));

    rig.send(
        to(server.url("/a?%74oken=hush7&page=1").replace("//", "//me:hush8@"))
            .header("Authorization", "Bearer hush9")
            .header("Cookie", "c=hush10")
            .header("X-API-Key", "hush11")
            .header("X-Signature", "hush12")
            .post(
                new FormBody.Builder()
                    .add("pässword", "hush 13")
                    .add("card[token]", "hush14")
                    .add("user", "ada")
                    .build()));

    assertThat(everything())
        .doesNotContain("hush")
        .contains("page=1", "page=2", "user=ada", "rel=next");
    assertThat(rig.served("search?hush")).isEqualTo("{\"ids\":[]}");
    assertThat(rig.served("search?ADA")).isEqualTo("{\"ids\":[1]}");
    assertThat(server.awaitRequest(0).header("Authorization")).isEqualTo("Bearer hush9");
    assertThat(server.awaitRequest(0).bodyText()).contains("hush14");
  }

  @Test
  void jsonMembersOfEveryShapeAreMaskedEvenWhenCut() throws IOException {
    server.enqueue(
        Reply.ok(
            "{\"a\":\"token\",\"\\u0074oken\" : {\"x\":[\"hush}\\\"\"]},\"b\":[{\"token\":12}],\"pässword\":\"hu"));

    rig.send(to(server.url("/")));

    assertThat(text(rig.call(1).get("responseBody")))
        .isEqualTo(
            "{\"a\":\"token\",\"\\u0074oken\" : \"REDACTED\",\"b\":[{\"token\":\"REDACTED\"}],\"pässword\":\"REDACTED\"");
  }

  @Test
  void multipartGzipAndOpaqueBodiesAreCovered() throws IOException {
    server.enqueue(Reply.ok("hush").header("Content-Encoding", "br"));
    RequestBody parts =
        new MultipartBody.Builder()
            .setType(MultipartBody.FORM)
            .addFormDataPart("token", "hush\r\n\r\nhush")
            .addFormDataPart("title", "visible")
            .addFormDataPart("meta", "m.json", RequestBody.create("{\"token\":\"hush\"}", Rig.JSON))
            .build();
    Buffer bytes = new Buffer();
    parts.writeTo(bytes);

    rig.send(
        to(server.url("/"))
            .header("Content-Encoding", "gzip")
            .post(RequestBody.create(Reply.gzip(bytes.readByteArray()), parts.contentType())));

    assertThat(everything()).doesNotContain("hush").contains("visible", "Withheld");
    assertThat(rig.call(1).get("curl").asString())
        .contains("visible")
        .doesNotContain("Content-Encoding");
  }

  @Test
  void failuresAndMessagesAreCovered() throws Exception {
    try (MockWebServer echo = Echo.start()) {
      Echo.converse(rig.client, echo, "{\"token\":\"hush\"}");
    }
    rig.client(
        builder ->
            builder.addInterceptor(
                chain -> {
                  throw new IOException("cannot get " + chain.request().url());
                }));
    assertThatIOException().isThrownBy(() -> rig.send(to(server.url("/?token=hush"))));

    assertThat(everything())
        .doesNotContain("hush")
        .contains("cannot get", "{\"token\":\"REDACTED\"}");
  }

  @Test
  void quotedValuesAreMasked() throws IOException {
    server.enqueue(
        Reply.ok("{\"next\":\"/a?token=\",\"n\":1}")
            .header("X-Info", "token=\"hush \\\"hush\", realm=\"r\", Token='hush hush'"));

    rig.send(to(server.url("/")));

    assertThat(everything())
        .doesNotContain("hush")
        .contains("realm=\\\"r\\\"", "{\"next\":\"/a?token=REDACTED\",\"n\":1}");
  }

  @Test
  void mislabelledBodiesAreCovered() throws IOException {
    server.enqueue(
        Reply.status(200)
            .header("Content-Type", "application/json")
            .body("{\"token\":\"hush\"}".getBytes(UTF_16LE)));
    MediaType type = MediaType.get("application/json; boundary=x");

    rig.send(to(server.url("/")).post(RequestBody.create("{\"token\":\"hush\"}\r\n\r\n", type)));

    assertThat(everything().replace("\0", "")).doesNotContain("hush");
  }

  @Test
  void urlInTheHeadOfAPartIsCovered() throws IOException {
    server.enqueue(
        Reply.ok("--x\r\n\r\n\r\n--x\r\nContent-Location: /a?token=hush\r\n\r\nseen\r\n--x--")
            .header("Content-Type", "multipart/mixed; boundary=x"));

    rig.send(to(server.url("/")));

    assertThat(everything()).doesNotContain("hush").contains("seen");
  }

  @Test
  void loginIsHiddenWhereALongFailureIsCut() throws IOException {
    String message = "x".repeat(4080) + " http://me:hush-hush-hush@host/";
    rig.client(
        builder ->
            builder.addInterceptor(
                chain -> {
                  throw new IOException(message);
                }));

    assertThatIOException().isThrownBy(() -> rig.send(to(server.url("/"))));

    assertThat(everything()).doesNotContain("hush").contains("xxx");
  }

  @Test
  void credentialsCanBeShown() throws IOException {
    rig.configure(builder -> builder.redactCredentials(false).redactHeaders("X-Key"));
    server.enqueue(Reply.ok(""));

    rig.send(to(server.url("/")).header("Cookie", "a=1; b=2").header("X-Key", "hush"));

    assertThat(lines(rig.harEntries().at("/0/request/cookies"))).containsExactly("a: 1", "b: 2");
    assertThat(everything()).doesNotContain("hush");
  }

  @Test
  void pageNeedsTheTokenALoopbackHostAndItsOwnOrigin() throws IOException {
    String root = rig.inspector.url().encodedPath();
    String host = "Host: 127.0.0.1:" + rig.inspector.url().port() + "\r\n";

    assertThat(ask("GET " + root, host))
        .startsWith("HTTP/1.1 200")
        .contains("default-src 'none'", "nosniff");
    assertThat(ask("GET " + root + "calls", "Host: localhost:9\r\n")).startsWith("HTTP/1.1 200");
    for (String target :
        List.of("/", "/calls", "/main.js", "/" + "0".repeat(32) + "/", root.substring(0, 32))) {
      assertThat(ask("GET " + target, host)).startsWith("HTTP/1.1 403");
    }
    for (String fields :
        List.of(
            "",
            "Host: evil.test\r\n",
            "Host: localhost.evil.test\r\n",
            host + host,
            host + "Origin: http://evil.test\r\n")) {
      assertThat(ask("GET " + root + "calls", fields)).startsWith("HTTP/1.1 403");
    }
    assertThat(ask("GET " + root + "../Inspector.class", host)).startsWith("HTTP/1.1 404");
    assertThat(ask("GET " + root + "call?99999999999999999999", host)).startsWith("HTTP/1.1 404");
    assertThat(ask("GET " + root + "clear", host)).startsWith("HTTP/1.1 405");
    assertThat(ask("nonsense", host)).startsWith("HTTP/1.1 400");
  }

  @Test
  void eachInspectorHasItsOwnTokenAndListensOnOneAddress() throws IOException {
    HttpUrl url = rig.inspector.url();
    try (Inspector other = new Inspector()) {
      assertThat(other.url().encodedPath()).isNotEqualTo(url.encodedPath());
    }
    // A server on every address would hold this one too.
    new ServerSocket(url.port(), 0, Loopback.address(2)).close();

    rig.inspector.close();

    assertThatIOException().isThrownBy(rig.inspector::url).withMessage("The inspector is closed");
    await()
        .ignoreExceptions()
        .until(
            () -> {
              new ServerSocket(url.port(), 0, Loopback.ADDRESS).close();
              return true;
            });
  }

  private String ask(String start, String fields) throws IOException {
    try (Socket socket = new Socket(Loopback.ADDRESS, rig.inspector.url().port())) {
      socket.getOutputStream().write((start + " HTTP/1.1\r\n" + fields + "\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
