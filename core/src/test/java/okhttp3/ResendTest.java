package okhttp3;

import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.streamed;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Loopback;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.Collections;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A request has its effect at most once. */
class ResendTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @AutoClose final OkHttpClient client = new OkHttpClient();
  private final AtomicInteger writes = new AtomicInteger();

  /** Pools a connection whose server reads the next request and closes without a word. */
  private void poolATreacherousConnection() throws IOException {
    server.onConnection(peer -> peer.readRequest().reply(Reply.ok("warm")).readRequest().close());
    server.onRequest(request -> Reply.ok("second try"));
    text(client, get(server.url("/warm")));
  }

  private RequestBody oneShot(int size) {
    return streamed(
        -1,
        true,
        sink -> {
          writes.incrementAndGet();
          sink.writeUtf8("x".repeat(size));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "PATCH", "LOCK"})
  void unsafeRequestIsNotResentOnceTheServerHasReadIt(String method) throws IOException {
    poolATreacherousConnection();
    Request request =
        new Request.Builder().url(server.url("/")).method(method, RequestBody.EMPTY).build();

    assertThatIOException().isThrownBy(() -> text(client, request));
    assertThat(server.requests())
        .extracting(ReceivedRequest::method)
        .containsExactly("GET", method);
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET", "PUT", "DELETE"})
  void idempotentRequestIsResent(String method) throws IOException {
    poolATreacherousConnection();
    RequestBody body = RequestBody.create("content", null);
    Request request = new Request.Builder().url(server.url("/")).method(method, body).build();

    assertThat(text(client, request)).isEqualTo("second try");
    assertThat(server.requests().get(2).bodyText()).isEqualTo("content");
  }

  @Test
  void postWithAnIdempotencyKeyIsResent() throws IOException {
    poolATreacherousConnection();
    Request keyed = post(server.url("/"), "a").newBuilder().header("Idempotency-Key", "7").build();

    assertThat(text(client, keyed)).isEqualTo("second try");
  }

  @Test
  void switchRestoresTheResendingOfPosts() throws IOException {
    poolATreacherousConnection();
    OkHttpClient reckless = client.newBuilder().resendUnsafeRequests(true).build();

    assertThat(text(reckless, post(server.url("/"), "a"))).isEqualTo("second try");
  }

  @Test
  void nothingIsResentWithRetriesOff() throws IOException {
    poolATreacherousConnection();
    OkHttpClient once = client.newBuilder().retryOnConnectionFailure(false).build();

    assertThatIOException().isThrownBy(() -> text(once, get(server.url("/"))));
  }

  @Test
  void connectionThatIsFoundClosedDoesNotUseUpTheResend() throws IOException {
    server.onConnection(peer -> peer.readRequest().reply(Reply.ok("warm")).close());
    server.onConnection(peer -> peer.readRequest().close());
    server.enqueue(Reply.ok("restarted"));
    text(client, get(server.url("/")));
    server.awaitClosed(0);
    Request put = new Request.Builder().url(server.url("/")).put(RequestBody.EMPTY).build();

    assertThat(text(client, put)).isEqualTo("restarted");
  }

  @Test
  void resendsAreFewHoweverManyAddressesThereAre() {
    server.onEveryConnection(peer -> peer.readRequest().close());
    OkHttpClient many =
        client
            .newBuilder()
            .fastFallback(false)
            .dns(host -> Collections.nCopies(50, Loopback.ADDRESS))
            .build();

    assertThatIOException().isThrownBy(() -> text(many, get(server.url("many.test", "/"))));
    assertThat(server.requests()).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(ints = {408, 503})
  void statusThatInvitesARepeatRepeatsOnlyWhatIsSafe(int status) throws IOException {
    server.onRequest(request -> Reply.status(status).header("Retry-After", "0"));

    assertThat(code(client, post(server.url("/"), "pay"))).isEqualTo(status);
    assertThat(code(client, get(server.url("/")))).isEqualTo(status);
    assertThat(server.requests())
        .extracting(ReceivedRequest::method)
        .containsExactly("POST", "GET", "GET");
  }

  @Test
  void smallOneShotBodyIsReplayedFromItsCopy() throws IOException {
    poolATreacherousConnection();
    Request put = new Request.Builder().url(server.url("/")).put(oneShot(65_536)).build();

    assertThat(text(client, put)).isEqualTo("second try");
    assertThat(server.requests().get(2).bodyText()).isEqualTo("x".repeat(65_536));
    assertThat(writes).hasValue(1);
  }

  @Test
  void largeOneShotBodyIsNotResent() throws IOException {
    poolATreacherousConnection();
    Request put = new Request.Builder().url(server.url("/")).put(oneShot(65_537)).build();

    assertThatIOException().isThrownBy(() -> text(client, put));
    assertThat(writes).hasValue(1);
  }

  @Test
  void oneShotBodyFollowsARedirectOnlyIfItWasKept() throws IOException {
    server.onRequest(
        request ->
            request.target().equals("/")
                ? Reply.redirect(307, "/b")
                : Reply.ok(request.bodyText()));

    assertThat(text(client, post(server.url("/"), oneShot(3)))).isEqualTo("xxx");
    assertThat(code(client, post(server.url("/"), oneShot(100_000)))).isEqualTo(307);
    assertThat(writes).hasValue(2);
  }

  @Test
  void bodyThatFailsNeverLooksWholeToTheServer() {
    AtomicInteger whole = new AtomicInteger();
    server.onConnection(
        peer -> {
          try (var unused = peer.tcpSocket()) {
            peer.readRequest();
            whole.incrementAndGet();
          } finally {
            peer.close();
          }
        });
    RequestBody broken =
        streamed(
            -1,
            false,
            sink -> {
              try (sink) {
                sink.writeUtf8("half").flush();
                throw new IOException("disk failed");
              }
            });

    assertThatIOException()
        .isThrownBy(() -> text(client, post(server.url("/"), broken)))
        .withMessage("disk failed");
    server.awaitClosed(0);
    assertThat(whole).hasValue(0);
  }
}
