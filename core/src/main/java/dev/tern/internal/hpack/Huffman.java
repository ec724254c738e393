package dev.tern.internal.hpack;

import java.util.Arrays;

/**
 * The Huffman code of RFC 7541 Appendix B. It is canonical: codes count upwards in order of length
 * and then of symbol, so the symbols of each length determine it.
 */
final class Huffman {
  private static final int END_OF_STRING = 256;
  private static final int LONGEST = 30;
  private static final int LOOKUP_BITS = 8;

  /** The instance, built on first use. */
  static final Huffman CODE = new Huffman();

  private final int[] codeOf = new int[END_OF_STRING + 1];
  private final byte[] lengthOf = new byte[END_OF_STRING + 1];

  /** For the next eight bits, {@code symbol << 8 | length}, or 0 if the code is longer. */
  private final char[] shortCodes = new char[1 << LOOKUP_BITS];

  private final String[] symbolsByLength = new String[LONGEST + 1];
  private final int[] firstCodeByLength = new int[LONGEST + 1];

  /** The next code to assign, padded with zeros to the longest length. */
  private int unassigned;

  private Huffman() {
    Arrays.fill(symbolsByLength, "");
    assign(5, "012aceiost");
    assign(6, " %-./3456789=A_bdfghlmnpru");
    assign(7, ":BCDEFGHIJKLMNOPQRSTUVWYjkqvwxyz");
    assign(8, "&*,;XZ");
    assign(10, "!\"()?");
    assign(11, "'+|");
    assign(12, "#>");
    assign(13, "\000\044\100\133\135\176");
    assign(14, "^}");
    assign(15, "<`{");
    assign(19, "\134\303\320");
    assign(20, "\200\202\203\242\270\302\340\342");
    assign(21, "\231\241\247\254\260\261\263\321\330\331\343\345\346");
    assign(
        22,
        "\201\204\205\206\210\222\232\234\240\243\244\251\252\255\262\265\271\272"
            + "\273\275\276\304\306\344\350\351");
    assign(
        23,
        "\001\207\211\212\213\214\215\217\223\225\226\227\230\233\235\236\245\246"
            + "\250\256\257\264\266\267\274\277\305\347\357");
    assign(24, "\011\216\220\221\224\237\253\316\327\341\354\355");
    assign(25, "\307\317\352\353");
    assign(26, "\300\301\310\311\312\315\322\325\332\333\356\360\362\363\377");
    assign(27, "\313\314\323\324\326\335\336\337\361\364\365\366\367\370\372\373\374\375" + "\376");
    assign(
        28,
        "\002\003\004\005\006\007\010\013\014\016\017\020\021\022\023\024\025\027"
            + "\030\031\032\033\034\035\036\037\177\334\371");
    assign(30, "\012\015\026\u0100");
  }

  private void assign(int length, String symbols) {
    symbolsByLength[length] = symbols;
    firstCodeByLength[length] = unassigned >>> (LONGEST - length);
    for (int i = 0; i < symbols.length(); i++) {
      char symbol = symbols.charAt(i);
      codeOf[symbol] = firstCodeByLength[length] + i;
      lengthOf[symbol] = (byte) length;
      if (length <= LOOKUP_BITS) {
        int spare = LOOKUP_BITS - length;
        int from = codeOf[symbol] << spare;
        Arrays.fill(shortCodes, from, from + (1 << spare), (char) (symbol << 8 | length));
      }
    }
    unassigned += symbols.length() << (LONGEST - length);
  }

  /** Returns how many bytes {@link #encode} writes for {@code text}. */
  long encodedSize(byte[] text) {
    long bits = 0;
    for (byte b : text) {
      bits += lengthOf[b & 0xFF];
    }
    return (bits + 7) >>> 3;
  }

  void encode(byte[] text, byte[] target, int offset) {
    long bits = 0;
    int held = 0;
    int at = offset;
    for (byte b : text) {
      int length = lengthOf[b & 0xFF];
      bits = bits << length | codeOf[b & 0xFF];
      for (held += length; held >= 8; held -= 8) {
        target[at++] = (byte) (bits >>> (held - 8));
      }
    }
    if (held > 0) {
      target[at] = (byte) (bits << (8 - held) | 0xFF >>> held);
    }
  }

  /** Returns the most bytes that {@code encodedSize} bytes can decode to. */
  static int maxDecodedSize(int encodedSize) {
    return (int) (encodedSize * 8L / 5);
  }

  /** Decodes into the start of {@code target}, and returns the number of bytes. */
  int decode(byte[] source, int start, int end, byte[] target) throws HpackException {
    long bits = 0; // Unread bits, from the top down.
    int held = 0;
    int next = start;
    int size = 0;
    while (true) {
      for (; held <= 56 && next < end; held += 8) {
        bits |= (source[next++] & 0xFFL) << (56 - held);
      }
      int match = shortCodes[(int) (bits >>> (64 - LOOKUP_BITS))];
      if (match == 0) {
        match = matchLongCode(bits);
      }
      int length = match & 0xFF;
      if (length > held) {
        break;
      }
      if (match >>> 8 == END_OF_STRING) {
        throw new HpackException("a Huffman string holds the end-of-string code");
      }
      target[size++] = (byte) (match >>> 8);
      bits <<= length;
      held -= length;
    }
    // What is left is padding. RFC 7541 §5.2 wants at most seven ones, but any other is harmless.
    return size;
  }

  /** The code is complete, so any 30 bits start with a symbol. */
  private int matchLongCode(long bits) {
    for (int length = LOOKUP_BITS + 1; ; length++) {
      int rank = (int) (bits >>> (64 - length)) - firstCodeByLength[length];
      if (rank < symbolsByLength[length].length()) {
        return symbolsByLength[length].charAt(rank) << 8 | length;
      }
    }
  }
}
