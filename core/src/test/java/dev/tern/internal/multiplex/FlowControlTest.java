package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.Http2Peer.Data;
import dev.tern.internal.multiplex.Http2Peer.Reset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Future;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowControlTest extends Http2Scenario {
  @Test
  void uploadKeepsToTheWindowsAsTheyChange() throws Exception {
    Http2Peer peer = pooled(Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, 10));
    Future<String> call = text(post(new byte[100_000]));
    int stream = peer.readHead().stream();
    peer.readBytes(stream, 10);

    // RFC 9113 §6.9.2: the window falls to -6, so 7 bytes of credit allow one.
    peer.send(frames -> frames.settings(Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, 4)));
    peer.send(frames -> frames.windowUpdate(stream, 7)).readBytes(stream, 1);
    peer.send(frames -> frames.settings(Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, MIB)));
    peer.readBytes(stream, Settings.DEFAULT_WINDOW - 11);
    assertThat(peer.sync().unclaimed()).isEmpty();

    peer.send(frames -> frames.windowUpdate(0, MIB));
    assertThat(peer.readBody(stream)).hasSize(100_000 - Settings.DEFAULT_WINDOW);
    peer.respond(stream, "ok");
    assertThat(await(call)).isEqualTo("ok");
  }

  @Test
  void uploadThatHasNoCreditHoldsUpNoOther() throws Exception {
    Http2Peer peer = pooled(Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, 0));
    launch(post("stuck"));
    peer.readHead();
    launch(post("free"));
    int free = peer.readHead().stream();

    assertThat(peer.allow(free, 4).readText(free)).isEqualTo("free");
  }

  @Test
  void uploadsShareScarceCredit() throws Exception {
    Http2Peer peer = pooled(Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, Integer.MAX_VALUE));
    launch(endlessPost());
    peer.readBytes(peer.readHead().stream(), Settings.DEFAULT_WINDOW);
    launch(post("small"));
    int small = peer.readHead().stream();

    Set<Integer> served = new HashSet<>();
    for (int turn = 0; turn < 2; turn++) {
      served.add(peer.send(frames -> frames.windowUpdate(0, 5)).read(Data.class).stream());
    }
    assertThat(served).contains(small);
  }

  @Test
  void windowOfABodyThatIsReadGrowsTo16Mib() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200);

    try (Response response = await(call)) {
      for (int roundTrip = 0; roundTrip < 2; roundTrip++) {
        byte[] flight = randomBytes((int) peer.sync().window(1));
        peer.data(1, flight, false);
        assertThat(response.body().source().readByteArray(flight.length)).isEqualTo(flight);
      }
      assertThat(peer.sync().window(1)).isBetween(12L * MIB, 16L * MIB);
    }
  }

  @Test
  void windowOfABodyThatIsReadSlowlyStaysSmall() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200);

    for (int roundTrip = 0; roundTrip < 10; roundTrip++) {
      assertThat(peer.sync().window(1)).isBetween(1L, 256L * 1024);
      peer.data(1, new byte[(int) peer.window(1)], false).sync();
      await(call).body().source().skip(100_000);
    }
  }

  @ParameterizedTest(name = "after {0} bytes of each are read")
  @CsvSource({"0, 25", "262144, 57"})
  void hundredStreamsThatNobodyReadsAreBoundedAndStopNoOther(int read, int mib) throws Exception {
    Http2Peer peer = pooled();
    List<Response> unread = new ArrayList<>();
    long buffered = 0;
    for (int i = 0; i < 100; i++) {
      Future<Response> call = response(get());
      int stream = peer.readHead().stream();
      peer.head(stream, 200).data(stream, new byte[read], false);
      unread.add(await(call));
      unread.get(i).body().source().skip(read);
      for (long room; (room = peer.sync().window(stream)) > 0; buffered += room) {
        peer.data(stream, new byte[(int) room], false);
      }
    }
    assertThat(buffered).isLessThanOrEqualTo((long) mib * MIB);

    byte[] large = randomBytes(4 * MIB);
    Future<byte[]> flowing = inBackground(() -> call(get()).execute().body().bytes());
    int stream = peer.readHead().stream();
    peer.head(stream, 200).flow(stream, large);
    assertThat(await(flowing)).isEqualTo(large);
    unread.forEach(Response::close);
  }

  @Test
  void closedStreamsGiveBackTheWindowsTheyBorrowed() throws Exception {
    Http2Peer peer = pooled();
    for (int i = 0; i < 30; i++) {
      Future<Response> call = response(get());
      int stream = peer.readHead().stream();
      peer.head(stream, 200).data(stream, new byte[100_000], false);
      try (Response response = await(call)) {
        response.body().source().skip(100_000);
        assertThat(peer.sync().window(stream)).isGreaterThan(MIB);
      }
    }
  }

  @Test
  void serverMayAnswerAtLengthBeforeItReadsTheRequest() throws Exception {
    byte[] large = randomBytes(4 * MIB);
    Future<byte[]> call = inBackground(() -> call(post(large)).execute().body().bytes());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200).flow(1, large);

    assertThat(peer.allow(1, large.length).readBody(1)).isEqualTo(large);
    assertThat(await(call)).isEqualTo(large);
  }

  @Test
  void paddingDoesNotUseUpTheWindow() throws Exception {
    Future<String> call = text(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200);
    byte[] padded = new byte[257];
    padded[0] = (byte) 255;
    padded[1] = 'x';
    for (int i = 0; i < 2000; i++) {
      peer.send(frames -> frames.frame(Frames.DATA, Frames.PADDED, 1, padded));
    }
    peer.end(1, "");

    assertThat(await(call)).isEqualTo("x".repeat(2000));
  }

  @Test
  void serverThatIgnoresFlowControlIsReadWithinTheBudget() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200).data(1, randomBytes(4 * MIB), true).sync();

    assertThat(await(call).body().bytes()).isEqualTo(randomBytes(4 * MIB));
  }

  @Test
  void serverThatAnswersInTurnIsNotStuckBehindAnUnreadResponse() throws Exception {
    Http2Peer peer = pooled();
    Future<Response> unread = response(get());
    peer.head(peer.readHead().stream(), 200);
    Future<String> second = text(get());
    peer.flow(3, randomBytes(3 * MIB)).answer("second");

    assertThat(await(second)).isEqualTo("second");
    assertThat(await(unread).body().bytes()).isEqualTo(randomBytes(3 * MIB));
  }

  @Test
  void dataBeyondTheWidestWindowFailsItsStream() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.head(peer.readHead().stream(), 200).data(1, new byte[16 * MIB + 1], false);

    assertThat(peer.read(Reset.class).code()).isEqualTo(ErrorCode.FLOW_CONTROL_ERROR);
    assertThatIOException().isThrownBy(await(call).body()::bytes).withMessageContaining("window");
    assertStillCarriesCalls(peer);
  }
}
