package dev.tern.forwarders.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClassifier;
import kotlin.metadata.KmFlexibleTypeUpperBound;
import kotlin.metadata.KmType;
import kotlin.metadata.KmTypeProjection;
import kotlin.metadata.KmVariance;

/**
 * A type as a table writes it. It is laid over the type in the class file, which supplies the
 * packages, and the type arguments where the text has none.
 */
record TypeText(boolean out, String name, List<TypeText> arguments, String suffix) {
  private static final Pattern FORM =
      Pattern.compile("(?<out>out )?(?<name>[\\w.]+)(?:<(?<arguments>.+)>)?(?<suffix>[?!]?)");
  private static final String DURATION = "kotlin.time.Duration";

  static TypeText parse(String text) {
    Matcher type = Declaration.match(FORM, text);
    String arguments = type.group("arguments");
    return new TypeText(
        type.group("out") != null,
        type.group("name"),
        arguments == null ? List.of() : split(arguments).stream().map(TypeText::parse).toList(),
        type.group("suffix"));
  }

  /** Splits a list at the commas that are outside angle brackets. */
  static List<String> split(String list) {
    List<String> items = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= list.length() && !list.isBlank(); i++) {
      char c = i < list.length() ? list.charAt(i) : ',';
      depth += c == '<' ? 1 : c == '>' ? -1 : 0;
      if (c == ',' && depth == 0) {
        items.add(list.substring(start, i).strip());
        start = i + 1;
      }
    }
    return items;
  }

  /** Whether both are the same type to the JVM. */
  boolean fits(KmType java) {
    if (!(java.getClassifier() instanceof KmClassifier.Class type)) {
      return name.length() == 1;
    }
    String wanted = name.equals(DURATION) ? "Long" : name.replaceFirst("^Mutable", "");
    return type.getName().endsWith("/" + wanted);
  }

  KmType over(KmType java) {
    KmType type = over(java, suffix.equals("?"));
    if (suffix.equals("!")) {
      type.setFlexibleTypeUpperBound(
          new KmFlexibleTypeUpperBound(over(java, true), "kotlin.jvm.PlatformType"));
    }
    return type;
  }

  private KmType over(KmType java, boolean nullable) {
    if (!fits(java) || arguments.size() > java.getArguments().size()) {
      throw new IllegalArgumentException(name + " does not fit " + java.getClassifier());
    }
    KmType type = new KmType();
    type.setClassifier(
        name.equals(DURATION)
            ? new KmClassifier.Class(name.replace('.', '/'))
            : name.startsWith("Mutable")
                ? new KmClassifier.Class("kotlin/collections/" + name)
                : java.getClassifier());
    type.getArguments().addAll(java.getArguments());
    for (int i = 0; i < arguments.size(); i++) {
      TypeText text = arguments.get(i);
      KmTypeProjection old = java.getArguments().get(i);
      type.getArguments()
          .set(
              i,
              new KmTypeProjection(
                  text.out ? KmVariance.OUT : old.getVariance(), text.over(old.getType())));
    }
    Attributes.setNullable(type, nullable);
    return type;
  }
}
