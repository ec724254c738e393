package dev.tern.libraries;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The signatures of some jars or class folders, read without loading them. */
final class Api {
  /** A field, method or constructor. With an empty name, a supertype of the owner. */
  record Member(String owner, String name, String descriptor, int access) {
    /** Returns the name that the docs use, such as {@code Request.Builder.tag}. */
    String title() {
      String type = owner.substring(owner.lastIndexOf('/') + 1).replace('$', '.');
      return type + "." + (name.isEmpty() ? "super" : name.replace("<init>", "new"));
    }

    boolean isSynthetic() {
      return (access & Opcodes.ACC_SYNTHETIC) != 0;
    }

    @Override
    public String toString() {
      return owner + " " + name + " " + descriptor;
    }
  }

  private final Map<String, ClassNode> classes = new TreeMap<>();

  Api(List<Path> entries) throws IOException {
    for (Path entry : entries) {
      if (Files.isDirectory(entry)) {
        read(entry);
      } else {
        try (FileSystem jar = FileSystems.newFileSystem(entry)) {
          read(jar.getPath("/"));
        }
      }
    }
  }

  private void read(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, ClassReader.SKIP_CODE);
        classes.put(type.name, type);
      }
    }
  }

  /** Returns the public and protected members of the public classes that are not internal. */
  List<Member> publicMembers() {
    return classes.values().stream()
        .filter(type -> isPublic(type) && !type.name.contains("/internal/"))
        .flatMap(type -> declared(type).stream())
        .toList();
  }

  List<ClassNode> publicClasses() {
    return classes.values().stream().filter(this::isPublic).toList();
  }

  /** Returns the class and those of its supertypes that are here. */
  List<String> lineage(String name) {
    ClassNode type = classes.get(name);
    return type == null
        ? List.of()
        : Stream.concat(
                Stream.of(name), supertypes(type).stream().flatMap(s -> lineage(s).stream()))
            .toList();
  }

  boolean has(String owner) {
    return classes.containsKey(owner) && isPublic(classes.get(owner));
  }

  boolean has(String owner, String name, String descriptor) {
    return has(owner)
        && resolve(classes.get(owner), new Member(owner, name, descriptor, 0)) != null;
  }

  boolean links(Member reference) {
    Member found =
        has(reference.owner()) ? resolve(classes.get(reference.owner()), reference) : null;
    return found != null
        && Modifier.isStatic(found.access()) == Modifier.isStatic(reference.access());
  }

  /** Returns the members of OkHttp's API that the classes in a folder use. */
  static List<Member> referencesToOkHttp(Path folder) throws IOException {
    List<Member> references = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        type.methods.forEach(m -> m.instructions.forEach(step -> references.add(target(step))));
      }
    }
    return references.stream()
        .filter(member -> member != null && member.owner().matches("(okhttp3|mockwebserver3)/.*"))
        .distinct()
        .toList();
  }

  private static Member target(AbstractInsnNode step) {
    int access =
        Set.of(Opcodes.INVOKESTATIC, Opcodes.GETSTATIC, Opcodes.PUTSTATIC)
                .contains(step.getOpcode())
            ? Modifier.STATIC
            : 0;
    if (step instanceof MethodInsnNode call) {
      return new Member(call.owner, call.name, call.desc, access);
    }
    return step instanceof FieldInsnNode use
        ? new Member(use.owner, use.name, use.desc, access)
        : null;
  }

  /** Returns those members and their classes, each with every type that its declaration names. */
  List<String> publicDeclarations() {
    List<String> lines = new ArrayList<>();
    for (ClassNode type : classes.values()) {
      if (isPublic(type) && !type.name.contains("/internal/")) {
        lines.add(type.name + " " + supertypes(type) + " " + type.signature);
        type.fields.stream()
            .filter(f -> isVisible(f.access))
            .forEach(f -> lines.add(type.name + "." + f.name + " " + f.desc + " " + f.signature));
        type.methods.stream()
            .filter(m -> isVisible(m.access))
            .forEach(
                m ->
                    lines.add(
                        type.name + "." + m.name + m.desc + " " + m.signature + m.exceptions));
      }
    }
    return lines;
  }

  /** Whether code that uses or overrides {@code wanted}, a member of {@code other}, links here. */
  boolean provides(Member wanted, Api other) {
    ClassNode type = classes.get(wanted.owner());
    Member found = type == null || !isPublic(type) ? null : resolve(type, wanted);
    if (found == null) {
      return false;
    }
    boolean wasOpen =
        !Modifier.isFinal(wanted.access() | other.classes.get(wanted.owner()).access)
            && !Modifier.isStatic(wanted.access())
            && wanted.descriptor().startsWith("(")
            && !wanted.isSynthetic();
    return Modifier.isStatic(found.access()) == Modifier.isStatic(wanted.access())
        && (Modifier.isPublic(found.access()) || !Modifier.isPublic(wanted.access()))
        && !(Modifier.isAbstract(found.access()) && !Modifier.isAbstract(wanted.access()))
        && !(wasOpen && Modifier.isFinal(found.access() | type.access));
  }

  private Member resolve(ClassNode type, Member wanted) {
    for (Member member : declared(type)) {
      if (member.name().equals(wanted.name()) && member.descriptor().equals(wanted.descriptor())) {
        return member;
      }
    }
    if (!wanted.name().equals("<init>")) {
      for (String name : supertypes(type)) {
        ClassNode parent = classes.containsKey(name) ? classes.get(name) : outside(name);
        Member inherited = resolve(parent, wanted);
        if (inherited != null) {
          return inherited;
        }
      }
    }
    return null;
  }

  private static ClassNode outside(String name) {
    try {
      ClassNode type = new ClassNode();
      new ClassReader(name).accept(type, ClassReader.SKIP_CODE);
      return type;
    } catch (IOException e) {
      throw new UncheckedIOException(name, e);
    }
  }

  private boolean isPublic(ClassNode type) {
    return Modifier.isPublic(type.access)
        && (type.access & Opcodes.ACC_SYNTHETIC) == 0
        && type.outerClass == null
        && type.innerClasses.stream()
            .filter(inner -> inner.name.equals(type.name))
            .allMatch(
                inner ->
                    Modifier.isPublic(inner.access)
                        && inner.outerName != null
                        && isPublic(classes.get(inner.outerName)));
  }

  private static List<String> supertypes(ClassNode type) {
    return Stream.concat(Stream.ofNullable(type.superName), type.interfaces.stream()).toList();
  }

  private static List<Member> declared(ClassNode type) {
    List<Member> members = new ArrayList<>();
    supertypes(type).forEach(s -> members.add(new Member(type.name, "", s, Modifier.PUBLIC)));
    type.fields.forEach(f -> members.add(new Member(type.name, f.name, f.desc, f.access)));
    type.methods.forEach(m -> members.add(new Member(type.name, m.name, m.desc, m.access)));
    members.removeIf(member -> !isVisible(member.access()));
    return members;
  }

  private static boolean isVisible(int access) {
    return (access & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }
}
