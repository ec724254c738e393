package dev.tern.interop.url;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.BrowserCookieJar;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class CurlCookiesTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @Test
  void fileGoesToCurlAndBack() throws Exception {
    Path file = folder.resolve("cookies.txt");
    BrowserCookieJar jar = BrowserCookieJar.persistent(file);
    jar.saveFromHeaders(
        HttpUrl.get("https://www.shop.test/"),
        List.of(
            "session=a b; HttpOnly",
            "wide=\"x=y\"; Domain=shop.test; Max-Age=3600",
            "empty=",
            "secure=1; Secure",
            "deep=Zürich; Path=/deep",
            "changed=1"));
    List<String> before = describe(jar);
    server.enqueue(
        Reply.ok("")
            .header("Set-Cookie", "changed=2")
            .header("Set-Cookie", "curls=1; Domain=shop.test; Path=/; HttpOnly"));

    Process curl =
        new ProcessBuilder(
                Prerequisites.program("curl").toString(),
                "-q",
                "-sS",
                "--noproxy",
                "*",
                "-m",
                "60",
                "--connect-to",
                "::127.0.0.1:" + server.port(),
                "-b",
                file.toString(),
                "-c",
                file.toString(),
                "http://www.shop.test/")
            .redirectErrorStream(true)
            .start();
    String output = new String(curl.getInputStream().readAllBytes(), UTF_8);

    assertThat(curl.waitFor()).as(output).isZero();
    assertThat(server.awaitRequest(0).header("Cookie").split("; ", -1))
        .containsExactlyInAnyOrder("session=a b", "wide=\"x=y\"", "empty=", "changed=1");
    assertThat(Files.readString(file)).contains("libcurl");
    assertThat(describe(BrowserCookieJar.persistent(file)))
        .hasSize(7)
        .containsAll(before.subList(0, 5))
        .contains("changed=2; path=/", "curls=1; domain=shop.test; path=/; httponly");
  }

  private static List<String> describe(BrowserCookieJar jar) {
    return jar.cookies().stream().map(Cookie::toString).toList();
  }
}
