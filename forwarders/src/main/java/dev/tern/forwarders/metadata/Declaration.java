package dev.tern.forwarders.metadata;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kotlin.metadata.KmType;
import org.jspecify.annotations.Nullable;

/** A function or property as a table declares it. What it omits comes from the class file. */
record Declaration(
    String typeParameter,
    boolean isExtension,
    String name,
    List<Parameter> parameters,
    @Nullable TypeText result,
    @Nullable String jvmName) {

  /** One of the JVM method's parameters, so the first is the receiver of an extension. */
  record Parameter(String name, @Nullable TypeText type) {}

  private static final Pattern FORM =
      Pattern.compile(
          "(?:<(?<variable>[^>]+)> )?(?:(?<receiver>[^(:=]+)\\.)?(?<name>\\w+)"
              + "(?:\\((?<list>.*)\\))?(?:: (?<result>[^=]+))?(?: = (?<jvm>\\S+))?");

  static Declaration parse(String text) {
    Matcher form = match(FORM, text);
    List<Parameter> parameters = new ArrayList<>();
    String receiver = form.group("receiver");
    if (receiver != null) {
      parameters.add(new Parameter("this", TypeText.parse(receiver)));
    }
    for (String item : TypeText.split(Objects.toString(form.group("list"), ""))) {
      String[] parts = item.split(": ", 2);
      parameters.add(new Parameter(parts[0], parts.length > 1 ? TypeText.parse(parts[1]) : null));
    }
    String result = form.group("result");
    return new Declaration(
        Objects.toString(form.group("variable"), ""),
        receiver != null,
        form.group("name"),
        parameters,
        result == null ? null : TypeText.parse(result),
        form.group("jvm"));
  }

  /** Declares nothing but names. */
  static Declaration plain(String name, List<String> parameterNames) {
    List<Parameter> parameters = parameterNames.stream().map(p -> new Parameter(p, null)).toList();
    return new Declaration("", false, name, parameters, null, null);
  }

  boolean fits(List<KmType> java) {
    boolean fits = java.size() == parameters.size();
    for (int i = 0; fits && i < java.size(); i++) {
      TypeText type = parameters.get(i).type();
      fits = type == null || type.fits(java.get(i));
    }
    return fits;
  }

  KmType parameterType(int index, KmType java) {
    TypeText type = parameters.get(index).type();
    return type == null ? java : type.over(java);
  }

  KmType resultType(KmType java) {
    return result == null ? java : result.over(java);
  }

  boolean isReified() {
    return typeParameter.startsWith("reified ");
  }

  static Matcher match(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException("cannot read '" + text + "'");
    }
    return matcher;
  }
}
