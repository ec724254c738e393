package dev.tern.interop.url;

import static com.ibm.icu.lang.UCharacterEnums.ECharacterCategory.COMBINING_SPACING_MARK;
import static com.ibm.icu.lang.UCharacterEnums.ECharacterCategory.ENCLOSING_MARK;
import static com.ibm.icu.lang.UCharacterEnums.ECharacterCategory.NON_SPACING_MARK;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UCharacter.JoiningType;
import com.ibm.icu.lang.UCharacterEnums.ECharacterDirection;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;
import dev.tern.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Derives the core's table of Unicode data from ICU. {@code IdnaTable} describes the format and the
 * traits. After a change of ICU's version, run this with {@code -Dtern.idna.write=true}.
 */
class IdnaTableTest {
  private static final Path TABLE =
      Prerequisites.projectRoot().resolve("core/src/main/resources/dev/tern/internal/url/idna.bin");
  private static final int VIRAMA_CLASS = 9;

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  @Test
  void tableHoldsIcusData() throws IOException {
    byte[] derived = derive();
    if (Boolean.getBoolean("tern.idna.write")) {
      Files.write(TABLE, derived);
    }

    assertThat(TABLE).hasBinaryContent(derived);
  }

  private byte[] derive() {
    Normalizer2 uts46 = Normalizer2.getInstance(null, "uts46", Normalizer2.Mode.COMPOSE);
    List<Integer> rangeStarts = new ArrayList<>();
    List<Integer> rangeTraits = new ArrayList<>();
    List<Integer> mapped = new ArrayList<>();
    List<Integer> mappingEnds = new ArrayList<>();
    List<Integer> mappings = new ArrayList<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
      String mapping = uts46.normalize(Character.toString(c));
      boolean disallowed = mapping.equals("\uFFFD") || Character.getType(c) == Character.SURROGATE;
      if (!disallowed && !mapping.equals(Character.toString(c))) {
        mapped.add(c);
        mapping.codePoints().forEach(mappings::add);
        mappingEnds.add(mappings.size());
        continue;
      }
      int traits = disallowed ? 0 : traits(c);
      if (c == 0 || traits != rangeTraits.get(rangeTraits.size() - 1)) {
        rangeStarts.add(c);
        rangeTraits.add(traits);
      }
    }
    writeNumber(1);
    writeColumn(rangeStarts, true);
    writeColumn(rangeTraits, false);
    writeColumn(mapped, true);
    writeColumn(mappingEnds, true);
    writeColumn(mappings, true);
    return file.toByteArray();
  }

  private static int traits(int c) {
    int direction =
        switch (UCharacter.getDirection(c)) {
          case ECharacterDirection.LEFT_TO_RIGHT -> 1;
          case ECharacterDirection.RIGHT_TO_LEFT, ECharacterDirection.RIGHT_TO_LEFT_ARABIC ->
              1 << 1;
          case ECharacterDirection.EUROPEAN_NUMBER -> 1 << 2;
          case ECharacterDirection.ARABIC_NUMBER -> 1 << 3;
          case ECharacterDirection.DIR_NON_SPACING_MARK -> 1 << 4;
          default -> 1 << 5;
        };
    int mark =
        switch (UCharacter.getType(c)) {
          case NON_SPACING_MARK, COMBINING_SPACING_MARK, ENCLOSING_MARK -> 1 << 6;
          default -> 0;
        };
    int virama = UCharacter.getCombiningClass(c) == VIRAMA_CLASS ? 1 << 7 : 0;
    int joining =
        switch (UCharacter.getIntPropertyValue(c, UProperty.JOINING_TYPE)) {
          case JoiningType.LEFT_JOINING -> 1 << 8;
          case JoiningType.RIGHT_JOINING -> 1 << 9;
          case JoiningType.DUAL_JOINING -> (1 << 8) | (1 << 9);
          case JoiningType.TRANSPARENT -> 1 << 10;
          default -> 0;
        };
    return direction | mark | virama | joining;
  }

  private void writeColumn(List<Integer> values, boolean differences) {
    writeNumber(values.size());
    int last = 0;
    for (int value : values) {
      writeNumber(differences ? value - last : value);
      last = value;
    }
  }

  private void writeNumber(int number) {
    int rest = (number << 1) ^ (number >> 31);
    for (; rest > 0x7F; rest >>>= 7) {
      file.write(rest | 0x80);
    }
    file.write(rest);
  }
}
