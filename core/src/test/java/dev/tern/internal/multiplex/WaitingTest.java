package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.Http2Peer.Head;
import dev.tern.internal.multiplex.Http2Peer.Ping;
import dev.tern.internal.multiplex.Http2Peer.Reset;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.UnaryOperator;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okio.BufferedSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every wait ends, and harms no other call. */
class WaitingTest extends Http2Scenario {
  private static final Duration SHORT = Duration.ofMillis(250);

  @Test
  void connectionThatAnswersThePingAfterATimeoutIsKept() throws Exception {
    Http2Peer peer = pooled();
    assertTimesOut(text(with(builder -> builder.readTimeout(SHORT), get())));
    peer.answerPing().readHead();

    assertThat(peer.read(Reset.class)).isEqualTo(new Reset(3, ErrorCode.CANCEL));
    assertStillCarriesCalls(peer);
  }

  @Test
  void noRequestIsRiskedOnAConnectionThatIgnoresThePing() throws Exception {
    configure(builder -> builder.retryOnConnectionFailure(false));
    Http2Peer silent = pooled();
    assertTimesOut(text(with(builder -> builder.readTimeout(SHORT), get())));
    silent.readHead();
    silent.read(Ping.class);

    assertNextCallDials();
    assertThat(silent.awaitHangUp().unclaimed()).noneMatch(Head.class::isInstance);
  }

  @Test
  void quietServerGetsOnePingHoweverManyCallsGiveUp() throws Exception {
    Http2Peer peer = pooled();
    assertTimesOut(text(with(builder -> builder.readTimeout(SHORT), get())));
    peer.answerPing().readHead();
    for (int i = 0; i < 3; i++) {
      assertTimesOut(text(with(builder -> builder.readTimeout(SHORT), get())));
      peer.sync().send(frames -> frames.acknowledge(Settings.NONE)).readHead();
    }

    assertThat(peer.sync().unclaimed()).noneMatch(Ping.class::isInstance);
    assertStillCarriesCalls(peer);
  }

  @Test
  void connectionThatGoesSilentAfterItsPingIsSpentIsStillLeft() throws Exception {
    Http2Peer peer = pooled();
    assertTimesOut(text(with(builder -> builder.readTimeout(SHORT), get())));
    peer.answerPing();
    assertTimesOut(text(with(builder -> builder.readTimeout(SHORT), get())));

    assertNextCallDials();
  }

  @Test
  void callTimeoutStopsOnceADuplexStreamIsOpen() throws Exception {
    Http2Peer peer = pooled();
    CompletableFuture<BufferedSink> sink = new CompletableFuture<>();
    Duration second = Duration.ofSeconds(1);
    Future<String> call = text(with(builder -> builder.callTimeout(second), duplex(sink)));
    peer.head(peer.readHead().stream(), 200);
    assertFails(text(with(builder -> builder.callTimeout(second.plus(SHORT)), get())));
    await(sink).writeUtf8("late").close();
    peer.end(3, peer.readText(3));

    assertThat(await(call)).isEqualTo("late");
  }

  @Test
  void callTimeoutAlsoCastsDoubtOnASilentConnection() throws Exception {
    pooled();
    assertFails(text(with(builder -> builder.callTimeout(Duration.ofSeconds(1)), get())))
        .isInstanceOf(InterruptedIOException.class)
        .hasMessage("timeout");

    assertNextCallDials();
  }

  @Test
  void controlFramesDoNotHoldOffTheReadTimeout() throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(with(builder -> builder.readTimeout(SHORT), get()));
    peer.head(peer.readHead().stream(), 200);
    while (!call.isDone()) {
      peer.data(3, "").sync();
      Thread.sleep(10); // Paces the frames below the limit on floods.
    }

    assertTimesOut(call);
  }

  @Test
  void serverThatNeverSendsItsSettingsTimesOut() {
    configure(builder -> builder.readTimeout(SHORT));
    List<Future<String>> calls = List.of(text(get()), text(get()), text(get()));

    calls.forEach(WaitingTest::assertTimesOut);
  }

  @Test
  void uploadWithoutCreditTimesOut() throws Exception {
    Http2Peer peer = pooled();
    assertTimesOut(text(with(builder -> builder.writeTimeout(SHORT), endlessPost())));

    assertThat(peer.answerPing().read(Reset.class)).isEqualTo(new Reset(3, ErrorCode.CANCEL));
  }

  @Test
  void serverThatGrantsHugeWindowsAndStopsReadingMeetsTheWriteTimeout() throws Exception {
    pooledWithHugeWindows();
    assertTimesOut(text(with(builder -> builder.writeTimeout(SHORT), endlessPost())));

    assertNextCallDials();
  }

  @Test
  void serverThatGrantsHugeWindowsAndStopsReadingMeetsTheCallTimeout() throws Exception {
    pooledWithHugeWindows();

    assertFails(text(with(builder -> builder.callTimeout(SHORT), endlessPost())))
        .isInstanceOf(InterruptedIOException.class);
  }

  @Test
  void smallRequestBehindAStuckUploadMeetsItsWriteTimeout() throws Exception {
    Http2Peer peer = pooledWithHugeWindows();
    Call upload = call(endlessPost());
    Future<String> uploading = text(upload);
    peer.readHead();
    // Those that leave before the socket is full are never answered, and wait on.
    Future<String> small;
    do {
      small = text(with(builder -> builder.writeTimeout(Duration.ofMillis(50)), get()));
    } while (!endsSoon(small));

    assertTimesOut(small);
    upload.cancel();
    assertFails(uploading);
  }

  @Test
  void duplexResponseIsNotTimedWhileItsRequestIsOpen() throws Exception {
    Http2Peer peer = pooled();
    CompletableFuture<BufferedSink> sink = new CompletableFuture<>();
    Future<String> call = text(with(b -> b.readTimeout(Duration.ofMillis(50)), duplex(sink)));
    peer.readHead();

    assertThat(endsSoon(call)).isFalse();
    await(sink).close();
    assertTimesOut(call);
  }

  @ParameterizedTest
  @CsvSource({
    "head, cancel", "body, cancel", "upload, cancel", "continue, cancel",
    "head, interrupt", "body, interrupt", "upload, interrupt", "continue, interrupt"
  })
  void givingUpFailsThatCallAlone(String phase, String how) throws Exception {
    Http2Peer peer = pooled();
    Future<String> download = text(get());
    peer.head(peer.readHead().stream(), 200).data(3, "long ");
    Call call =
        call(
            switch (phase) {
              case "upload" -> endlessPost();
              case "continue" -> post("order").header("Expect", "100-continue");
              default -> get();
            });
    CompletableFuture<Thread> caller = new CompletableFuture<>();
    CompletableFuture<Boolean> flagAfterwards = new CompletableFuture<>();
    Future<String> result =
        inBackground(
            () -> {
              caller.complete(Thread.currentThread());
              try {
                return call.execute().body().string();
              } finally {
                flagAfterwards.complete(Thread.interrupted());
              }
            });
    peer.readHead();
    if (phase.equals("body")) {
      peer.head(5, 200).sync();
    }

    if (how.equals("cancel")) {
      call.cancel();
      assertFails(result);
    } else {
      await(caller).interrupt();
      assertFails(result).isInstanceOf(InterruptedIOException.class);
      assertThat(await(flagAfterwards)).isTrue();
    }
    assertThat(peer.read(Reset.class)).isEqualTo(new Reset(5, ErrorCode.CANCEL));
    peer.end(3, "download");
    assertThat(await(download)).isEqualTo("long download");
  }

  @Test
  void pingIntervalFailsCallsOnceThePeerStopsAnswering() throws Exception {
    configure(builder -> builder.pingInterval(Duration.ofMillis(500)));
    Future<String> call = text(post("order"));
    Http2Peer peer = accept().answerPing().answerPing();

    assertThat(call).isNotDone();
    assertFails(call)
        .hasMessage("stream was reset: PROTOCOL_ERROR")
        .hasStackTraceContaining("did not answer a ping within 500 ms");
    assertThat(peer.awaitHangUp().unclaimed()).filteredOn(Ping.class::isInstance).hasSize(1);
  }

  private Call with(UnaryOperator<OkHttpClient.Builder> change, Request.Builder request) {
    return change.apply(client.newBuilder()).build().newCall(request.build());
  }

  private static boolean endsSoon(Future<?> call) throws InterruptedException {
    try {
      call.get(300, TimeUnit.MILLISECONDS);
    } catch (ExecutionException | TimeoutException e) {
      // Only whether it ended matters here.
    }
    return call.isDone();
  }

  private static void assertTimesOut(Future<?> call) {
    assertFails(call).isInstanceOf(SocketTimeoutException.class).hasMessage("timeout");
  }
}
