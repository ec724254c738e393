package dev.tern.interop.parity;

import static dev.tern.interop.parity.model.Fault.Blow.CALM_STREAM;
import static dev.tern.interop.parity.model.Fault.Blow.CANCEL_STREAM;
import static dev.tern.interop.parity.model.Fault.Blow.CLOSE;
import static dev.tern.interop.parity.model.Fault.Blow.DROP;
import static dev.tern.interop.parity.model.Fault.Blow.END_STREAM_BY_RESET;
import static dev.tern.interop.parity.model.Fault.Blow.FAIL_STREAM;
import static dev.tern.interop.parity.model.Fault.Blow.GARBAGE;
import static dev.tern.interop.parity.model.Fault.Blow.GO_AWAY_AND_CLOSE;
import static dev.tern.interop.parity.model.Fault.Blow.GO_AWAY_WITHOUT;
import static dev.tern.interop.parity.model.Fault.Blow.HALF_CLOSE;
import static dev.tern.interop.parity.model.Fault.Blow.IDLE_408;
import static dev.tern.interop.parity.model.Fault.Blow.IGNORE_STREAM;
import static dev.tern.interop.parity.model.Fault.Blow.REFUSE_STREAM;
import static dev.tern.interop.parity.model.Fault.Blow.REQUIRE_HTTP1;
import static dev.tern.interop.parity.model.Fault.Blow.RESET;
import static dev.tern.interop.parity.model.Fault.Blow.STALL;
import static dev.tern.interop.parity.model.Fault.Phase.AFTER_REQUEST;
import static dev.tern.interop.parity.model.Fault.Phase.AFTER_REQUEST_HEAD;
import static dev.tern.interop.parity.model.Fault.Phase.AFTER_RESPONSE;
import static dev.tern.interop.parity.model.Fault.Phase.IN_RESPONSE_BODY;
import static dev.tern.interop.parity.model.Fault.Phase.IN_RESPONSE_HEAD;

import dev.tern.interop.parity.model.Answering.Caching;
import dev.tern.interop.parity.model.Answering.Detour;
import dev.tern.interop.parity.model.Answering.Early;
import dev.tern.interop.parity.model.Answering.Size;
import dev.tern.interop.parity.model.Answering.Status;
import dev.tern.interop.parity.model.Answering.Touch;
import dev.tern.interop.parity.model.Asking.CacheUse;
import dev.tern.interop.parity.model.Asking.Manner;
import dev.tern.interop.parity.model.Asking.Method;
import dev.tern.interop.parity.model.Asking.Upload;
import dev.tern.interop.parity.model.Fault.Blow;
import dev.tern.interop.parity.model.Fault.Leg;
import dev.tern.interop.parity.model.Fault.Phase;
import dev.tern.interop.parity.model.MockTouch;
import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Setting.Flaw;
import dev.tern.interop.parity.model.Setting.Option;
import dev.tern.interop.parity.model.Setting.ProxyLogin;
import dev.tern.interop.parity.model.Setting.Via;
import dev.tern.interop.parity.model.Setting.Wire;
import dev.tern.interop.parity.model.Traits;
import dev.tern.interop.parity.servers.FieldQuirk;
import dev.tern.interop.parity.servers.Greeting;
import dev.tern.interop.parity.servers.Habit;
import dev.tern.interop.parity.servers.Http1Quirk;
import dev.tern.interop.parity.servers.Http2Quirk;
import dev.tern.interop.parity.servers.HttpProxy;
import dev.tern.interop.parity.servers.SocketQuirk;
import dev.tern.interop.parity.servers.SocksProxy;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;

/** Draws the scenario of a seed. Each number in it is a chance in a hundred. */
final class Generator {
  private final SplittableRandom random;
  private final Wire wire;
  private final boolean mock;
  private final boolean cache;
  private final boolean crowd;
  private List<Enum<?>> drawn;

  private Generator(long seed) {
    random = new SplittableRandom(seed);
    wire = pick(Wire.values());
    mock = chance(15);
    cache = chance(12);
    crowd = !cache && chance(30);
  }

  static Scenario scenario(long seed) {
    Generator generator = new Generator(seed);
    Traits setting = generator.draw(generator::setting);
    List<Traits> calls = new ArrayList<>();
    for (int i = 2 + generator.random.nextInt(generator.crowd ? 5 : 3); i > 0; i--) {
      calls.add(generator.draw(() -> generator.call(calls.isEmpty())));
    }
    return new Scenario(setting, calls);
  }

  private void setting() {
    drawn.add(wire);
    maybe(mock ? 100 : 0, Option.MOCK_SERVER);
    maybe(cache ? 100 : 0, Option.CACHE);
    maybe(8, Option.NO_RETRY);
    maybe(20, Option.NO_FAST_FALLBACK);
    maybe(4, Option.NO_POOL);
    maybe(15, Option.OWN_SOCKET_FACTORY);
    maybe(15, Option.NETWORK_INTERCEPTOR);
    maybe(8, Option.PINGS);
    maybe(cache ? 15 : 0, Option.SLOW_CLOCK);
    if (!mock) {
      maybe(20, Habit.values());
      maybe(wire.isHttp2() ? 35 : 0, Greeting.values());
      if (maybe(22, Via.HTTP_PROXY)) {
        maybe(crowd && wire == Wire.HTTP2_CLEAR ? 0 : 50, ProxyLogin.values());
        maybe(50, HttpProxy.values());
        maybe(40, Option.ONE_PROXY_NAME);
      } else if (maybe(12, Via.SOCKS_PROXY)) {
        maybe(40, SocksProxy.values());
      }
    }
    if (maybe(10, Flaw.values())) {
      maybe(drawn.contains(Flaw.UNREACHABLE) ? 0 : 30, Option.MANY_BAD_ADDRESSES);
    } else if (chance(20)) {
      fault(pick(List.copyOf(EnumSet.range(Phase.ON_ACCEPT, IN_RESPONSE_BODY))));
      maybe(
          drawn.contains(STALL) || drawn.contains(IGNORE_STREAM) ? 0 : 25,
          Option.MANY_BAD_ADDRESSES);
    }
  }

  private void call(boolean first) {
    if (crowd) {
      maybe(first ? 0 : 70, Manner.ALONGSIDE);
      maybe(50, Touch.THINKS, Touch.THINKS, Touch.THINKS, Touch.PONDERS);
    }
    maybe(cache ? 0 : 12, Manner.OTHER_HOST);
    maybe(cache ? 8 : 30, Detour.values());
    if (crowd && wire.isHttp2()) {
      // Whether other calls end a shared connection in the middle of a login is mere luck.
      drawn.remove(Detour.NTLM);
    }
    if (!cache && wire != Wire.HTTP2_CLEAR && maybe(8, Method.WEB_SOCKET)) {
      maybe(mock ? 0 : 70, SocketQuirk.values());
    } else {
      request(first);
      response();
    }
    // A mock server is told of a fault before it knows whose request is next.
    if (!(mock && (crowd || drawn.contains(Method.WEB_SOCKET))) && chance(22)) {
      fault(
          mock
              ? pick(AFTER_REQUEST, IN_RESPONSE_BODY, AFTER_RESPONSE)
              : pick(
                  AFTER_REQUEST_HEAD,
                  AFTER_REQUEST,
                  AFTER_REQUEST,
                  IN_RESPONSE_HEAD,
                  IN_RESPONSE_BODY,
                  AFTER_RESPONSE));
      maybe(drawn.stream().anyMatch(Detour.class::isInstance) ? 40 : 0, Leg.SECOND);
    }
  }

  private void request(boolean first) {
    maybe(4, Manner.CONNECTION_CLOSE);
    maybe(cache || mock ? 0 : 6, Manner.CANCELS, Manner.HASTY);
    maybe(12, Manner.SKIPS_BODY, Manner.READS_LATE, Manner.HOLDS_BODY);
    if (!maybe(cache ? 10 : 45, Method.POST, Method.POST, Method.PATCH, Method.PUT)) {
      if (!maybe(12, Method.HEAD, Method.DELETE) && cache && !first) {
        maybe(55, CacheUse.values());
      }
      return;
    }
    if (!maybe(45, Upload.EMPTY, Upload.MEDIUM, Upload.LARGE)) {
      // OkHttp's mock server takes seconds over this on HTTP/2.
      maybe(mock && wire.isHttp2() ? 0 : 8, Upload.HUGE);
    }
    maybe(15, Manner.IDEMPOTENCY_KEY);
    maybe(20, Manner.ONE_SHOT);
    if (wire.isHttp2() && !mock && !cache && maybe(15, Manner.DUPLEX)) {
      drawn.add(pick(Early.ECHOES, Early.ECHOES, Early.BODY_AFTER_UPLOAD, Early.THEN_READS));
      return;
    }
    maybe(12, Manner.EXPECT_CONTINUE);
    maybe(25, Manner.UNKNOWN_LENGTH);
    maybe(20, Manner.SLOW_UPLOAD);
    maybe(mock && (crowd || !first) ? 0 : 30, Early.values());
  }

  private void response() {
    boolean ok = !maybe(25, Status.values());
    maybe(35, Size.values());
    maybe(12, Touch.GZIP);
    maybe(mock || cache ? 0 : 20, Touch.CONTENT_ANYWAY);
    maybe(15, Touch.WORDY_DETOURS);
    // A lifetime on an error is the server's own word, which Tern takes and OkHttp does not.
    maybe(cache && ok ? 85 : 0, Caching.values());
    if (mock) {
      maybe(40, MockTouch.values());
      return;
    }
    maybe(10, FieldQuirk.values());
    maybe(35, wire.isHttp2() ? Http2Quirk.values() : Http1Quirk.values());
  }

  private void fault(Phase phase) {
    List<Blow> blows = new ArrayList<>(List.of(CLOSE, CLOSE, DROP, RESET, HALF_CLOSE));
    if (phase != AFTER_RESPONSE && !mock) {
      blows.add(STALL);
    }
    if (phase.compareTo(AFTER_REQUEST) <= 0) {
      blows.add(GARBAGE);
    }
    if (!wire.isHttp2()) {
      blows.addAll(phase == AFTER_RESPONSE ? List.of(IDLE_408) : List.of());
    } else if (phase.compareTo(AFTER_REQUEST_HEAD) >= 0 && phase != IN_RESPONSE_HEAD) {
      blows.addAll(List.of(CANCEL_STREAM, FAIL_STREAM, END_STREAM_BY_RESET, GO_AWAY_AND_CLOSE));
      if (phase.compareTo(AFTER_REQUEST) <= 0) {
        blows.addAll(List.of(REFUSE_STREAM, REFUSE_STREAM));
        blows.addAll(
            mock ? List.of() : List.of(IGNORE_STREAM, CALM_STREAM, REQUIRE_HTTP1, GO_AWAY_WITHOUT));
      }
    }
    drawn.add(phase);
    drawn.add(pick(blows));
  }

  private Traits draw(Runnable steps) {
    drawn = new ArrayList<>();
    steps.run();
    return new Traits(drawn);
  }

  private boolean maybe(int chance, Enum<?>... choices) {
    return chance(chance) && drawn.add(pick(choices));
  }

  private boolean chance(int inHundred) {
    return random.nextInt(100) < inHundred;
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
