package dev.tern.libraries;

import static java.util.stream.Collectors.joining;

import dev.tern.libraries.KotlinApi.Declaration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import kotlin.metadata.Attributes;
import kotlin.metadata.ClassKind;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmValueParameter;
import kotlin.metadata.Modality;

/**
 * Writes Kotlin source that calls every declaration, by position, by name and with its defaults,
 * and overrides every one that is open. It is for compiling and linking, and cannot be run.
 */
final class EveryUse {
  private final Set<String> imports = new TreeSet<>();
  private final List<String> lines = new ArrayList<>();

  private EveryUse() {}

  static String source(List<Declaration> declarations) {
    EveryUse file = new EveryUse();
    declarations.stream().filter(each -> each.traits().contains("public")).forEach(file::use);
    declarations.stream()
        .map(Declaration::owner)
        .filter(owner -> owner != null && isExtensible(owner))
        .distinct()
        .forEach(
            owner ->
                file.extend(owner, declarations.stream().filter(d -> d.owner() == owner).toList()));
    return "@file:Suppress(\"UNUSED_VARIABLE\", \"UNUSED_PARAMETER\", \"UNUSED_EXPRESSION\")\n"
        + "package everyuse\n"
        + String.join("\n", file.imports)
        + "\nfun <T> any(): T = error(\"not for running\")\n"
        + String.join("\n", file.lines).replace("!", "");
  }

  private static boolean isExtensible(KmClass type) {
    return Set.of(Modality.OPEN, Modality.ABSTRACT).contains(Attributes.getModality(type));
  }

  private void use(Declaration declaration) {
    boolean isConstructor = declaration.name().equals("constructor");
    if (isConstructor && Attributes.getModality(declaration.owner()) == Modality.ABSTRACT) {
      return;
    }
    String target = isConstructor ? declaration.scope() : target(declaration);
    String result = isConstructor ? target : declaration.text(declaration.result());
    List<String> uses = new ArrayList<>();
    if (declaration.parameters() == null) {
      uses.add(target);
    } else {
      if (!declaration.variables().isEmpty()) {
        target += declaration.typeParameters().replaceAll(" : [^,>]+| $", "");
      }
      uses.add(target + arguments(declaration, false, each -> true));
      uses.add(target + arguments(declaration, true, each -> true));
      uses.add(target + arguments(declaration, true, p -> !Attributes.getDeclaresDefaultValue(p)));
    }
    String body =
        uses.stream()
            .distinct()
            .map(use -> "run<" + result + "> { " + use + " }")
            .collect(joining("; "));
    if (declaration.traits().contains("var")) {
      body += "; " + target + " = any<" + result + ">()";
    }
    String header = declaration.typeParameters();
    lines.add(
        (declaration.traits().contains("reified")
                ? "inline fun " + header.replace("<", "<reified ")
                : "fun " + header)
            + ("use" + lines.size() + "() { " + body + " }"));
  }

  /** An object's members are reached as source reaches them: by its name, or by an import. */
  private String target(Declaration declaration) {
    KmClass owner = declaration.owner();
    String name = "`" + declaration.name() + "`";
    if (declaration.receiver() != null) {
      imports.add("import " + declaration.scope() + "." + name);
      return "any<" + declaration.text(declaration.receiver()) + ">()." + name;
    }
    return owner == null
            || Set.of(ClassKind.OBJECT, ClassKind.COMPANION_OBJECT)
                .contains(Attributes.getKind(owner))
        ? declaration.scope().replace(".Companion", "") + "." + name
        : "any<" + declaration.scope() + ">()." + name;
  }

  private static String arguments(
      Declaration declaration, boolean named, Predicate<KmValueParameter> included) {
    return declaration.parameters().stream()
        .filter(included)
        .map(
            p ->
                (named ? "`" + p.getName() + "` = " : p.getVarargElementType() != null ? "*" : "")
                    + ("any<" + declaration.text(p.getType()) + ">()"))
        .collect(joining(", ", "(", ")"));
  }

  private void extend(KmClass type, List<Declaration> members) {
    String call =
        members.stream()
            .filter(member -> member.name().equals("constructor"))
            .map(constructor -> arguments(constructor, false, each -> true))
            .findFirst()
            .orElse("");
    if (call.isEmpty() && Attributes.getKind(type) != ClassKind.INTERFACE) {
      return;
    }
    String parent = " : " + type.getName().replace('/', '.') + call;
    lines.add("abstract class Inherits" + lines.size() + parent);
    lines.add("abstract class Overrides" + lines.size() + parent + " {");
    for (Declaration member : members) {
      if (member.traits().contains("open")) {
        String result = ": " + member.text(member.result());
        lines.add(
            member.parameters() == null
                ? "override val " + member.name() + result + " get() = any()"
                : ("override fun " + member.typeParameters() + member.name())
                    + member.parameters().stream()
                        .map(member::parameter)
                        .collect(joining(", ", "(", ")"))
                    + (result + " = any()"));
      }
    }
    lines.add("}");
  }
}
