package dev.tern.internal.url;

import static dev.tern.internal.url.IdnaTable.ARABIC_NUMBER;
import static dev.tern.internal.url.IdnaTable.EUROPEAN_NUMBER;
import static dev.tern.internal.url.IdnaTable.JOINS_NEXT;
import static dev.tern.internal.url.IdnaTable.JOINS_PREVIOUS;
import static dev.tern.internal.url.IdnaTable.LEFT_TO_RIGHT;
import static dev.tern.internal.url.IdnaTable.MARK;
import static dev.tern.internal.url.IdnaTable.NON_SPACING;
import static dev.tern.internal.url.IdnaTable.RIGHT_TO_LEFT;
import static dev.tern.internal.url.IdnaTable.TRANSPARENT;
import static dev.tern.internal.url.IdnaTable.VIRAMA;

import java.text.Normalizer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * International host names, as the URL Standard applies UTS 46: non-transitional, with the checks
 * on joiners and direction, and without those on hyphens. Direction is checked within each label
 * alone, since names such as {@code 1} and {@code _api} exist below right-to-left domains.
 */
final class Idna {
  private static final int NON_JOINER = 0x200C;
  private static final int JOINER = 0x200D;

  /** Composition cannot shrink more characters than this into a name that DNS carries. */
  private static final int MAX_MAPPED_LENGTH = 2048;

  private Idna() {}

  /** Returns {@code name} in lower-case ASCII, or null if it is invalid. */
  static @Nullable String toAscii(String name) {
    if (Punycode.isAscii(name)) {
      return name.toLowerCase(Locale.ROOT);
    }
    IdnaTable table = IdnaTable.get();
    StringBuilder mapped = new StringBuilder();
    for (int i = 0; i < name.length(); i = name.offsetByCodePoints(i, 1)) {
      int codePoint = name.codePointAt(i);
      table.appendMapped(mapped, codePoint);
      // Two halves of a pair must not meet when what stood between them is dropped.
      if (mapped.length() > MAX_MAPPED_LENGTH || (codePoint >= 0xD800 && codePoint <= 0xDFFF)) {
        return null;
      }
    }
    String normal = Normalizer.normalize(mapped, Normalizer.Form.NFC);

    for (String written : normal.split("\\.", -1)) {
      String label = written.startsWith(Punycode.PREFIX) ? decode(written) : written;
      int[] traits = label == null ? null : traitsIfValid(label, table);
      if (traits == null) {
        return null;
      }
      boolean rightToLeft = (union(traits) & (RIGHT_TO_LEFT | ARABIC_NUMBER)) != 0;
      if (rightToLeft && !obeysBidiRule(traits)) {
        return null;
      }
    }
    return Punycode.encodeName(normal);
  }

  /** UTS 46 §4, step 4.1. */
  private static @Nullable String decode(String written) {
    String label = Punycode.isAscii(written) ? Punycode.decodeLabel(written) : null;
    return label == null
            || Punycode.isAscii(label)
            || label.startsWith(Punycode.PREFIX)
            || !Normalizer.isNormalized(label, Normalizer.Form.NFC)
        ? null
        : label;
  }

  /** Returns each code point's traits, or null if the label breaks UTS 46 §4.1. */
  private static int @Nullable [] traitsIfValid(String label, IdnaTable table) {
    int[] codePoints = label.codePoints().toArray();
    int[] traits = new int[codePoints.length];
    for (int i = 0; i < traits.length; i++) {
      traits[i] = table.traits(codePoints[i]);
    }
    for (int i = 0; i < traits.length; i++) {
      // RFC 5892, appendices A.1 and A.2.
      boolean afterVirama = i > 0 && (traits[i - 1] & VIRAMA) != 0;
      boolean valid =
          switch (codePoints[i]) {
            case JOINER -> afterVirama;
            case NON_JOINER ->
                afterVirama
                    || ((nextBeyond(TRANSPARENT, traits, i, -1) & JOINS_NEXT) != 0
                        && (nextBeyond(TRANSPARENT, traits, i, 1) & JOINS_PREVIOUS) != 0);
            default -> traits[i] != 0 && (i > 0 || (traits[i] & MARK) == 0);
          };
      if (!valid) {
        return null;
      }
    }
    return traits;
  }

  /** RFC 5893 §2, for a label with right-to-left text. */
  private static boolean obeysBidiRule(int[] traits) {
    int all = union(traits);
    int last = nextBeyond(NON_SPACING, traits, traits.length, -1);
    int numbers = EUROPEAN_NUMBER | ARABIC_NUMBER;
    return (traits[0] & RIGHT_TO_LEFT) != 0
        && (all & LEFT_TO_RIGHT) == 0
        && (all & numbers) != numbers
        && (last & (RIGHT_TO_LEFT | numbers)) != 0;
  }

  /** Returns the traits of the nearest neighbour that lacks {@code skipped}, or none. */
  private static int nextBeyond(int skipped, int[] traits, int from, int step) {
    for (int i = from + step; i >= 0 && i < traits.length; i += step) {
      if ((traits[i] & skipped) == 0) {
        return traits[i];
      }
    }
    return 0;
  }

  private static int union(int[] traits) {
    int all = 0;
    for (int trait : traits) {
      all |= trait;
    }
    return all;
  }
}
