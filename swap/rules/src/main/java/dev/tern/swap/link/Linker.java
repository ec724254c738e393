package dev.tern.swap.link;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Answers whether a reference links against a class path, as the JVM would decide it. */
public final class Linker {
  private final Map<String, Declaration> classes = new HashMap<>();

  public Linker(List<Jar> classPath) {
    classPath.forEach(jar -> jar.declarations().forEach(classes::putIfAbsent));
  }

  public boolean resolves(Reference reference) {
    Declaration owner = classes.get(reference.owner());
    if (owner == null || !(has(owner.access(), ACC_PUBLIC) || reference.fromSamePackage())) {
      return false;
    }
    boolean isInterface = has(owner.access(), ACC_INTERFACE);
    boolean isField = !reference.descriptor().startsWith("(");
    return switch (reference.kind()) {
      case CLASS -> true;
      case EXTENDS -> !isInterface && !has(owner.access(), ACC_FINAL);
      case IMPLEMENTS -> isInterface;
      case INSTANCE_MEMBER -> !isInterface && hasMember(owner, reference, false);
      case STATIC_MEMBER -> (isField || !isInterface) && hasMember(owner, reference, true);
      case INTERFACE_METHOD -> isInterface && hasMember(owner, reference, false);
      case STATIC_INTERFACE_METHOD -> isInterface && hasMember(owner, reference, true);
    };
  }

  /** Returns what does not link. A missing class is told by its members, where any is used. */
  public List<Reference> unresolved(Jar library) {
    List<Reference> missing = library.references().stream().filter(use -> !resolves(use)).toList();
    Set<String> told =
        missing.stream()
            .filter(use -> use.kind() != Reference.Kind.CLASS)
            .map(Reference::owner)
            .collect(Collectors.toSet());
    return missing.stream()
        .filter(use -> use.kind() != Reference.Kind.CLASS || !told.contains(use.owner()))
        .sorted(Comparator.comparing(Reference::toString))
        .toList();
  }

  private boolean hasMember(Declaration owner, Reference reference, boolean isStatic) {
    String key = Declaration.key(reference.name(), reference.descriptor());
    Integer access =
        reference.name().equals("<init>") ? owner.members().get(key) : lookUp(owner, key);
    return access != null
        && has(access, ACC_STATIC) == isStatic
        && (has(access, ACC_PUBLIC | ACC_PROTECTED)
            || (reference.fromSamePackage() && !has(access, ACC_PRIVATE)));
  }

  private @Nullable Integer lookUp(Declaration owner, String key) {
    Deque<Declaration> pending = new ArrayDeque<>(List.of(owner));
    Set<String> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      Declaration type = pending.remove();
      Integer access = type.members().get(key);
      if (access != null) {
        return access;
      }
      for (String name : type.parents()) {
        Declaration parent = classes.computeIfAbsent(name, Linker::fromJdk);
        if (parent != null && seen.add(name)) {
          pending.add(parent);
        }
      }
    }
    return null;
  }

  private static @Nullable Declaration fromJdk(String name) {
    try (InputStream in =
        ClassLoader.getPlatformClassLoader().getResourceAsStream(name + ".class")) {
      return in == null ? null : ClassScan.of(in.readAllBytes()).declaration();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static boolean has(int access, int flags) {
    return (access & flags) != 0;
  }
}
