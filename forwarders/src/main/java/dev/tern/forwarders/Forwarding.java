package dev.tern.forwarders;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javassist.CannotCompileException;
import javassist.CtClass;
import javassist.CtMethod;
import javassist.CtNewMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.Descriptor;
import javassist.bytecode.SignatureAttribute;
import javassist.bytecode.SignatureAttribute.MethodSignature;

/** Adds methods that call a static method of another class. */
final class Forwarding {
  private static final Pattern ENTRY =
      Pattern.compile("(?<static>static )?(?<type>\\S+)\\.(?<method>\\w+)(?: as (?<name>\\S+))?");

  private Forwarding() {}

  static void add(CtClass owner, String text)
      throws BadBytecode, CannotCompileException, NotFoundException {
    Matcher entry = ENTRY.matcher(text);
    if (!entry.matches()) {
      throw new IllegalArgumentException("cannot read '" + text + "'");
    }
    boolean isStatic = entry.group("static") != null;
    String start = isStatic ? "(" : "(" + Descriptor.of(owner);
    CtClass type = owner.getClassPool().get(entry.group("type"));
    List<CtMethod> overloads =
        Arrays.stream(type.getDeclaredMethods(entry.group("method")))
            .filter(m -> Modifier.isStatic(m.getModifiers()) && m.visibleFrom(owner))
            .filter(m -> m.getSignature().startsWith(start))
            .sorted(Comparator.comparing(CtMethod::getSignature))
            .toList();
    if (overloads.isEmpty()) {
      throw new IllegalArgumentException("no static method that fits " + text);
    }
    for (CtMethod target : overloads) {
      int skipped = isStatic ? 0 : 1;
      CtClass[] types = target.getParameterTypes();
      CtMethod method =
          CtNewMethod.make(
              Modifier.PUBLIC
                  | (target.getModifiers() & (Modifier.VARARGS | (isStatic ? Modifier.STATIC : 0))),
              target.getReturnType(),
              Objects.requireNonNullElse(entry.group("name"), target.getName()),
              Arrays.copyOfRange(types, skipped, types.length),
              target.getExceptionTypes(),
              "return %s.%s(%s$$);"
                  .formatted(type.getName(), target.getName(), isStatic ? "" : "$0, "),
              owner);
      if (target.getGenericSignature() != null) {
        MethodSignature generic =
            SignatureAttribute.toMethodSignature(target.getGenericSignature());
        method.setGenericSignature(
            new MethodSignature(
                    generic.getTypeParameters(),
                    Arrays.copyOfRange(generic.getParameterTypes(), skipped, types.length),
                    generic.getReturnType(),
                    generic.getExceptionTypes())
                .encode());
      }
      owner.addMethod(method);
    }
  }
}
