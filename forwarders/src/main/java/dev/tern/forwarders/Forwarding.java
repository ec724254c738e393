package dev.tern.forwarders;

import dev.tern.forwarders.metadata.Provenance;
import dev.tern.forwarders.metadata.Provenance.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javassist.CannotCompileException;
import javassist.CtBehavior;
import javassist.CtClass;
import javassist.CtMethod;
import javassist.CtNewMethod;
import javassist.Modifier;
import javassist.NotFoundException;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.Descriptor;
import javassist.bytecode.SignatureAttribute;
import javassist.bytecode.SignatureAttribute.MethodSignature;

/** Adds methods that do nothing but call another, and have its signature. */
record Forwarding(Provenance provenance) {
  private static final Pattern ENTRY =
      Pattern.compile("(?<static>static )?(?<type>\\S+)\\.(?<method>\\w+)(?: as (?<name>\\S+))?");

  /** Applies a {@code forward} entry. */
  void toHelper(CtClass owner, String text)
      throws BadBytecode, CannotCompileException, NotFoundException {
    Matcher entry = Entry.match(ENTRY, text);
    boolean isStatic = entry.group("static") != null;
    String start = isStatic ? "(" : "(" + Descriptor.of(owner);
    CtClass helper = owner.getClassPool().get(entry.group("type"));
    String name = Objects.requireNonNullElse(entry.group("name"), entry.group("method"));
    for (CtMethod target :
        overloads(
            helper,
            entry.group("method"),
            m -> isStatic(m) && m.visibleFrom(owner) && m.getSignature().startsWith(start))) {
      add(owner, name, isStatic ? Modifier.STATIC : 0, target, isStatic ? 0 : 1);
    }
  }

  /** Gives a companion each public static method of this name in the class around it. */
  void toOuter(CtClass companion, CtClass outer, String name)
      throws BadBytecode, CannotCompileException, NotFoundException {
    for (CtMethod target : overloads(outer, name, m -> isStatic(m) && isPublic(m))) {
      add(companion, name, 0, target, 0);
    }
  }

  /** Applies one {@code NAME} or {@code NAME=METHOD} of a {@code deprecated} entry. */
  void asDeprecated(CtClass owner, String text)
      throws BadBytecode, CannotCompileException, NotFoundException {
    String[] names = text.split("=", 2);
    List<CtMethod> all = overloads(owner, names[names.length - 1], Forwarding::isPublic);
    int fewest = all.stream().mapToInt(Forwarding::arity).min().orElseThrow();
    for (CtMethod target : all) {
      if (arity(target) == fewest) {
        add(owner, "-deprecated_" + names[0], Modifier.FINAL | AccessFlag.SYNTHETIC, target, 0);
      }
    }
  }

  /** With {@code skipped} 1, the new method passes itself as the target's first argument. */
  private void add(CtClass owner, String name, int modifiers, CtMethod target, int skipped)
      throws BadBytecode, CannotCompileException, NotFoundException {
    CtClass[] types = target.getParameterTypes();
    String receiver = isStatic(target) ? target.getDeclaringClass().getName() : "$0";
    CtMethod method =
        CtNewMethod.make(
            Modifier.PUBLIC | modifiers | (target.getModifiers() & Modifier.VARARGS),
            target.getReturnType(),
            name,
            Arrays.copyOfRange(types, skipped, types.length),
            target.getExceptionTypes(),
            "return %s.%s(%s$$);".formatted(receiver, target.getName(), "$0, ".repeat(skipped)),
            owner);
    if (target.getGenericSignature() != null) {
      MethodSignature generic = SignatureAttribute.toMethodSignature(target.getGenericSignature());
      method.setGenericSignature(
          new MethodSignature(
                  generic.getTypeParameters(),
                  Arrays.copyOfRange(generic.getParameterTypes(), skipped, types.length),
                  generic.getReturnType(),
                  generic.getExceptionTypes())
              .encode());
    }
    owner.addMethod(method);
    provenance.forwards(id(method), id(target), skipped);
  }

  private static List<CtMethod> overloads(CtClass type, String name, Predicate<CtMethod> fits)
      throws NotFoundException {
    List<CtMethod> overloads =
        Arrays.stream(type.getDeclaredMethods(name))
            .filter(fits)
            .sorted(Comparator.comparing(CtMethod::getSignature))
            .toList();
    if (overloads.isEmpty()) {
      throw new IllegalArgumentException(type.getName() + " has no " + name + " that fits");
    }
    return overloads;
  }

  static Method id(CtBehavior member) {
    return Method.of(
        member.getDeclaringClass().getName(),
        member.getMethodInfo2().getName(),
        member.getSignature());
  }

  private static int arity(CtMethod method) {
    return Descriptor.numOfParameters(method.getSignature());
  }

  private static boolean isStatic(CtMethod method) {
    return Modifier.isStatic(method.getModifiers());
  }

  private static boolean isPublic(CtMethod method) {
    return Modifier.isPublic(method.getModifiers());
  }
}
