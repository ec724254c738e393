package dev.tern.interop.parity.model;

import java.util.function.UnaryOperator;

/**
 * A request's head, as any of the servers read it.
 *
 * @param header gives the value of a field by its name in lower case, or null
 * @param connection is equal for the requests of one connection
 * @param forwarded whether it came to an HTTP proxy in the clear
 */
public record Heard(
    String method,
    String target,
    UnaryOperator<String> header,
    Object connection,
    boolean forwarded) {
  /** The field in which the client gives the call's place in the scenario. */
  public static final String CALL = "x-call";

  public int call() {
    return Integer.parseInt(get(CALL));
  }

  public String get(String name) {
    return header.apply(name);
  }
}
