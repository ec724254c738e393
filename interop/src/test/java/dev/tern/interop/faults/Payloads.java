package dev.tern.interop.faults;

import java.util.SplittableRandom;

/** Bodies that both ends can derive from a number, so that either can check every byte. */
final class Payloads {
  private Payloads() {}

  /** Most are small. A few pass the engine's buffers, and a very few an HTTP/2 window. */
  static byte[] of(long number) {
    SplittableRandom random = new SplittableRandom(number);
    int lot = random.nextInt(2_000);
    byte[] bytes = new byte[random.nextInt(lot == 0 ? 600_000 : lot < 30 ? 40_000 : 400)];
    random.nextBytes(bytes);
    return bytes;
  }

  /** Returns the body of the request whose response holds {@code of(number)}. */
  static byte[] upload(long number) {
    return of(~number);
  }
}
