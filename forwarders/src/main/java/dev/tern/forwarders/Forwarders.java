package dev.tern.forwarders;

import dev.tern.forwarders.metadata.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javassist.CannotCompileException;
import javassist.NotFoundException;

/**
 * Adds a table's members to a module's {@code classes}, and writes {@code kotlin-classes} beside
 * it. The result is the same whichever classes were compiled since the last run.
 */
public final class Forwarders {
  private Forwarders() {}

  /** Takes the table, the module's build folder and, to lint, Error Prone's option. */
  public static void main(String[] arguments)
      throws IOException, CannotCompileException, NotFoundException {
    List<Entry> table = Entry.parse(Files.readAllLines(Path.of(arguments[0])));
    Path target = Path.of(arguments[1]);
    Folder classes = new Folder(target.resolve("classes"));
    Folder before = new Folder(target.resolve("forwarders/before"));
    Folder after = new Folder(target.resolve("forwarders/after"));

    Map<String, byte[]> compiled = classes.read();
    undo(compiled, before.read(), after.read());

    List<Entry> plain = table.stream().filter(entry -> !entry.needsKotlin()).toList();
    Libraries libraries = Libraries.of(target);
    Map<String, byte[]> woven =
        Weaver.weave(compiled, libraries.ordinary(), plain, new Provenance());
    Path main = Path.of(arguments[0]).toAbsolutePath().getParent();
    Map<String, byte[]> forKotlin =
        new KotlinJar(Objects.requireNonNull(main), target, libraries.forKotlin())
            .build(compiled, table, arguments.length > 2 ? arguments[2] : null);

    Map<String, byte[]> replaced = new TreeMap<>(compiled);
    replaced.keySet().retainAll(woven.keySet());
    // In this order, the next run can recover from a stop between any two writes.
    before.write(overlay(before.read(), replaced));
    if (!sameFiles(after.read(), woven)) {
      classes.write(compiled);
      after.write(woven);
    }
    classes.write(overlay(compiled, woven));
    new Folder(target.resolve("kotlin-classes")).write(forKotlin);
  }

  /** Takes the last run's work out of the files that the compiler has not written again. */
  private static void undo(
      Map<String, byte[]> files, Map<String, byte[]> before, Map<String, byte[]> after) {
    after.forEach(
        (name, woven) -> {
          if (Arrays.equals(files.get(name), woven)) {
            files.compute(name, (key, unused) -> before.get(key));
          }
        });
  }

  private static boolean sameFiles(Map<String, byte[]> a, Map<String, byte[]> b) {
    return a.size() == b.size()
        && a.keySet().stream().allMatch(name -> Arrays.equals(a.get(name), b.get(name)));
  }

  private static Map<String, byte[]> overlay(Map<String, byte[]> base, Map<String, byte[]> top) {
    Map<String, byte[]> both = new TreeMap<>(base);
    both.putAll(top);
    return both;
  }
}
