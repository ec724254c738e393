package dev.tern.swap;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The user's settings, which are properties of the build.
 *
 * @param kotlin whether to use the {@code kotlin} jars, or null to let the graph decide
 */
public record Options(boolean enabled, @Nullable Boolean kotlin, List<String> waivers) {
  public static Options read(Function<String, @Nullable String> properties) throws SwapException {
    return new Options(
        !Boolean.FALSE.equals(flag("tern.swap", properties)),
        flag("tern.kotlin", properties),
        list(properties.apply("tern.waive")));
  }

  /** Splits a property at commas and white space. */
  public static List<String> list(@Nullable String value) {
    return value == null
        ? List.of()
        : Arrays.stream(value.split("[,\\s]+")).filter(item -> !item.isEmpty()).toList();
  }

  private static @Nullable Boolean flag(String name, Function<String, @Nullable String> properties)
      throws SwapException {
    String value = properties.apply(name);
    if (value == null || value.isBlank()) {
      return null;
    }
    return switch (value.strip()) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new SwapException(name + " must be true or false, but is \"" + value + "\"");
    };
  }
}
