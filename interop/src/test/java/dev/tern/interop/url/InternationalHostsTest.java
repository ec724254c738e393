package dev.tern.interop.url;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.ibm.icu.text.IDNA;
import dev.tern.interop.differential.RealOkHttp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.Test;

/** International host names, against the URL Standard's cases and against ICU's UTS 46. */
class InternationalHostsTest {
  private static final IDNA ICU =
      IDNA.getUTS46Instance(IDNA.NONTRANSITIONAL_TO_ASCII | IDNA.CHECK_BIDI | IDNA.CHECK_CONTEXTJ);
  private static final Set<IDNA.Error> HYPHEN_CHECKS =
      EnumSet.of(IDNA.Error.LEADING_HYPHEN, IDNA.Error.TRAILING_HYPHEN, IDNA.Error.HYPHEN_3_4);

  private final UnaryOperator<String> tern = new HostProbe();

  static final class HostProbe implements UnaryOperator<String> {
    @Override
    public String apply(String host) {
      try {
        return new HttpUrl.Builder().scheme("https").host(host).build().host();
      } catch (IllegalArgumentException refused) {
        return null;
      }
    }
  }

  @Test
  void onlyNamesThatDnsCannotCarryDifferFromTheUrlStandard() throws IOException {
    UnaryOperator<String> okHttp = RealOkHttp.load(HostProbe.class);
    int passed = 0;
    int passedByOkHttp = 0;
    for (JsonObject vector : Vectors.read("url/toascii.json")) {
      String input = Vectors.text(vector, "input");
      String expected = Vectors.text(vector, "output");
      passedByOkHttp += Objects.equals(okHttp.apply(input), expected) ? 1 : 0;
      if (expected == null || fitsDns(expected)) {
        assertThat(tern.apply(input)).as(input).isEqualTo(expected);
        passed++;
      } else {
        assertThat(tern.apply(input)).as(input).isNull();
        assertThat(okHttp.apply(input)).as(input).isNull();
      }
    }

    assertThat(passed).isEqualTo(78);
    assertThat(passedByOkHttp).isEqualTo(67);
  }

  @Test
  void everyCodePointConvertsAsInIcu() {
    List<String> different = new ArrayList<>();
    // Above the first two planes, runs are long and uniform, but for the compatibility ideographs.
    for (int c = 0x80;
        c <= Character.MAX_CODE_POINT;
        c += c < 0x20000 || c >> 12 == 0x2F ? 1 : 61) {
      for (String host : List.of(Character.toString(c), "0" + Character.toString(c) + "a.b")) {
        if (!Objects.equals(tern.apply(host), icu(host))) {
          different.add(Integer.toHexString(c));
        }
      }
    }

    assertThat(different).isEmpty();
  }

  @Test
  void randomNamesConvertAsInIcu() {
    String[] pieces = {
      "a",
      "Z",
      "1",
      "-",
      "_",
      ".",
      ".",
      "。",
      "ß",
      "ς",
      "É",
      "e\u0301",
      "\u0301",
      "\u0323",
      "\u00AD",
      "\u200C",
      "\u200D",
      "क",
      "\u094D",
      "ا",
      "ب",
      "ب",
      "\u064E",
      "٣",
      "۳",
      "א",
      "\uA872",
      "中",
      "한",
      "\u1100\u1161",
      "😀",
      "\uD83D",
      "\uDE00",
      "Ⅷ",
      "Ａ",
      "xn--",
      "xn--zca",
      "xn--mgb",
      "xn--4db",
      "xn--ls8h",
      "xn--a-yoc",
      "xn--e-xbb",
      "xn--99999999a",
      "bcher-kva"
    };
    Random random = new Random(46);
    int accepted = 0;
    for (int i = 0; i < Samples.count(50_000); i++) {
      String host = Samples.join(random, 6, pieces);
      if (host.chars().anyMatch(c -> c > 127)) {
        String converted = tern.apply(host);
        assertThat(converted).as(host).isEqualTo(icu(host));
        accepted += converted == null ? 0 : 1;
      }
    }

    assertThat(accepted).isGreaterThan(5_000);
  }

  @Test
  void anyLabelMayStandBesideARightToLeftOne() {
    for (String host : List.of("1.א.com", "_api.א.com", "א.3m.com")) {
      assertThat(tern.apply(host))
          .isNotNull()
          .isEqualTo(RealOkHttp.<UnaryOperator<String>>load(HostProbe.class).apply(host));
    }
  }

  @Test
  void hugeNameIsRefused() {
    assertThat(tern.apply("中文é".repeat(1_000_000))).isNull();
  }

  private static String icu(String host) {
    // UTS 46 disallows half a surrogate pair. ICU joins two that an ignored character parts.
    if (host.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
      return null;
    }
    IDNA.Info info = new IDNA.Info();
    String name = ICU.nameToASCII(host, new StringBuilder(), info).toString();
    boolean syntax = name.chars().anyMatch(c -> " #%/:?@[\\]".indexOf(c) >= 0);
    Set<IDNA.Error> errors = new HashSet<>(info.getErrors());
    if (errors.contains(IDNA.Error.BIDI)
        && Stream.of(name.split("\\.")).noneMatch(InternationalHostsTest::breaksBidiRuleAlone)) {
      errors.remove(IDNA.Error.BIDI);
    }
    return HYPHEN_CHECKS.containsAll(errors) && !syntax ? name : null;
  }

  private static boolean breaksBidiRuleAlone(String label) {
    IDNA.Info info = new IDNA.Info();
    ICU.labelToASCII(label, new StringBuilder(), info);
    return info.getErrors().contains(IDNA.Error.BIDI);
  }

  private static boolean fitsDns(String name) {
    return name.length() <= 253 && name.matches("([^.]{1,63}(\\.|$))+");
  }
}
