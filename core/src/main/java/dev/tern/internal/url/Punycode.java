package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/** Punycode (RFC 3492). Its cost is quadratic, so callers bound the length of their input. */
final class Punycode {
  static final String PREFIX = "xn--";

  // RFC 3492 §5.
  private static final String DIGITS = "abcdefghijklmnopqrstuvwxyz0123456789";
  private static final int BASE = 36;
  private static final int T_MIN = 1;
  private static final int T_MAX = 26;
  private static final int SKEW = 38;
  private static final int DAMP = 700;
  private static final int FIRST_NON_ASCII = 0x80;

  private int bias = 72;
  private boolean adapted;

  private Punycode() {}

  static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= FIRST_NON_ASCII) {
        return false;
      }
    }
    return true;
  }

  /** Returns {@code name} with each label beyond ASCII in its {@code xn--} form. */
  static String encodeName(String name) {
    if (isAscii(name)) {
      return name;
    }
    String[] labels = name.split("\\.", -1);
    for (int i = 0; i < labels.length; i++) {
      if (!isAscii(labels[i])) {
        labels[i] = new Punycode().encode(labels[i].codePoints().toArray());
      }
    }
    return String.join(".", labels);
  }

  /** Returns the text of a lower-case ASCII label with the prefix, or null if it is malformed. */
  static @Nullable String decodeLabel(String label) {
    return new Punycode().decode(label.substring(PREFIX.length()));
  }

  private String encode(int[] label) {
    StringBuilder out = new StringBuilder(PREFIX);
    for (int c : label) {
      if (c < FIRST_NON_ASCII) {
        out.append((char) c);
      }
    }
    int placed = out.length() - PREFIX.length();
    if (placed > 0) {
      out.append('-');
    }
    long delta = 0;
    for (int current = FIRST_NON_ASCII; placed < label.length; current++, delta++) {
      int next = Integer.MAX_VALUE;
      for (int c : label) {
        next = c >= current ? Math.min(next, c) : next;
      }
      delta += (next - current) * (placed + 1L);
      current = next;
      for (int c : label) {
        if (c < current) {
          delta++;
        } else if (c == current) {
          appendNumber(out, delta);
          adapt(delta, ++placed);
          delta = 0;
        }
      }
    }
    return out.toString();
  }

  private void appendNumber(StringBuilder out, long number) {
    long rest = number;
    for (int place = 1; rest >= threshold(place); place++) {
      int t = threshold(place);
      out.append(DIGITS.charAt(t + (int) ((rest - t) % (BASE - t))));
      rest = (rest - t) / (BASE - t);
    }
    out.append(DIGITS.charAt((int) rest));
  }

  private @Nullable String decode(String text) {
    int placed = Math.max(0, text.lastIndexOf('-'));
    StringBuilder out = new StringBuilder(text.substring(0, placed));
    int next = placed == 0 ? 0 : placed + 1;
    long codePoint = FIRST_NON_ASCII;
    long index = 0;
    while (next < text.length()) {
      long delta = 0;
      long weight = 1;
      for (int place = 1; weight != 0; place++) {
        int digit = next < text.length() ? DIGITS.indexOf(text.charAt(next++)) : -1;
        if (digit < 0 || weight > Integer.MAX_VALUE) {
          return null;
        }
        delta += digit * weight;
        weight *= digit < threshold(place) ? 0 : BASE - threshold(place);
      }
      adapt(delta, ++placed);
      codePoint += (index + delta) / placed;
      index = (index + delta) % placed;
      if (codePoint > Character.MAX_CODE_POINT || (codePoint >= 0xD800 && codePoint <= 0xDFFF)) {
        return null;
      }
      out.insert(out.offsetByCodePoints(0, (int) index++), Character.toChars((int) codePoint));
    }
    return out.toString();
  }

  /** A digit below the threshold of its place, counted from 1, is a number's last. */
  private int threshold(int place) {
    return Math.max(T_MIN, Math.min(T_MAX, place * BASE - bias));
  }

  /** RFC 3492 §6.1. */
  private void adapt(long delta, int placed) {
    long scaled = delta / (adapted ? 2 : DAMP);
    scaled += scaled / placed;
    adapted = true;
    for (bias = 0; scaled > (BASE - T_MIN) * T_MAX / 2; bias += BASE) {
      scaled /= BASE - T_MIN;
    }
    bias += (int) ((BASE - T_MIN + 1) * scaled / (scaled + SKEW));
  }
}
