package dev.tern.swap;

/** Stops the build, with a message that is written for its user. */
public final class SwapException extends Exception {
  private static final long serialVersionUID = 1;

  public SwapException(String message) {
    super(message);
  }

  public SwapException(String message, Throwable cause) {
    super(message + ": " + cause.getMessage(), cause);
  }
}
