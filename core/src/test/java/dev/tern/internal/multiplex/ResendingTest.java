package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.Http2Peer.GoAway;
import dev.tern.internal.multiplex.Http2Peer.Head;
import dev.tern.internal.pool.PooledConnection;
import dev.tern.testing.Peer;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Call;
import okhttp3.Calls;
import okhttp3.Connection;
import okhttp3.EventListener;
import okhttp3.RequestBody;
import okhttp3.internal.http2.StreamResetException;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A request has its effect at most once, and a connection is reused only when it is good. */
class ResendingTest extends Http2Scenario {
  @Test
  void refusedPostIsSentAgain() throws Exception {
    Future<String> call = text(post("order"));
    Http2Peer peer = accept();
    peer.reset(peer.readHead().stream(), ErrorCode.REFUSED_STREAM);

    int again = peer.readHead().stream();
    assertThat(peer.readText(again)).isEqualTo("order");
    peer.respond(again, "ok");
    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void uploadThatIsRefusedPartWayIsSentAgainWhole() throws Exception {
    byte[] body = randomBytes(200_000);
    Future<String> call = text(post(body));
    Http2Peer peer = accept();
    peer.readBytes(peer.readHead().stream(), Settings.DEFAULT_WINDOW);
    peer.reset(1, ErrorCode.REFUSED_STREAM);

    int again = peer.readHead().stream();
    assertThat(peer.allow(again, MIB).readBody(again)).isEqualTo(body);
    peer.respond(again, "ok");
    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void endlessRefusalsFailTheCall() throws Exception {
    AtomicInteger refusals = new AtomicInteger();
    server.onEveryConnection(
        socket -> {
          Http2Peer peer = new Http2Peer(socket).greet(Settings.NONE);
          while (true) {
            int stream = peer.readHead().stream();
            refusals.incrementAndGet();
            peer.reset(stream, ErrorCode.REFUSED_STREAM);
          }
        });

    assertFails(text(post("order"))).hasMessage("stream was reset: REFUSED_STREAM");
    assertThat(refusals.get()).isEqualTo(5);
  }

  @Test
  void postThatLosesItsPlaceToOtherCallsAgainAndAgainGetsThrough() throws Exception {
    Future<String> call = postThatIsPassedOver(30, peer -> peer.answer("ok"));

    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void postThatAlwaysLosesItsPlaceFailsInTheEnd() throws Exception {
    Future<String> call =
        postThatIsPassedOver(
            1000,
            peer -> {
              peer.readBody(peer.readHead().stream());
              peer.goAway(1, ErrorCode.NO_ERROR);
            });

    assertFails(call).hasStackTraceContaining("GOAWAY");
  }

  /** Each time that the POST comes back, another call has been first on the new connection. */
  private Future<String> postThatIsPassedOver(int times, ThrowingConsumer<Http2Peer> last)
      throws Exception {
    Http2Peer peer = pooled();
    Semaphore refused = new Semaphore(0);
    Semaphore resumed = new Semaphore(0);
    configure(
        builder ->
            builder.eventListener(
                new EventListener() {
                  @Override
                  public void retryDecision(Call call, IOException e, boolean retry) {
                    if (retry) {
                      refused.release();
                      resumed.acquireUninterruptibly();
                    }
                  }
                }));
    Future<String> call = text(post("order"));
    for (int i = 0; i < times; i++) {
      assertThat(peer.readText(peer.readHead().stream())).isEqualTo("order");
      peer.goAway(1, ErrorCode.NO_ERROR);
      assertThat(refused.tryAcquire(30, TimeUnit.SECONDS)).as("resend %d", i + 1).isTrue();
      peer.socket().close();
      peer = pooled();
      resumed.release();
    }
    last.accept(peer);
    return call;
  }

  @Test
  void serverThatGoesAwayWithoutTakingAnyRequestFailsTheCall() throws Exception {
    server.onEveryConnection(
        socket -> {
          Http2Peer peer = new Http2Peer(socket).greet(Settings.NONE);
          peer.readHead();
          peer.goAway(0, ErrorCode.NO_ERROR).awaitHangUp();
        });

    assertFails(text(post("order"))).hasStackTraceContaining("GOAWAY");
    assertThat(server.connectionCount()).isEqualTo(5);
  }

  @Test
  void serverThatAllowsNoStreamsFailsTheCall() throws Exception {
    server.onEveryConnection(
        socket -> {
          Http2Peer peer = new Http2Peer(socket);
          peer.greet(Settings.NONE.with(Settings.MAX_CONCURRENT_STREAMS, 0));
          peer.reset(peer.readHead().stream(), ErrorCode.REFUSED_STREAM);
        });

    assertFails(text(get()));
    assertThat(server.connectionCount()).isLessThanOrEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_ERROR", "INTERNAL_ERROR", "CANCEL", "ENHANCE_YOUR_CALM"})
  void postThatIsResetOtherwiseIsNotSentAgain(ErrorCode code) throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(post("order"));
    peer.readBody(peer.readHead().stream());
    peer.reset(3, code);

    assertFails(call)
        .isInstanceOf(StreamResetException.class)
        .hasMessage("stream was reset: " + code)
        .extracting("errorCode")
        .hasToString(code.name());
    assertThat(peer.awaitHangUp().unclaimed()).noneMatch(Head.class::isInstance);
    assertThat(server.connectionCount()).isOne();
    assertNextCallDials();
  }

  @Test
  void getThatIsResetOnAReusedConnectionIsSentOnceMoreOnANewOne() throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(get());
    peer.reset(peer.readHead().stream(), ErrorCode.INTERNAL_ERROR);
    Http2Peer fresh = accept();
    fresh.reset(fresh.readHead().stream(), ErrorCode.CANCEL);

    assertFails(call).hasMessage("stream was reset: CANCEL");
    assertThat(server.connectionCount()).isEqualTo(2);
  }

  @Test
  void connectionThatKeepsRefusingIsReplaced() throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(post("order"));
    peer.reset(peer.readHead().stream(), ErrorCode.REFUSED_STREAM);
    peer.reset(peer.readHead().stream(), ErrorCode.REFUSED_STREAM);
    accept().answer("ok");

    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void refusalAfterAnAnswerIsNotBelieved() throws Exception {
    Future<String> call = text(endlessPost());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200).reset(1, ErrorCode.REFUSED_STREAM);

    assertFails(call).hasMessage("stream was reset: REFUSED_STREAM");
    assertThat(peer.sync().unclaimed()).noneMatch(Head.class::isInstance);
  }

  @Test
  void postIsNotSentAgainWhenTheConnectionIsLost() throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(post("order"));
    peer.readBody(peer.readHead().stream());
    peer.send(frames -> frames.goAway(3, ErrorCode.INTERNAL_ERROR, "out of\nmemory"));
    peer.socket().close();

    assertFails(call)
        .hasMessage("stream was reset: CANCEL")
        .hasStackTraceContaining("GOAWAY with INTERNAL_ERROR \"out of?memory\"");
    assertThat(server.connectionCount()).isOne();
  }

  @Test
  void getIsSentAgainWhenTheConnectionIsLost() throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(get());
    peer.readHead();
    peer.socket().close();

    accept().answer("ok");
    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void goAwayLetsEarlierStreamsFinishAndMovesLaterOnes() throws Exception {
    Http2Peer old = pooled();
    Future<String> earlier = text(post("earlier"));
    old.readBody(old.readHead().stream());
    Future<String> later = text(post("later"));
    old.readBody(old.readHead().stream());
    old.goAway(Integer.MAX_VALUE, ErrorCode.NO_ERROR).sync().goAway(3, ErrorCode.NO_ERROR);

    Http2Peer fresh = accept();
    assertThat(fresh.readText(fresh.readHead().stream())).isEqualTo("later");
    fresh.respond(1, "moved");
    old.respond(3, "finished");
    assertThat(await(later)).isEqualTo("moved");
    assertThat(await(earlier)).isEqualTo("finished");
    assertThat(old.awaitHangUp().unclaimed()).containsExactly(new GoAway(ErrorCode.NO_ERROR, ""));
  }

  @Test
  void serverThatHangsUpBeforeItsSettingsIsDialledOnce() {
    server.onEveryConnection(Peer::close);

    assertFails(text(get()));
    assertThat(server.connectionCount()).isOne();
  }

  @Test
  void connectionIsRetiredAfterItsLastStreamId() throws Exception {
    CompletableFuture<Connection> used = new CompletableFuture<>();
    configure(
        builder ->
            builder.addNetworkInterceptor(
                chain -> {
                  used.complete(chain.connection());
                  return chain.proceed(chain.request());
                }));
    Http2Peer peer = pooled();
    Object transport = ((PooledConnection) await(used)).transport();
    Object multiplexer = field(transport, "multiplexer").get(transport);
    field(multiplexer, "nextStreamId").set(multiplexer, Integer.MAX_VALUE);

    Future<String> last = text(get());
    assertThat(peer.readHead().stream()).isEqualTo(Integer.MAX_VALUE);
    assertNextCallDials();
    peer.respond(Integer.MAX_VALUE, "last");
    assertThat(await(last)).isEqualTo("last");
  }

  /** A billion calls would take too long. */
  private static Field field(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  @Test
  void idleConnectionIsClosedOnGoAway() throws Exception {
    configure(builder -> builder.retryOnConnectionFailure(false));
    pooled().goAway(1, ErrorCode.NO_ERROR).awaitHangUp();

    assertNextCallDials();
  }

  @Test
  void connectionThatTheServerClosedIsNotUsed() throws Exception {
    configure(builder -> builder.retryOnConnectionFailure(false));
    Http2Peer peer = pooled();
    peer.socket().shutdownOutput();
    peer.awaitHangUp();

    assertNextCallDials();
  }

  @Test
  void oneShotBodyThatSwallowsAFailureIsNotReplayedInPart() throws Exception {
    Http2Peer peer = pooled();
    CompletableFuture<Void> refused = new CompletableFuture<>();
    RequestBody body =
        Calls.streamed(
            -1,
            true,
            sink -> {
              try {
                sink.writeUtf8("pay 10").flush();
                refused.join();
                sink.flush();
                sink.writeUtf8("00");
              } catch (IOException swallowed) {
                // As a body that logs the failure and returns does.
              }
            });
    configure(builder -> builder.readTimeout(Duration.ofSeconds(10)));
    Future<String> call = text(get().post(body));
    peer.reset(peer.readHead().stream(), ErrorCode.REFUSED_STREAM).sync();
    refused.complete(null);

    assertFails(call).hasMessageContaining("REFUSED_STREAM");
  }
}
