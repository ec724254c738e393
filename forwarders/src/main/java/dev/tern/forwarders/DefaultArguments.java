package dev.tern.forwarders;

import dev.tern.forwarders.metadata.Provenance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javassist.CtBehavior;
import javassist.CtClass;
import javassist.NotFoundException;
import javassist.bytecode.Descriptor;

/**
 * Writes the member that Kotlin calls when an argument is omitted. It takes every parameter, then a
 * mask whose bit N says that parameter N was omitted, then a marker that is always null. The
 * receiver of an extension function has no bit.
 */
final class DefaultArguments {
  private static final Pattern SIGNATURE =
      Pattern.compile("(?<static>static )?(?:(?<result>\\S+) )?(?<name>[\\w$]+)\\((?<list>.*)\\)");
  private static final Pattern PARAMETER =
      Pattern.compile("(?<receiver>this )?(?<type>\\S+) (?<name>\\w+)(?: = (?<value>.+))?");

  private DefaultArguments() {}

  /** Returns the source of that member, for a signature with defaults in class {@code owner}. */
  static String source(String owner, String signature) {
    Matcher method = Entry.match(SIGNATURE, signature);
    List<String> parameters = new ArrayList<>();
    List<String> arguments = new ArrayList<>();
    int bit = 1;
    for (String text : method.group("list").split(", ", -1)) {
      Matcher parameter = Entry.match(PARAMETER, text.strip());
      String type = parameter.group("type");
      String name = parameter.group("name");
      String value = parameter.group("value");
      arguments.add(
          value == null
              ? name
              : "(mask & %d) != 0 ? (%s) (%s) : %s".formatted(bit, type, value, name));
      parameters.add(type + " " + name);
      if (parameter.group("receiver") == null) {
        bit <<= 1;
      }
    }
    String name = method.group("name");
    String result = method.group("result");
    String declared = String.join(", ", parameters) + ", int mask";
    String passed = String.join(", ", arguments);
    if (result == null) {
      return "public %s(%s, kotlin.jvm.internal.DefaultConstructorMarker marker) { this(%s); }"
          .formatted(name, declared, passed);
    }
    boolean isStatic = method.group("static") != null;
    return "public static %s %s$default(%s%s, Object marker) { %s%s.%s(%s); }"
        .formatted(
            result,
            name,
            isStatic ? "" : owner + " self, ",
            declared,
            result.equals("void") ? "" : "return ",
            isStatic ? owner : "self",
            name,
            passed);
  }

  /** Notes which parameters have defaults, in the method that {@code added} calls. */
  static void record(String signature, CtBehavior added, Provenance provenance)
      throws NotFoundException {
    Matcher method = Entry.match(SIGNATURE, signature);
    String[] parameters = method.group("list").split(", ", -1);
    CtClass[] all = added.getParameterTypes();
    int end = all.length - 2;
    provenance.hasDefaults(
        Provenance.Method.of(
            added.getDeclaringClass().getName(),
            method.group("result") == null ? "<init>" : method.group("name"),
            Descriptor.ofParameters(Arrays.copyOfRange(all, end - parameters.length, end))),
        IntStream.range(0, parameters.length)
            .filter(i -> parameters[i].contains(" = "))
            .boxed()
            .collect(Collectors.toSet()));
  }
}
