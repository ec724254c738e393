package dev.tern.interop.parity;

import static java.util.stream.Collectors.toMap;

import dev.tern.interop.parity.model.Answering;
import dev.tern.interop.parity.model.Asking;
import dev.tern.interop.parity.model.Fault;
import dev.tern.interop.parity.model.MockTouch;
import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Setting;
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
import java.util.Map;
import java.util.stream.Stream;

/** Reads a scenario as {@link Scenario#toString} writes it. */
final class ScenarioText {
  private static final Map<String, Enum<?>> WORDS =
      Stream.<Class<?>>concat(
              Stream.of(Setting.class, Asking.class, Answering.class, Fault.class)
                  .flatMap(holder -> Stream.of(holder.getClasses())),
              Stream.of(
                  Habit.class,
                  Greeting.class,
                  HttpProxy.class,
                  SocksProxy.class,
                  FieldQuirk.class,
                  Http1Quirk.class,
                  Http2Quirk.class,
                  SocketQuirk.class,
                  MockTouch.class))
          .flatMap(kind -> Stream.of((Enum<?>[]) kind.getEnumConstants()))
          .collect(toMap(Traits::word, trait -> trait));

  private ScenarioText() {}

  static Scenario parse(String text) {
    List<Traits> parts = Stream.of(text.split(";", -1)).map(ScenarioText::traits).toList();
    return new Scenario(parts.get(0), parts.subList(1, parts.size()));
  }

  private static Traits traits(String text) {
    List<Enum<?>> traits = new ArrayList<>();
    for (String word : text.trim().split(" +", -1)) {
      if (WORDS.containsKey(word)) {
        traits.add(WORDS.get(word));
      } else if (!word.equals("plain")) {
        throw new IllegalArgumentException("no trait is called '" + word + "'");
      }
    }
    return new Traits(traits);
  }
}
