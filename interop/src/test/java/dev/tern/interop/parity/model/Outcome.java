package dev.tern.interop.parity.model;

/**
 * What the caller of one call got. {@code body} is a digest, or the failure if {@code code} is -1.
 * The times are of {@link System#nanoTime}.
 */
public record Outcome(int code, String body, long startedAt, long endedAt) {
  /** Stands for a body that the caller chose not to read. */
  public static final String UNREAD = "unread";

  public static Outcome failed(Object why, long startedAt) {
    return new Outcome(-1, String.valueOf(why), startedAt, System.nanoTime());
  }

  public boolean isFailure() {
    return code == -1;
  }

  public boolean isSameAs(Outcome other) {
    return code == other.code && body.equals(other.body);
  }

  @Override
  public String toString() {
    return (isFailure() ? "failed: " : code + ", ") + body;
  }
}
