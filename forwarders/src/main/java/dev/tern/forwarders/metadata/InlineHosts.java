package dev.tern.forwarders.metadata;

import java.util.Collection;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Kotlin refuses to inline from a class file that is newer than its own target, which is Java 8
 * unless the user says otherwise. So a class with an inline function is put in Java 8's format.
 */
final class InlineHosts {
  private InlineHosts() {}

  /** Converts the class's nest, whose members have to share their private parts in another way. */
  static List<ClassNode> lower(ClassNode host, Collection<ClassNode> all) {
    List<ClassNode> nest = all.stream().filter(type -> top(type).equals(top(host))).toList();
    for (ClassNode type : nest) {
      if (type.permittedSubclasses != null
          || (type.access & (Opcodes.ACC_RECORD | Opcodes.ACC_INTERFACE)) != 0) {
        throw new IllegalArgumentException(type.name + " cannot be put in Java 8's format");
      }
      type.methods.forEach(InlineHosts::joinMarkers);
      type.version = Opcodes.V1_8;
      type.nestHostClass = null;
      type.nestMembers = null;
      type.fields.forEach(field -> field.access &= ~Opcodes.ACC_PRIVATE);
      type.methods.forEach(method -> method.access &= ~Opcodes.ACC_PRIVATE);
    }
    return nest;
  }

  /** The inliner misses a reified type's marker if a line starts among its instructions. */
  private static void joinMarkers(MethodNode method) {
    List<AbstractInsnNode> steps = List.of(method.instructions.toArray());
    if (steps.stream()
        .anyMatch(s -> s instanceof MethodInsnNode call && call.name.startsWith("reifiedOp"))) {
      steps.stream().filter(LineNumberNode.class::isInstance).forEach(method.instructions::remove);
    }
  }

  private static String top(ClassNode type) {
    return type.name.replaceFirst("\\$.*", "");
  }
}
