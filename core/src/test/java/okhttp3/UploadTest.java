package okhttp3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static okhttp3.Calls.code;
import static okhttp3.Calls.post;
import static okhttp3.Calls.streamed;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okio.ByteString;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Request bodies, and servers that answer before the end of one. */
class UploadTest {
  private static final int PIECES = 1024;
  private static final byte[] PIECE = new byte[64 * 1024];

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @AutoClose final OkHttpClient client = new OkHttpClient();
  private final AtomicInteger piecesWritten = new AtomicInteger();

  private final RequestBody huge =
      streamed(
          (long) PIECES * PIECE.length,
          false,
          sink -> {
            for (int i = 0; i < PIECES; i++, piecesWritten.incrementAndGet()) {
              sink.write(PIECE);
            }
          });

  private Request expecting(String text) {
    return post(server.url("/"), text).newBuilder().header("Expect", "100-continue").build();
  }

  @ParameterizedTest
  @EnumSource
  void refusalStopsAnUploadThatNobodyReads(Wiring wiring) throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient patient = wiring.client().writeTimeout(Duration.ZERO).build()) {
      peer.onConnection(first -> first.readHead().reply(Reply.status(413).body("too big")).stall());

      Response response = patient.newCall(post(peer.url("/"), huge)).execute();

      assertThat(response.code()).isEqualTo(413);
      assertThat(response.body().string()).isEqualTo("too big");
      assertThat(piecesWritten).hasValueLessThan(PIECES);
      assertThat(patient.connectionPool().connectionCount()).isZero();
    }
  }

  @Test
  void pauseInARefusalsBodyMeetsTheClientsOwnReadTimeout() throws IOException {
    try (ScriptedServer peer = Wiring.FACTORY_TLS.server();
        OkHttpClient wired = Wiring.FACTORY_TLS.client().build()) {
      peer.onConnection(
          first -> first.readHead().write("HTTP/1.1 413 No\r\nContent-Length: 2\r\n\r\nx").stall());
      Response response = wired.newCall(post(peer.url("/"), huge)).execute();
      response.body().source().timeout().timeout(300, TimeUnit.MILLISECONDS);
      long start = System.nanoTime();

      assertThatIOException().isThrownBy(response.body()::string);
      assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(250));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CHANNEL", "CHANNEL_TLS", "FACTORY"})
  void refusalIsReturnedEvenIfTheServerThenHangsUp(Wiring wiring) throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired = wiring.client().build()) {
      peer.onConnection(
          first -> {
            first.tcpSocket().setTcpNoDelay(true);
            first.readHead().reply(Reply.status(401)).drop();
          });

      assertThat(code(wired, post(peer.url("/"), huge))).isEqualTo(401);
    }
  }

  @ParameterizedTest
  @EnumSource
  void uploadThatNobodyReadsTimesOutOnAReusedConnection(Wiring wiring) throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired = wiring.client().build()) {
      peer.onConnection(first -> first.readRequest().reply(Reply.ok("a")).stall());
      text(wired, post(peer.url("/"), "small"));
      OkHttpClient hasty = wired.newBuilder().writeTimeout(Duration.ofMillis(100)).build();

      assertThatThrownBy(() -> code(hasty, post(peer.url("/"), huge)))
          .isInstanceOf(SocketTimeoutException.class);
      assertThat(peer.connectionCount()).isEqualTo(1);
    }
  }

  @Test
  void earlySuccessDoesNotCutTheUpload() throws IOException {
    server.onConnection(
        peer ->
            peer.readHead()
                .write("HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\n")
                .readBody(OutputStream.nullOutputStream())
                .write("done"));

    assertThat(text(client, post(server.url("/"), huge))).isEqualTo("done");
    assertThat(piecesWritten).hasValue(PIECES);
  }

  @ParameterizedTest
  @EnumSource
  void uploadGoesOnForAServerThatEndsItsRefusalOnlyAfterIt(Wiring wiring) throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired = wiring.client().build()) {
      peer.onConnection(
          first ->
              first
                  .readHead()
                  .write("HTTP/1.1 400 No\r\nContent-Length: 10\r\n\r\nthe ")
                  .readBody(OutputStream.nullOutputStream())
                  .write("reason"));

      assertThat(text(wired, post(peer.url("/"), huge))).isEqualTo("the reason");
      assertThat(wired.connectionPool().idleConnectionCount()).isOne();
    }
  }

  @Test
  void uploadGoesOnWhenARefusalFollowsContinueAtOnce() throws IOException {
    server.onConnection(
        peer ->
            peer.readHead()
                .write("HTTP/1.1 100 Go\r\n\r\nHTTP/1.1 400 No\r\nContent-Length: 2\r\n\r\n")
                .readBody()
                .write(peer.request().body()));

    assertThat(text(client, expecting("ab"))).isEqualTo("ab");
  }

  @Test
  void serverThatRedirectsAtOnceAndReadsOnGetsTheWholeUpload() throws Exception {
    CompletableFuture<Peer> readAll = new CompletableFuture<>();
    server.onConnection(
        peer -> {
          readAll.complete(
              peer.readHead()
                  .reply(Reply.redirect(303, "/done"))
                  .readBody(OutputStream.nullOutputStream()));
          peer.serve();
        });
    server.enqueue(Reply.ok("stored"));

    assertThat(text(client, post(server.url("/"), huge))).isEqualTo("stored");
    assertThat(readAll).isDone();
  }

  @Test
  void redirectFromAServerThatStopsReadingIsFollowed() throws IOException {
    server.onConnection(peer -> peer.readHead().reply(Reply.redirect(303, "/done")).stall());
    server.enqueue(Reply.ok("moved"));

    assertThat(
            text(
                client.newBuilder().writeTimeout(Duration.ZERO).build(),
                post(server.url("/"), huge)))
        .isEqualTo("moved");
  }

  @Test
  void unfinishedRefusalIsReturnedAtTheWriteTimeout() throws IOException {
    server.onConnection(
        peer -> peer.readHead().write("HTTP/1.1 400 No\r\nContent-Length: 2\r\n\r\nx").stall());
    OkHttpClient hasty = client.newBuilder().writeTimeout(Duration.ofSeconds(1)).build();

    Response response = hasty.newCall(post(server.url("/"), huge)).execute();

    assertThat(response.code()).isEqualTo(400);
    assertThatIOException().isThrownBy(response.body()::string);
  }

  @Test
  void longRefusalFromAServerThatReadsNothingIsReadWhole() throws IOException {
    byte[] page = new byte[20_000_003];
    new Random(3).nextBytes(page);
    server.onConnection(
        peer ->
            peer.readHead()
                .write("HTTP/1.1 400 No\r\nContent-Length: " + page.length + "\r\n\r\n")
                .write(page));
    OkHttpClient patient = client.newBuilder().writeTimeout(Duration.ZERO).build();

    assertThat(patient.newCall(post(server.url("/"), huge)).execute().body().bytes())
        .isEqualTo(page);
  }

  @Test
  void silenceAfterALongUploadMeetsTheReadTimeout() {
    server.onConnection(peer -> peer.readHead().readBody(OutputStream.nullOutputStream()).stall());
    OkHttpClient hasty = client.newBuilder().readTimeout(Duration.ofMillis(50)).build();

    assertThatThrownBy(() -> text(hasty, post(server.url("/"), huge)))
        .isInstanceOf(SocketTimeoutException.class);
    assertThat(piecesWritten).hasValue(PIECES);
  }

  @Test
  void bodyFollowsContinue() throws IOException {
    server.onConnection(
        peer ->
            peer.readHead()
                .write("HTTP/1.1 100 Continue\r\n\r\n")
                .readBody()
                .reply(Reply.ok(peer.request().bodyText())));

    assertThat(text(client, expecting("ab"))).isEqualTo("ab");
    assertThat(client.connectionPool().idleConnectionCount()).isEqualTo(1);
  }

  @Test
  void bodyIsSentToAServerThatIgnoresExpect() throws IOException {
    server.onRequest(request -> Reply.ok(request.bodyText()));

    assertThat(text(client, expecting("ab"))).isEqualTo("ab");
  }

  @Test
  void bodyIsWithheldWhenExpectGetsAFinalAnswer() throws Exception {
    CompletableFuture<byte[]> rest = new CompletableFuture<>();
    server.onConnection(
        peer -> rest.complete(peer.readHead().reply(Reply.status(417)).input().readAllBytes()));

    assertThat(code(client, expecting("ab"))).isEqualTo(417);
    assertThat(rest.get()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, expected 2 bytes but received 3", "4, unexpected end of stream"})
  void bodyMustHaveItsDeclaredLength(int declared, String message) {
    server.onConnection(Peer::awaitHangUp);
    RequestBody three = streamed(declared, false, sink -> sink.writeUtf8("abc"));

    assertThatThrownBy(() -> text(client, post(server.url("/"), three)))
        .isInstanceOf(ProtocolException.class)
        .hasMessage(message)
        .hasStackTraceContaining("expected " + declared + " bytes but received 3");
  }

  @Test
  void fileAndArrayBodiesArriveWhole(@TempDir Path folder) throws IOException {
    byte[] content = new byte[1_000_003];
    new Random(2).nextBytes(content);
    File file = Files.write(folder.resolve("upload"), content).toFile();
    server.onRequest(request -> Reply.status(200));

    code(client, post(server.url("/"), RequestBody.create(file, null)));
    code(client, post(server.url("/"), RequestBody.create(content, null)));
    code(client, post(server.url("/"), RequestBody.create(ByteString.of(content), null)));
    code(client, post(server.url("/"), streamed(-1, false, sink -> sink.write(content))));

    assertThat(server.requests()).hasSize(4).allMatch(r -> Arrays.equals(r.body(), content));
  }

  @Test
  void bodyIsSentWhenASuccessFollowsContinueAtOnce() throws Exception {
    String goOn = "HTTP/1.1 100 Continue\r\n\r\n";
    for (int i = 0; i < 20; i++) {
      CompletableFuture<String> body = new CompletableFuture<>();
      server.onConnection(
          peer -> {
            peer.readHead()
                .write(
                    goOn
                        + "HTTP/1.1 202 Accepted\r\nContent-Length: 0\r\nConnection: close\r\n\r\n");
            body.complete(new String(peer.input().readNBytes(2), UTF_8));
          });

      assertThat(code(client, expecting("ab"))).isEqualTo(202);
      assertThat(body.get()).isEqualTo("ab");
    }
  }
}
