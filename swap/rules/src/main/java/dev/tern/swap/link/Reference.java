package dev.tern.swap.link;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import org.objectweb.asm.Type;

/**
 * A use of a class or member. Names are in the class file's form, and a use of a class alone has an
 * empty name and descriptor.
 *
 * @param fromSamePackage whether the user is in the owner's package, and so needs no public access
 */
public record Reference(
    Kind kind, String owner, String name, String descriptor, boolean fromSamePackage) {

  /** The ways to use a class, each of which the JVM links by its own rules (JVMS §5.4.3). */
  public enum Kind {
    CLASS,
    EXTENDS,
    IMPLEMENTS,
    INSTANCE_MEMBER,
    STATIC_MEMBER,
    INTERFACE_METHOD,
    STATIC_INTERFACE_METHOD
  }

  public String className() {
    return owner.replace('/', '.');
  }

  /** Returns the class and the member's name, which for a constructor is {@code new}. */
  public String qualifiedName() {
    return name.isEmpty() ? className() : className() + "." + name.replace("<init>", "new");
  }

  @Override
  public String toString() {
    if (kind == Kind.EXTENDS || kind == Kind.IMPLEMENTS) {
      return className() + ", as a supertype";
    }
    if (!descriptor.startsWith("(")) {
      return qualifiedName();
    }
    return Arrays.stream(Type.getArgumentTypes(descriptor))
        .map(Type::getClassName)
        .collect(joining(", ", qualifiedName() + "(", ")"));
  }
}
