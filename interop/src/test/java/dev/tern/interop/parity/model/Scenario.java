package dev.tern.interop.parity.model;

import static java.util.stream.Collectors.joining;

import dev.tern.interop.parity.model.Asking.Manner;
import dev.tern.interop.parity.model.Asking.Method;
import dev.tern.interop.parity.model.Setting.Via;
import dev.tern.interop.parity.model.Setting.Wire;
import java.util.List;

/** The calls of one client, each with what the server does to it, and the network between them. */
public record Scenario(Traits setting, List<Traits> calls) {
  public Wire wire() {
    return setting.get(Wire.class, Wire.HTTP1);
  }

  public Via via() {
    return setting.get(Via.class, Via.DIRECT);
  }

  public Traits call(int index) {
    return calls.get(index);
  }

  public Method method(int index) {
    return call(index).get(Method.class, Method.GET);
  }

  /** Whether the call's request could have its effect twice. */
  public boolean isUnsafe(int index) {
    return (method(index) == Method.POST || method(index) == Method.PATCH)
        && !call(index).has(Manner.IDEMPOTENCY_KEY);
  }

  /** Returns the setting and then each call, with semicolons between them. */
  @Override
  public String toString() {
    return setting + calls.stream().map(call -> "; " + call).collect(joining());
  }
}
