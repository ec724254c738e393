package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.FrameWriter;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.Http2Peer.Reset;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.Stream;
import okhttp3.Headers;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Peers that break the protocol, or go on without end. */
class MisbehaviourTest extends Http2Scenario {
  static Stream<Arguments> streamErrors() {
    return Stream.of(
        fault("DATA before", f -> f.data(1, new byte[1], 0, 1, false)),
        fault(":status", f -> f.headers(1, List.of("a", "b"), true)),
        fault("\"2xx\"", f -> f.headers(1, List.of(":status", "2xx"), true)),
        fault("\"101\"", f -> f.headers(1, Http2Peer.response(101), false)),
        fault("no final one", f -> f.headers(1, Http2Peer.response(100), true)),
        fault("1 and 2", ok("content-length", "1", "content-length", "2")),
        fault("WINDOW_UPDATE of 0", f -> f.windowUpdate(1, 0)),
        fault(
            "limit of 262144",
            ok(Collections.nCopies(600, "a".repeat(500)).toArray(String[]::new))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("streamErrors")
  void streamErrorFailsOnlyItsCall(String reason, Consumer<FrameWriter> fault) throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.readHead();
    peer.send(fault);

    assertFails(call).isInstanceOf(ProtocolException.class).hasMessageContaining(reason);
    assertThat(peer.read(Reset.class).stream()).isOne();
    assertStillCarriesCalls(peer);
  }

  static Stream<Arguments> connectionErrors() {
    return Stream.of(
        fault("PUSH_PROMISE", f -> f.frame(Frames.PUSH_PROMISE, 4, 1, new byte[4])),
        fault("index 0", f -> f.frame(Frames.HEADERS, 4, 1, new byte[] {(byte) 0x80})),
        fault("length of 16385", f -> f.frame(Frames.DATA, 0, 1, new byte[16_385])));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("connectionErrors")
  void connectionErrorEndsTheConnection(String reason, Consumer<FrameWriter> fault)
      throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.readHead();
    peer.send(fault);

    assertFails(call).isInstanceOf(ProtocolException.class).hasMessageContaining(reason);
    peer.awaitHangUp();
    assertNextCallDials();
  }

  static Stream<Arguments> slips() {
    byte[] promise = {0, 0, 0, 2, (byte) 0x82, (byte) 0x84, (byte) 0x86};
    Consumer<FrameWriter> ok = ok();
    return Stream.of(
        fault("a late status", f -> f.headers(1, List.of("a", "b", ":status", "200"), false)),
        fault("other pseudo-headers", ok(":path", "/", ":status", "200")),
        fault("odd names", ok("a b", "c", "", "d")),
        fault("a length that is no number", ok("content-length", "-1")),
        fault("a length with a sign", ok("content-length", "+2")),
        fault("headers in mid-body", ok.andThen(f -> f.headers(1, List.of("a", "b"), false))),
        fault(
            "ENABLE_PUSH",
            ok.andThen(f -> f.settings(Settings.NONE.with(Settings.ENABLE_PUSH, 1)))),
        fault(
            "a push",
            ok.andThen(
                f -> {
                  f.frame(Frames.PUSH_PROMISE, 4, 1, promise);
                  f.headers(2, Http2Peer.response(200), false);
                  f.data(2, new byte[5], 0, 5, true);
                })),
        fault(
            "streams that were never opened",
            ok.andThen(
                f -> {
                  f.headers(99, Http2Peer.response(200), true);
                  f.reset(101, ErrorCode.CANCEL);
                  f.windowUpdate(103, 1);
                })),
        fault(
            "too much credit",
            ok.andThen(
                f -> {
                  f.windowUpdate(0, Integer.MAX_VALUE);
                  f.windowUpdate(1, Integer.MAX_VALUE);
                })));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("slips")
  void slipThatLeavesTheBodyBeyondDoubtIsPassedOver(String slip, Consumer<FrameWriter> head)
      throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.readHead();
    peer.send(head).end(1, "ok");

    assertThat(await(call)).as(slip).isEqualTo("ok");
    assertStillCarriesCalls(peer);
  }

  @Test
  void lineBreakInAValueBecomesASpace() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.headOnly(peer.readHead().stream(), 200, "a", "b\r\nset-cookie: c");

    assertThat(await(call).headers()).isEqualTo(Headers.of("a", "b  set-cookie: c"));
  }

  static Stream<Arguments> floods() {
    String idle = "limit of 10000";
    return Stream.of(
        fault("interim responses", f -> f.headers(3, Http2Peer.response(103), false)),
        fault(idle, f -> f.ping(1, false)),
        fault(idle, f -> f.ping(1, true)),
        fault(idle, f -> f.settings(Settings.NONE)),
        fault(idle, f -> f.acknowledge(Settings.NONE)),
        fault(idle, f -> f.windowUpdate(0, 1)),
        fault(idle, f -> f.windowUpdate(3, 1)),
        fault(idle, f -> f.reset(1, ErrorCode.CANCEL)),
        fault(idle, f -> f.headers(1, Http2Peer.response(200), true)),
        fault(idle, f -> f.data(1, new byte[1], 0, 1, false)),
        fault(idle, f -> f.goAway(3, ErrorCode.NO_ERROR, "")),
        fault(idle, f -> f.frame(Frames.PRIORITY, 0, 3, new byte[5])),
        fault(idle, f -> f.frame(0x2A, 0, 0, new byte[0])));
  }

  @ParameterizedTest
  @MethodSource("floods")
  void floodFailsTheCall(String reason, Consumer<FrameWriter> frame) throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(get());
    peer.readHead();
    flood(peer, call, frame);

    assertFails(call).isInstanceOf(ProtocolException.class).hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource({"0, limit of 100", "1000, limit of 262144"})
  void headersWithoutEndFailTheCall(int size, String reason) throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.readHead();
    peer.send(frames -> frames.frame(Frames.HEADERS, 0, 1, new byte[0]));
    flood(peer, call, frames -> frames.frame(Frames.CONTINUATION, 0, 1, new byte[size]));

    assertFails(call).hasMessageContaining(reason);
  }

  @Test
  void emptyDataWithoutEndFailsTheCall() throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200);
    flood(peer, call, frames -> frames.data(1, new byte[0], 0, 0, false));

    assertFails(call).hasMessageContaining("limit of 10000");
  }

  @Test
  void pingsHiddenAmongDataCannotPileUpAnswers() throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200);
    flood(
        peer,
        call,
        frames -> {
          frames.data(1, new byte[1], 0, 1, false);
          for (int i = 0; i < 20; i++) {
            frames.ping(i, false);
          }
        });

    assertFails(call).hasMessageContaining("answers it does not read");
  }

  @Test
  void creditInTinyStepsAndDataInFlightAreNoFlood() throws Exception {
    Future<Response> call = response(post(new byte[30_000]));
    Http2Peer peer = accept();
    peer.readBody(peer.readHead().stream());
    peer.send(times(15_000, frames -> frames.windowUpdate(0, 2))).head(1, 200);
    await(call).close();
    peer.send(times(15_000, frames -> frames.data(1, new byte[10], 0, 10, false)));

    assertStillCarriesCalls(peer.sync());
  }

  @Test
  void pingsDuringAnUploadThatMovesAreNoFlood() throws Exception {
    Future<String> call = text(endlessPost());
    Http2Peer peer = accept();
    peer.readBytes(peer.readHead().stream(), Settings.DEFAULT_WINDOW);
    for (int i = 0; i < 12; i++) {
      peer.send(times(1000, frames -> frames.ping(1, true))).allow(1, 1000).readBytes(1, 1000);
    }
    peer.head(1, 413).end(1, "enough");

    assertThat(await(call)).isEqualTo("enough");
  }

  @Test
  void http1ServerIsNamedAsSuch() throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = acceptSilently();
    peer.readHead();
    peer.socket().write("HTTP/1.1 400 Bad Request\r\n\r\n");

    assertFails(call).hasMessageContaining("an HTTP/1 response");
  }

  @Test
  void randomFramesEndInAResponseOrAnIoException() throws Exception {
    Random random = new Random(9113);
    configure(builder -> builder.retryOnConnectionFailure(false));
    for (int round = 0; round < 150; round++) {
      Future<String> call = text(post("order"));
      Http2Peer peer = accept();
      peer.readHead();
      if (random.nextBoolean()) {
        peer.head(1, 200);
      }
      peer.send(
          times(
              4,
              frames -> {
                byte[] payload = new byte[List.of(0, 4, 4, 5, 6, 8).get(random.nextInt(6))];
                random.nextBytes(payload);
                frames.frame(random.nextInt(11), random.nextInt(64), random.nextInt(2), payload);
              }));
      peer.socket().shutdownOutput();
      peer.awaitHangUp();
      try {
        await(call);
      } catch (ExecutionException e) {
        assertThat(e.getCause()).isInstanceOf(IOException.class).hasNoCause();
      }
    }
  }

  private static void flood(Http2Peer peer, Future<?> call, Consumer<FrameWriter> frame) {
    try {
      while (!call.isDone()) {
        peer.send(times(200, frame));
      }
    } catch (IOException hungUp) {
      // That is one way for the client to end it.
    }
  }

  private static Consumer<FrameWriter> times(int count, Consumer<FrameWriter> frame) {
    return frames -> {
      for (int i = 0; i < count; i++) {
        frame.accept(frames);
      }
    };
  }

  private static Consumer<FrameWriter> ok(String... fields) {
    return frames -> frames.headers(1, Http2Peer.response(200, fields), false);
  }

  private static Arguments fault(String reason, Consumer<FrameWriter> frames) {
    return arguments(reason, frames);
  }
}
