package dev.tern;

/**
 * A request tag that orders enqueued calls while they wait for the dispatcher: {@code
 * builder.tag(Priority.class, Priority.HIGH)}. A call without one is {@link #NORMAL}.
 */
public enum Priority {
  HIGH,
  NORMAL,
  LOW
}
