package dev.tern.forwarders;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;

/**
 * Rewrites records into plain final classes that behave alike. Android's build dexes each library
 * on its own, and D8 cannot do that to a jar that has a record.
 */
public final class PlainRecords {
  private static final String RECORD = "java/lang/Record";
  private static final String OBJECT = "java/lang/Object";
  private static final String BUILDER = "java/lang/StringBuilder";
  private static final Map<String, String> WRAPPERS =
      Map.of(
          "Z", "java/lang/Boolean",
          "B", "java/lang/Byte",
          "C", "java/lang/Character",
          "S", "java/lang/Short",
          "I", "java/lang/Integer",
          "J", "java/lang/Long",
          "F", "java/lang/Float",
          "D", "java/lang/Double");

  private final ClassNode type;
  private final List<RecordComponentNode> components;

  private PlainRecords(ClassNode type) {
    this.type = type;
    this.components = type.recordComponents == null ? List.of() : type.recordComponents;
  }

  /** Takes a folder of classes, and changes it in place. A second run changes nothing. */
  public static void main(String[] arguments) throws IOException {
    Folder classes = new Folder(Path.of(arguments[0]));
    classes.write(rewrite(classes.read()));
  }

  static Map<String, byte[]> rewrite(Map<String, byte[]> files) {
    Map<String, byte[]> plain = new TreeMap<>(files);
    plain.replaceAll(
        (name, bytes) -> name.endsWith(".class") && namesRecord(bytes) ? rewrite(bytes) : bytes);
    return plain;
  }

  private static byte[] rewrite(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    if (RECORD.equals(type.superName)) {
      new PlainRecords(type).makePlain();
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    byte[] plain = writer.toByteArray();
    if (namesRecord(plain)) {
      throw new IllegalArgumentException(
          type.name + " uses java.lang.Record as a type, and no record extends it in the jar");
    }
    return plain;
  }

  private static boolean namesRecord(byte[] bytes) {
    return new String(bytes, ISO_8859_1).contains(RECORD);
  }

  private void makePlain() {
    type.access &= ~Opcodes.ACC_RECORD;
    type.superName = OBJECT;
    type.recordComponents = null;
    if (type.signature != null) {
      type.signature = type.signature.replace(RECORD, OBJECT);
    }
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof MethodInsnNode call && call.owner.equals(RECORD)) {
          call.owner = OBJECT;
        } else if (instruction instanceof InvokeDynamicInsnNode call
            && call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")) {
          writeBody(method);
          break;
        }
      }
    }
  }

  private void writeBody(MethodNode method) {
    method.instructions.clear();
    method.localVariables = null;
    switch (method.name) {
      case "equals" -> writeEquals(method);
      case "hashCode" -> writeHashCode(method);
      case "toString" -> writeToString(method);
      default -> throw new IllegalArgumentException("unknown record method " + method.name);
    }
  }

  private void writeEquals(MethodNode code) {
    Label differs = new Label();
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitTypeInsn(Opcodes.INSTANCEOF, type.name);
    code.visitJumpInsn(Opcodes.IFEQ, differs);
    for (RecordComponentNode component : components) {
      loadOwn(code, component);
      code.visitVarInsn(Opcodes.ALOAD, 1);
      code.visitTypeInsn(Opcodes.CHECKCAST, type.name);
      code.visitFieldInsn(Opcodes.GETFIELD, type.name, component.name, component.descriptor);
      String wrapper = WRAPPERS.get(component.descriptor);
      String both = "(" + erased(component).repeat(2) + ")";
      if (wrapper == null) {
        callStatic(code, "java/util/Objects", "equals", both + "Z");
        code.visitJumpInsn(Opcodes.IFEQ, differs);
      } else {
        callStatic(code, wrapper, "compare", both + "I");
        code.visitJumpInsn(Opcodes.IFNE, differs);
      }
    }
    code.visitInsn(Opcodes.ICONST_1);
    code.visitInsn(Opcodes.IRETURN);
    code.visitLabel(differs);
    code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.visitInsn(Opcodes.ICONST_0);
    code.visitInsn(Opcodes.IRETURN);
  }

  private void writeHashCode(MethodNode code) {
    code.visitInsn(Opcodes.ICONST_0);
    for (RecordComponentNode component : components) {
      code.visitIntInsn(Opcodes.BIPUSH, 31);
      code.visitInsn(Opcodes.IMUL);
      loadOwn(code, component);
      String owner = WRAPPERS.getOrDefault(component.descriptor, "java/util/Objects");
      callStatic(code, owner, "hashCode", "(" + erased(component) + ")I");
      code.visitInsn(Opcodes.IADD);
    }
    code.visitInsn(Opcodes.IRETURN);
  }

  private void writeToString(MethodNode code) {
    code.visitTypeInsn(Opcodes.NEW, BUILDER);
    code.visitInsn(Opcodes.DUP);
    code.visitLdcInsn(type.name.replaceFirst(".*[/$]\\d*", "") + "[");
    code.visitMethodInsn(Opcodes.INVOKESPECIAL, BUILDER, "<init>", "(Ljava/lang/String;)V", false);
    String separator = "";
    for (RecordComponentNode component : components) {
      code.visitLdcInsn(separator + component.name + "=");
      append(code, Type.getDescriptor(String.class));
      loadOwn(code, component);
      append(code, component.descriptor.matches("[BS]") ? "I" : erased(component));
      separator = ", ";
    }
    code.visitIntInsn(Opcodes.BIPUSH, ']');
    append(code, "C");
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, BUILDER, "toString", "()Ljava/lang/String;", false);
    code.visitInsn(Opcodes.ARETURN);
  }

  private void loadOwn(MethodNode code, RecordComponentNode component) {
    code.visitVarInsn(Opcodes.ALOAD, 0);
    code.visitFieldInsn(Opcodes.GETFIELD, type.name, component.name, component.descriptor);
  }

  private static String erased(RecordComponentNode component) {
    return WRAPPERS.containsKey(component.descriptor) ? component.descriptor : "L" + OBJECT + ";";
  }

  private static void callStatic(MethodNode code, String owner, String name, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, name, descriptor, false);
  }

  private static void append(MethodNode code, String descriptor) {
    String signature = "(" + descriptor + ")L" + BUILDER + ";";
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, BUILDER, "append", signature, false);
  }
}
