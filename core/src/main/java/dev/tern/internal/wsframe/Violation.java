package dev.tern.internal.wsframe;

import java.net.ProtocolException;

/** The peer broke a rule or a limit, so the connection must be failed (RFC 6455 §7.1.7). */
public final class Violation extends ProtocolException {
  private static final long serialVersionUID = 1;

  private final int closeCode;

  Violation(int closeCode, String message) {
    super(message);
    this.closeCode = closeCode;
  }

  /** Returns the code that tells the peer why. */
  public int closeCode() {
    return closeCode;
  }
}
