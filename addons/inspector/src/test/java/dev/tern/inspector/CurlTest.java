package dev.tern.inspector;

import static dev.tern.inspector.Rig.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import okhttp3.Headers;
import okhttp3.MultipartBody;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands through a shell and curl, and compares what the server gets each time. */
class CurlTest {
  @RegisterExtension
  final ScriptedServer server = new ScriptedServer().onRequest(request -> Reply.ok(""));

  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;

  static int run(String shell, String command, Path folder) throws Exception {
    Prerequisites.program("curl");
    Path script = Files.writeString(folder.resolve("command"), command);
    ProcessBuilder process =
        new ProcessBuilder(Prerequisites.program(shell).toString(), script.toString());
    process.environment().keySet().retainAll(List.of("PATH"));
    return process
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output").toFile())
        .start()
        .waitFor();
  }

  static void assertSameRequest(ReceivedRequest actual, ReceivedRequest expected) {
    assertThat(actual.line()).isEqualTo(expected.line());
    assertThat(actual.body()).isEqualTo(expected.body());
    assertThat(actual.headerLines().stream().map(String::strip))
        .containsExactlyInAnyOrderElementsOf(
            expected.headerLines().stream()
                .map(String::strip)
                .filter(line -> !line.startsWith("Connection:"))
                .toList());
  }

  @Test
  void commandReproducesAwkwardRequests() throws Exception {
    String hostile = "it's \"$(touch pwned)\" `touch pwned` \\n %s !! é";
    byte[] noise = new byte[150_000];
    new Random(1).nextBytes(noise);
    String url = server.url("/a'b/[1-2]?q={x,y}&r=$HOME");
    List<Request.Builder> requests =
        List.of(
            to(url)
                .headers(
                    new Headers.Builder()
                        .addUnsafeNonAscii("X-Odd", hostile)
                        .add("X-Empty", "")
                        .add("X-Tab", "a\tb")
                        .build()),
            to(url).head(),
            to(url).delete(),
            to(url).post(RequestBody.EMPTY),
            to(url).put(RequestBody.create("@/etc/hostname\n" + hostile + "\n", Rig.JSON)),
            to(url).header("Host", "other.test").patch(RequestBody.create(noise)),
            to(url)
                .post(
                    new MultipartBody.Builder()
                        .setType(MultipartBody.FORM)
                        .addFormDataPart("a", hostile)
                        .build()));

    for (int i = 0; i < requests.size(); i++) {
      rig.send(requests.get(i));
      ReceivedRequest original = server.awaitRequest(i * 3);
      String command = rig.call(i + 1).get("curl").asString();
      assertThat(run("sh", command, folder)).as(command).isZero();
      assertThat(run("bash", command, folder)).as(command).isZero();
      assertSameRequest(server.awaitRequest(i * 3 + 1), original);
      assertSameRequest(server.awaitRequest(i * 3 + 2), original);
    }
    assertThat(folder.resolve("pwned")).doesNotExist();
  }

  @Test
  void commandNeverSendsPartOfABody() throws Exception {
    rig.configure(builder -> builder.maxBodySize(4));
    rig.send(to(server.url("/")).post(RequestBody.create("amount=1000", null)));

    assertThat(run("sh", rig.call(1).get("curl").asString(), folder)).isNotZero();

    assertThat(folder.resolve("output")).content().contains("body-was-not-recorded-in-full");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void commandForARequestThatWasNeverSentHasItsBodyOrRefusesToRun() throws Exception {
    List<String> pending = new ArrayList<>();
    rig.client(
        builder ->
            builder.addInterceptor(
                chain -> {
                  pending.add(rig.call(1).get("curl").asString());
                  return new Response.Builder()
                      .request(chain.request())
                      .protocol(Protocol.HTTP_1_1)
                      .code(200)
                      .message("Mocked")
                      .build();
                }));
    rig.send(to(server.url("/")).put(RequestBody.create("amount=1000", null)));

    assertThat(run("sh", pending.get(0), folder)).isNotZero();
    assertThat(run("sh", rig.call(1).get("curl").asString(), folder)).isZero();
    assertThat(server.requests())
        .extracting(ReceivedRequest::bodyText)
        .containsExactly("amount=1000");
  }

  @Test
  void commandReadsAsItRuns() throws Exception {
    String reordering = "a\u202eb\u2066c\u2028d";
    rig.send(to(server.url("/")).post(RequestBody.create(reordering, null)));

    String command = rig.call(1).get("curl").asString();

    assertThat(command).isASCII();
    assertThat(run("sh", command, folder)).isZero();
    assertSameRequest(server.awaitRequest(1), server.awaitRequest(0));
  }
}
