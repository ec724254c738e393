package dev.tern.interop.parity.programs;

import dev.tern.interop.parity.model.Asking.Manner;
import dev.tern.interop.parity.model.Outcome;
import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** Makes a scenario's calls, on whichever library this class was loaded with. */
public final class Client implements Function<Play, List<Outcome>> {
  @Override
  public List<Outcome> apply(Play play) {
    Scenario scenario = play.site().scenario;
    ExecutorService threads = Executors.newCachedThreadPool();
    try (ClientSetup setup = new ClientSetup(play, threads)) {
      List<Caller> callers = new ArrayList<>();
      for (int i = 0; i < scenario.calls().size(); i++) {
        if (!scenario.call(i).has(Manner.ALONGSIDE)) {
          callers.forEach(Caller::awaitTurnOfNext);
        }
        play.site().latestCall = i;
        callers.add(new Caller(setup.client, play, i, threads));
      }
      callers.forEach(Caller::awaitTurnOfNext);
      return callers.stream().map(Caller::outcome).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      threads.shutdownNow();
    }
  }
}
