package dev.tern.cli;

import static dev.tern.cli.Outcome.tern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.cli.Outcome.Program;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cookies, the cache and credentials. */
class StateTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @Test
  void aCookieFileGoesToCurlAndBack() {
    server.enqueue(
        Reply.ok("").header("Set-Cookie", "a=1; HttpOnly"),
        Reply.ok("").header("Set-Cookie", "b=2; Max-Age=600"),
        Reply.ok(""));
    String jar = folder.resolve("jar").toString();
    String[] command = {"-b", jar, "-c", jar, server.url("/")};

    assertThat(tern(command)).isEqualTo(new Outcome(0, "", ""));
    Program.CURL.run(command).exitedWith(0);
    Outcome last = tern("-b", jar, "-b", "c=3", "-c", "-", server.url("/"));

    assertThat(server.requests().get(1).header("Cookie")).isEqualTo("a=1");
    assertThat(server.requests().get(2).header("Cookie").split("; ", -1))
        .containsExactlyInAnyOrder("a=1", "b=2", "c=3");
    assertThat(last.out()).startsWith("# Netscape").contains("\tb\t2");
  }

  @Test
  void cookiesAreSavedEvenIfTheCommandFails() {
    server.enqueue(Reply.status(403).header("Set-Cookie", "a=1"));
    Path jar = folder.resolve("jar");

    tern("-f", "-c", jar.toString(), server.url("/")).failed(22, "403");

    assertThat(jar).content().contains("\ta\t1");
  }

  @Test
  void aLaterCommandIsServedFromTheCache() {
    server.enqueue(
        Reply.ok("tides").header("Cache-Control", "max-age=600").header("Vary", "Accept-Encoding"));
    String[] command = {"-v", "--cache", folder.resolve("cache").toString(), server.url("/")};

    tern(command).printed("tides");
    Outcome second = tern(command);

    second.printed("tides");
    assertThat(second.err()).contains("* Served from the cache");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aStaleEntryIsRevalidated() {
    server.enqueue(
        Reply.ok("news").header("Cache-Control", "no-cache").header("ETag", "\"1\""),
        Reply.status(304));
    String[] command = {"-i", "--cache", folder.toString(), server.url("/")};

    tern(command).exitedWith(0);

    assertThat(tern(command).out()).startsWith("HTTP/1.1 200 OK\r\n").endsWith("\r\n\r\nnews");
    assertThat(server.requests().get(1).header("If-None-Match")).isEqualTo("\"1\"");
  }

  @ParameterizedTest
  @EnumSource
  void digestAnswersTheChallengeAndNeverSendsThePassword(Program program) {
    server.enqueue(
        Reply.status(401)
            .header("WWW-Authenticate", "Digest realm=\"r\", nonce=\"n\", qop=\"auth\""),
        Reply.ok("in"));

    Outcome outcome = program.run("-i", "--digest", "-u", "me:pw", server.url("/a"));

    assertThat(outcome.out()).startsWith("HTTP/1.1 401").contains("HTTP/1.1 200").endsWith("in");
    assertThat(server.requests().get(0).header("Authorization")).isNull();
    String answer = server.requests().get(1).header("Authorization");
    Matcher nonce = Pattern.compile("cnonce=\"([^\"]+)").matcher(answer);
    assertThat(nonce.find()).isTrue();
    assertThat(answer)
        .contains(md5(md5("me:r:pw") + ":n:00000001:" + nonce.group(1) + ":auth:" + md5("GET:/a")));
  }

  @Test
  void verboseShowsTheExchangeWithoutItsSecrets() {
    server.enqueue(Reply.ok("body").header("Set-Cookie", "id=hunter2; Path=/"));

    Outcome outcome =
        tern("-v", "-u", "me:hunter2", "-b", "a=hunter2; b=hunter2", server.url("/a?b"));

    outcome.printed("body");
    assertThat(outcome.err().lines())
        .containsSubsequence(
            "* Trying 127.0.0.1 port " + server.port() + "...",
            "> GET /a?b HTTP/1.1",
            "> ",
            "< HTTP/1.1 200 OK",
            "< ")
        .contains(
            "> Authorization: Basic ***", "> Cookie: a=***; b=***", "< Set-Cookie: id=***; Path=/");
    assertThat(outcome.err()).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileOfHeadersMayComeFromWindows(String charset) throws IOException {
    server.enqueue(Reply.ok(""));
    Path file =
        Files.writeString(folder.resolve("h"), "\ufeffA: 1 \r\nB: 2", Charset.forName(charset));

    tern("-H", "@" + file, server.url("/")).exitedWith(0);

    assertThat(server.requests().get(0).headerLines()).contains("A: 1", "B: 2");
  }

  private static String md5(String text) {
    return ByteString.encodeUtf8(text).md5().hex();
  }

  @Test
  void theCacheSkipsNoCheckOfTheServer() throws IOException {
    try (ScriptedServer secure = ScriptedServer.tls()) {
      secure.onRequest(request -> Reply.ok("tides").header("Cache-Control", "max-age=600"));
      String url = secure.url("localhost", "/");
      String cache = folder.resolve("cache").toString();
      String authority =
          TestCertificates.authority().writeChain(folder.resolve("ca.pem")).toString();
      String wrongPin = TestCertificates.authority().pin();
      for (int i = 0; i < 2; i++) {
        tern("--cache", cache, "-k", url).printed("tides");
        tern("--cache", cache, "--cacert", authority, url).printed("tides");
      }
      assertThat(secure.requests()).hasSize(2);

      tern("--cache", cache, url).exitedWith(60);
      tern("--cache", cache, "-k", "--pinnedpubkey", wrongPin, url).exitedWith(90);
    }
  }
}
