package dev.tern.interop.parity.model;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What sets a call, or a scenario's setting, apart from the plainest one. Any trait may go. */
public record Traits(List<Enum<?>> all) {
  public static Traits of(Enum<?>... traits) {
    return new Traits(List.of(traits));
  }

  public boolean has(Enum<?> trait) {
    return all.contains(trait);
  }

  /** Returns the first trait of a kind, or null. */
  public <T> T get(Class<T> kind) {
    return get(kind, null);
  }

  public <T> T get(Class<T> kind, T plain) {
    return all.stream().filter(kind::isInstance).map(kind::cast).findFirst().orElse(plain);
  }

  public Traits without(Enum<?> trait) {
    List<Enum<?>> rest = new ArrayList<>(all);
    rest.remove(trait);
    return new Traits(rest);
  }

  /** Returns a trait as a scenario's text has it, such as {@code method=post}. */
  public static String word(Enum<?> trait) {
    String word = trait.getDeclaringClass().getSimpleName() + "=" + trait.name();
    return word.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public String toString() {
    return all.isEmpty() ? "plain" : all.stream().map(Traits::word).collect(joining(" "));
  }
}
