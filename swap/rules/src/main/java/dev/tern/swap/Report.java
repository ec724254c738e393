package dev.tern.swap;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What the build tells its user about one swap.
 *
 * @param failure why the build must stop, or null if every library links
 */
public record Report(Plan plan, List<String> warnings, @Nullable String failure) {
  static Report of(Plan plan, List<LinkCheck.Loss> losses, List<Coordinates> copies) {
    List<String> warnings =
        copies.stream()
            .map(
                library ->
                    library
                        + " holds its own copy of OkHttp's classes, which Tern cannot replace."
                        + " Whichever comes first on the class path runs.")
            .toList();
    return new Report(plan, warnings, losses.isEmpty() ? null : describe(losses));
  }

  private static String describe(List<LinkCheck.Loss> losses) {
    Map<String, Set<String>> byLibrary = new TreeMap<>();
    for (LinkCheck.Loss loss : losses) {
      byLibrary
          .computeIfAbsent(loss.library().toString(), library -> new TreeSet<>())
          .add(loss.reference().toString());
    }
    StringBuilder text =
        new StringBuilder("These libraries use parts of OkHttp or Okio that Tern lacks:\n");
    byLibrary.forEach(
        (library, references) -> {
          text.append("  ").append(library).append('\n');
          references.forEach(reference -> text.append("    ").append(reference).append('\n'));
        });
    LinkCheck.Loss first = losses.get(0);
    return text.append("Code that reaches one of them would throw a LinkageError. If yours never")
        .append(" does, waive the member or the whole library in the property tern.waive:\n")
        .append(
            "  tern.waive=%s/%s\n"
                .formatted(first.libraryName(), first.reference().qualifiedName()))
        .append("  tern.waive=%s\n".formatted(first.libraryName()))
        .append("To build with OkHttp instead, set tern.swap=false.")
        .toString();
  }
}
