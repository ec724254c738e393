package dev.tern.internal.wsframe;

/**
 * Checks UTF-8 piece by piece against the grammar of RFC 3629 §4, failing at the first bad byte.
 */
final class Utf8Check {
  /** The continuation bytes still owed, and the range of the next one. */
  private int owed;

  private int low;
  private int high;

  void accept(byte[] bytes, int offset, int count) throws Violation {
    for (int i = offset; i < offset + count; i++) {
      int b = bytes[i] & 0xff;
      if (owed > 0) {
        if (b < low || b > high) {
          throw invalid();
        }
        owed--;
        low = 0x80;
        high = 0xbf;
      } else if (b >= 0x80) {
        if (b < 0xc2 || b > 0xf4) {
          throw invalid();
        }
        owed = b < 0xe0 ? 1 : b < 0xf0 ? 2 : 3;
        // The narrower ranges shut out overlong forms, surrogates and what lies past U+10FFFF.
        low = b == 0xe0 ? 0xa0 : b == 0xf0 ? 0x90 : 0x80;
        high = b == 0xed ? 0x9f : b == 0xf4 ? 0x8f : 0xbf;
      }
    }
  }

  void end() throws Violation {
    if (owed > 0) {
      throw invalid();
    }
  }

  private static Violation invalid() {
    return new Violation(Frames.INVALID_DATA, "text is not valid UTF-8");
  }
}
