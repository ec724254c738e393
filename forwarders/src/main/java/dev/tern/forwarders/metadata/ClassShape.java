package dev.tern.forwarders.metadata;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import kotlin.metadata.Attributes;
import kotlin.metadata.ClassKind;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmEnumEntry;
import kotlin.metadata.Modality;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.JvmAttributes;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Describes a class as a whole: its kind, its relatives, and where its static members go. */
record ClassShape(ClassNode type, Map<String, ClassNode> classes) {
  private static final String COMPANION = "$Companion";

  static boolean isDescribable(ClassNode type) {
    return Members.isVisible(type.access) && !is(type.access, Opcodes.ACC_ANNOTATION);
  }

  List<ClassNode> nested() {
    return type.innerClasses.stream()
        .filter(inner -> type.name.equals(inner.outerName))
        .map(inner -> Objects.requireNonNull(classes.get(inner.name)))
        .filter(ClassShape::isDescribable)
        .toList();
  }

  KmClass describe(Members members, boolean sealed) {
    KmClass described = new KmClass();
    ClassKind kind = kind();
    described.setName(JavaTypes.className(type.name));
    Attributes.setKind(described, kind);
    Attributes.setVisibility(described, Visibility.PUBLIC);
    Attributes.setModality(described, sealed ? Modality.SEALED : modality());
    described.getSupertypes().addAll(JavaTypes.supertypes(type));
    for (ClassNode inner : nested()) {
      described.getNestedClasses().add(inner.name.substring(type.name.length() + 1));
    }
    if (companion() != null) {
      described.setCompanionObject("Companion");
    }
    for (ClassNode other : sealed ? classes.values() : List.<ClassNode>of()) {
      if (type.name.equals(other.superName) || other.interfaces.contains(type.name)) {
        described.getSealedSubclasses().add(JavaTypes.className(other.name));
      }
    }

    members.declareTheRest();
    declareFields(described, members, kind);
    if (kind != ClassKind.OBJECT) {
      checkStaticMethods();
      described.getConstructors().addAll(members.constructors);
    }
    described.getFunctions().addAll(members.functions);
    described.getProperties().addAll(members.properties);
    if (kind == ClassKind.INTERFACE) {
      // Otherwise an implementation would look for the default methods in a DefaultImpls class.
      JvmAttributes.setHasMethodBodiesInInterface(described, true);
      Attributes.setFunInterface(
          described,
          type.methods.stream().filter(m -> is(m.access, Opcodes.ACC_ABSTRACT)).count() == 1
              && members.properties.stream()
                  .noneMatch(property -> Attributes.getModality(property) == Modality.ABSTRACT));
    }
    Attributes.setHasEnumEntries(
        described,
        kind == ClassKind.ENUM_CLASS
            && type.methods.stream().anyMatch(method -> method.name.equals("getEntries")));
    return described;
  }

  /** Kotlin keeps the fields of a companion object in the class around it, as static ones. */
  private void declareFields(KmClass described, Members members, ClassKind kind) {
    boolean isCompanion = kind == ClassKind.COMPANION_OBJECT;
    ClassNode holder =
        isCompanion ? Objects.requireNonNull(classes.get(type.name.replace(COMPANION, ""))) : type;
    for (FieldNode field : holder.fields) {
      if (!Members.isVisible(field.access) || field.name.matches("Companion|INSTANCE")) {
        continue;
      }
      boolean isStatic = is(field.access, Opcodes.ACC_STATIC);
      if (is(field.access, Opcodes.ACC_ENUM)) {
        if (!isCompanion) {
          described.getKmEnumEntries().add(new KmEnumEntry(field.name));
        }
      } else if (kind == ClassKind.OBJECT || isStatic == isCompanion) {
        boolean moved = is(holder.access, Opcodes.ACC_INTERFACE);
        members
            .declareField(field)
            .ifPresent(property -> JvmAttributes.setMovedFromInterfaceCompanion(property, moved));
      } else if (isStatic && companion() == null) {
        throw unreachable(field.name);
      }
    }
  }

  private void checkStaticMethods() {
    ClassNode companion = companion();
    for (MethodNode method : type.methods) {
      if (Members.isVisible(method.access)
          && is(method.access, Opcodes.ACC_STATIC)
          && method.name.matches("\\w+")
          && !(is(type.access, Opcodes.ACC_ENUM)
              && method.name.matches("values|valueOf|getEntries"))
          && (companion == null
              || companion.methods.stream()
                  .noneMatch(m -> m.name.equals(method.name) && m.desc.equals(method.desc)))) {
        throw unreachable(method.name);
      }
    }
  }

  private IllegalArgumentException unreachable(String member) {
    return new IllegalArgumentException(
        "Kotlin cannot reach the static %s.%s: it needs a \"companion\" entry in forwarders.txt"
            .formatted(type.name, member));
  }

  private @Nullable ClassNode companion() {
    return classes.get(type.name + COMPANION);
  }

  private ClassKind kind() {
    if (is(type.access, Opcodes.ACC_INTERFACE)) {
      return ClassKind.INTERFACE;
    } else if (is(type.access, Opcodes.ACC_ENUM)) {
      return ClassKind.ENUM_CLASS;
    } else if (type.name.endsWith(COMPANION)) {
      return ClassKind.COMPANION_OBJECT;
    }
    return KotlinMetadata.hasField(type, "INSTANCE") ? ClassKind.OBJECT : ClassKind.CLASS;
  }

  private Modality modality() {
    if (is(type.access, Opcodes.ACC_FINAL | Opcodes.ACC_ENUM)) {
      return Modality.FINAL;
    }
    return is(type.access, Opcodes.ACC_ABSTRACT) ? Modality.ABSTRACT : Modality.OPEN;
  }

  private static boolean is(int access, int flags) {
    return (access & flags) != 0;
  }
}
