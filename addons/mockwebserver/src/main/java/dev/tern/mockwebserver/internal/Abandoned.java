package dev.tern.mockwebserver.internal;

import java.io.IOException;

/**
 * Ends an exchange that the script itself has cut short or handed over, so it is no fault of the
 * client's.
 */
final class Abandoned extends IOException {
  private static final long serialVersionUID = 1;

  Abandoned() {
    super("the mock response ended the exchange");
  }
}
