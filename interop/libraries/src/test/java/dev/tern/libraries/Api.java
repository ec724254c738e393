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
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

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
