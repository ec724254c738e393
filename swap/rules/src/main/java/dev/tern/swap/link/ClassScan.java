package dev.tern.swap.link;

import dev.tern.swap.link.Reference.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Reads what one class file declares, and what it uses of OkHttp and Okio. */
final class ClassScan extends ClassVisitor {
  static final List<String> PACKAGES = List.of("okhttp3/", "mockwebserver3/", "okio/");

  private final Set<Reference> references = new HashSet<>();
  private final Set<Reference> ofSelf = new HashSet<>();
  private final List<String> parents = new ArrayList<>();
  private final Map<String, Integer> members = new HashMap<>();
  private String self = "";
  private int access;

  private ClassScan() {
    super(Opcodes.ASM9);
  }

  static ClassScan of(byte[] classFile) {
    // ASM refuses a version that is newer than itself, though all that is read here stays the same.
    classFile[6] = 0;
    classFile[7] = Opcodes.V17;
    ClassScan scan = new ClassScan();
    new ClassReader(classFile).accept(scan, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return scan;
  }

  Declaration declaration() {
    return new Declaration(self, access, parents, members);
  }

  Set<Reference> references() {
    // A subclass uses what it inherits under its own name. Each parent may be the source: for the
    // wrong ones OkHttp does not link either, and so they are never reported.
    for (Reference use : List.copyOf(ofSelf)) {
      if (!members.containsKey(Declaration.key(use.name(), use.descriptor()))) {
        for (String parent : parents) {
          boolean ofInterface = !parent.equals(parents.get(0));
          useMember(
              use.kind() == Kind.STATIC_MEMBER, ofInterface, parent, use.name(), use.descriptor());
        }
      }
    }
    return references;
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      @Nullable String superName,
      String[] interfaces) {
    this.self = name;
    this.access = access;
    if (superName != null) {
      parents.add(superName);
      use(Kind.EXTENDS, superName, "", "");
    }
    for (String parent : interfaces) {
      parents.add(parent);
      use(Kind.IMPLEMENTS, parent, "", "");
    }
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    members.put(Declaration.key(name, descriptor), access);
    use(Type.getType(descriptor));
    return null;
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    members.put(Declaration.key(name, descriptor), access);
    use(Type.getType(descriptor));
    return new Code();
  }

  private void use(Type type) {
    switch (type.getSort()) {
      case Type.OBJECT -> use(Kind.CLASS, type.getInternalName(), "", "");
      case Type.ARRAY -> use(type.getElementType());
      case Type.METHOD -> {
        use(type.getReturnType());
        for (Type parameter : type.getArgumentTypes()) {
          use(parameter);
        }
      }
      default -> {}
    }
  }

  private void use(Kind kind, String owner, String name, String descriptor) {
    if (owner.equals(self)) {
      if (!name.isEmpty()) {
        ofSelf.add(new Reference(kind, owner, name, descriptor, true));
      }
    } else if (isWatched(owner)) {
      references.add(
          new Reference(kind, owner, name, descriptor, packageOf(owner).equals(packageOf(self))));
    }
  }

  private void useMember(
      boolean isStatic, boolean ofInterface, String owner, String name, String descriptor) {
    Kind kind =
        ofInterface
            ? (isStatic ? Kind.STATIC_INTERFACE_METHOD : Kind.INTERFACE_METHOD)
            : (isStatic ? Kind.STATIC_MEMBER : Kind.INSTANCE_MEMBER);
    use(kind, owner, name, descriptor);
  }

  private void useConstant(Object constant) {
    if (constant instanceof Type type) {
      use(type);
    } else if (constant instanceof Handle handle) {
      int tag = handle.getTag();
      useMember(
          tag == Opcodes.H_INVOKESTATIC || tag == Opcodes.H_GETSTATIC || tag == Opcodes.H_PUTSTATIC,
          handle.isInterface(),
          handle.getOwner(),
          handle.getName(),
          handle.getDesc());
    }
  }

  private static boolean isWatched(String name) {
    return PACKAGES.stream().anyMatch(name::startsWith);
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('/') + 1);
  }

  private final class Code extends MethodVisitor {
    Code() {
      super(Opcodes.ASM9);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      useMember(opcode == Opcodes.INVOKESTATIC, isInterface, owner, name, descriptor);
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      boolean isStatic = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC;
      useMember(isStatic, false, owner, name, descriptor);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      use(Type.getObjectType(type));
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
      use(Type.getType(descriptor));
    }

    @Override
    public void visitLdcInsn(Object value) {
      useConstant(value);
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      use(Type.getType(descriptor));
      for (Object argument : arguments) {
        useConstant(argument);
      }
    }

    @Override
    public void visitTryCatchBlock(Label start, Label end, Label handler, @Nullable String type) {
      if (type != null) {
        use(Type.getObjectType(type));
      }
    }
  }
}
