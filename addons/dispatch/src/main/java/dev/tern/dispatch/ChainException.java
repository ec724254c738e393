package dev.tern.dispatch;

/** The failure of a chain. {@link #getCause()} is what the step threw. */
public final class ChainException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String label;

  ChainException(String label, Throwable cause) {
    super("\"" + label + "\" failed: " + cause, cause);
    this.label = label;
  }

  /**
   * Returns the step's {@linkplain Chain#label label}, or else its place, as in "step 2 (post)".
   */
  public String label() {
    return label;
  }
}
