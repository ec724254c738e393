package dev.tern.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers that flags take. */
final class Quantities {
  private static final String DECIMAL = "[0-9]+\\.?[0-9]*|\\.[0-9]+";

  private Quantities() {}

  static final class Seconds implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      double seconds = Double.parseDouble(match(text, DECIMAL, "seconds, as in 2.5").group());
      // The client's timeouts end at 2^31 ms, which is 24 days.
      return Duration.ofMillis((long) Math.min(Math.ceil(seconds * 1000), Integer.MAX_VALUE));
    }
  }

  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      return Integer.valueOf(match(text, "[0-9]{1,9}", "a whole number").group());
    }
  }

  static final class Rate implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      Matcher rate = match(text, "(" + DECIMAL + ")([bBkKmMgG]?)", "bytes, as in 500, 200K or 1M");
      int power = "bkmg".indexOf(rate.group(2).toLowerCase(Locale.ROOT));
      return (long) Math.ceil(Double.parseDouble(rate.group(1)) * Math.pow(1024, power));
    }
  }

  private static Matcher match(String text, String pattern, String expected) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    if (!matcher.matches()) {
      throw new TypeConversionException("expected " + expected + ", got '" + text + "'");
    }
    return matcher;
  }
}
