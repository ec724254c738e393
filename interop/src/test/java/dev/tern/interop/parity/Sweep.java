package dev.tern.interop.parity;

import dev.tern.interop.parity.model.Answering.Caching;
import dev.tern.interop.parity.model.MockTouch;
import dev.tern.interop.parity.model.Scenario;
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
import java.util.List;

/** A scenario for every quirk on its own, so that none is left to chance. */
final class Sweep {
  private final List<Scenario> scenarios = new ArrayList<>();

  private Sweep() {}

  static List<Scenario> scenarios() {
    Sweep sweep = new Sweep();
    String thenMore = "; %1$s size=large; method=post %1$s detour=ntlm";
    sweep.add(Http1Quirk.values(), "plain" + thenMore);
    sweep.add(Http2Quirk.values(), "wire=http2-clear" + thenMore);
    sweep.add(FieldQuirk.values(), "plain; %s");
    sweep.add(FieldQuirk.values(), "wire=http2-clear; %s");
    sweep.add(Greeting.values(), "wire=http2-clear %s; plain; method=post upload=large");
    sweep.add(Habit.values(), "wire=http1-tls %s; method=post detour=basic; method=post");
    sweep.add(HttpProxy.values(), "wire=http1-tls via=http-proxy proxylogin=ntlm %s; plain");
    sweep.add(SocksProxy.values(), "via=socks-proxy %s; plain");
    sweep.add(SocketQuirk.values(), "plain; method=web-socket %s");
    sweep.add(MockTouch.values(), "option=mock-server" + thenMore);
    sweep.add(MockTouch.values(), "option=mock-server wire=http2-clear" + thenMore);
    sweep.add(
        Caching.values(), "option=cache; %s; cacheuse=offline; cacheuse=only-if-cached; plain");
    return sweep.scenarios;
  }

  private void add(Enum<?>[] traits, String pattern) {
    for (Enum<?> trait : traits) {
      scenarios.add(ScenarioText.parse(pattern.formatted(Traits.word(trait))));
    }
  }
}
