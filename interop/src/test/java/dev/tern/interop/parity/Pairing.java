package dev.tern.interop.parity;

import dev.tern.interop.differential.RealOkHttp;
import dev.tern.interop.parity.model.Ledger;
import dev.tern.interop.parity.model.Origins;
import dev.tern.interop.parity.model.Outcome;
import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Setting.Option;
import dev.tern.interop.parity.model.Site;
import dev.tern.interop.parity.programs.Client;
import dev.tern.interop.parity.programs.MockOrigin;
import dev.tern.interop.parity.servers.Network;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** A library's client, with the scripted servers or with a library's mock server. */
record Pairing(String name, Function<Play, List<Outcome>> client, Origins mock) {
  private static final Function<Play, List<Outcome>> OKHTTP = RealOkHttp.load(Client.class);
  private static final Origins OKHTTP_MOCK = RealOkHttp.load(MockOrigin.class);

  /** What the callers got in one play, and what the servers observed. */
  record Played(String name, List<Outcome> outcomes, Ledger ledger) {}

  /** Returns the pairing that has nothing of Tern's, and then those that must do as well. */
  static List<Pairing> of(Scenario scenario) {
    if (!scenario.setting().has(Option.MOCK_SERVER)) {
      return List.of(new Pairing("OkHttp", OKHTTP, null), new Pairing("Tern", new Client(), null));
    }
    return List.of(
        new Pairing("OkHttp with its mock", OKHTTP, OKHTTP_MOCK),
        new Pairing("Tern with OkHttp's mock", new Client(), OKHTTP_MOCK),
        new Pairing("Tern with its mock", new Client(), new MockOrigin()));
  }

  Played play(Scenario scenario, Duration patience) {
    Site site = new Site(scenario);
    try (Network network = Network.start(site, mock)) {
      List<Outcome> outcomes = client.apply(new Play(site, network.addresses(), patience));
      return new Played(name, outcomes, site.ledger);
    } catch (IOException e) {
      throw new UncheckedIOException(name + " in " + scenario, e);
    }
  }
}
