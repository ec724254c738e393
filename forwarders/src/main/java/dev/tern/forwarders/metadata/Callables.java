package dev.tern.forwarders.metadata;

import dev.tern.forwarders.metadata.JavaTypes.Signature;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClassifier;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmFunction;
import kotlin.metadata.KmProperty;
import kotlin.metadata.KmPropertyAccessorAttributes;
import kotlin.metadata.KmType;
import kotlin.metadata.KmTypeParameter;
import kotlin.metadata.KmTypeProjection;
import kotlin.metadata.KmValueParameter;
import kotlin.metadata.KmVariance;
import kotlin.metadata.Modality;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.JvmAttributes;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmFieldSignature;
import kotlin.metadata.jvm.JvmMethodSignature;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Describes one method or field of a class. The compiler takes a member's JVM name, and whether it
 * is static or a field, from annotations and not from the metadata, so this adds those too.
 */
record Callables(ClassNode owner, boolean isObject) {
  static final String MARKER = "Lkotlin/jvm/internal/DefaultConstructorMarker;";

  /** Returns the types that Kotlin source sees: a constructor's marker is the compiler's affair. */
  static Signature signature(MethodNode method) {
    Signature signature = JavaTypes.of(method);
    if (method.desc.endsWith(MARKER + ")V")) {
      signature.parameters().remove(signature.parameters().size() - 1);
    }
    return signature;
  }

  KmConstructor constructor(MethodNode method, Declaration declared, Set<Integer> defaults) {
    KmConstructor constructor = new KmConstructor();
    Attributes.setVisibility(constructor, visibility(method.access));
    // Spring and Jackson would prefer a primary constructor to the one that they choose in Java.
    Attributes.setSecondary(constructor, true);
    constructor.getValueParameters().addAll(parameters(method, declared, defaults));
    JvmExtensionsKt.setSignature(constructor, jvm(method));
    return constructor;
  }

  KmFunction function(MethodNode method, Declaration declared, Set<Integer> defaults) {
    Signature java = signature(method);
    KmFunction function = new KmFunction(declared.name());
    for (String name : java.variables()) {
      KmTypeParameter variable =
          new KmTypeParameter(name, function.getTypeParameters().size(), KmVariance.INVARIANT);
      Attributes.setReified(variable, declared.isReified());
      if (declared.typeParameter().endsWith(" : Any")) {
        variable.getUpperBounds().add(JavaTypes.named("kotlin/Any"));
      }
      function.getTypeParameters().add(variable);
    }
    List<KmValueParameter> parameters = parameters(method, declared, defaults);
    if (declared.isExtension()) {
      function.setReceiverParameterType(parameters.remove(0).getType());
    }
    function.getValueParameters().addAll(parameters);
    function.setReturnType(declared.resultType(java.result()));
    // The compiler works out for itself the suffix of a function that takes a value class.
    boolean renamed = !method.name.matches(declared.name() + "(-.+)?");
    Attributes.setVisibility(function, visibility(method.access));
    Attributes.setModality(function, modality(method, renamed));
    Attributes.setOperator(function, isOperator(declared.name(), parameters.size()));
    Attributes.setInfix(function, declared.name().equals("and") && parameters.size() == 1);
    Attributes.setInline(function, declared.isReified());
    JvmAttributes.setHasAnnotationsInBytecode(function, annotate(method, renamed));
    JvmExtensionsKt.setSignature(function, jvm(method));
    return function;
  }

  /**
   * Describes the way that Java calls something which Kotlin has under another form. It is chosen
   * only if nothing else fits, so it neither hides an extension nor makes a reference ambiguous.
   */
  KmFunction fallback(MethodNode method, Declaration declared) {
    KmFunction function = function(method, declared, Set.of());
    method.visitAnnotation("Lkotlin/internal/LowPriorityInOverloadResolution;", false);
    JvmAttributes.setHasAnnotationsInBytecode(function, true);
    return function;
  }

  KmProperty property(MethodNode getter, @Nullable MethodNode setter, Declaration declared) {
    String name = declared.name();
    boolean startsWithIs = name.matches("is[^a-z].*");
    String stem = startsWithIs ? name.substring(2) : Members.capitalized(name);
    boolean renamed = !getter.name.equals(startsWithIs ? name : "get" + stem);
    Signature java = signature(getter);
    KmProperty property = new KmProperty(name);
    if (declared.isExtension()) {
      property.setReceiverParameterType(declared.parameterType(0, java.parameters().get(0)));
    }
    property.setReturnType(declared.resultType(java.result()));
    Attributes.setVisibility(property, visibility(getter.access));
    boolean closed = setter != null && modality(setter, false) == Modality.FINAL;
    Attributes.setModality(property, closed ? Modality.FINAL : modality(getter, renamed));
    describe(property.getGetter(), getter, renamed);
    JvmExtensionsKt.setGetterSignature(property, jvm(getter));
    if (setter != null) {
      KmPropertyAccessorAttributes attributes = new KmPropertyAccessorAttributes();
      describe(attributes, setter, !setter.name.equals("set" + stem));
      KmValueParameter value = new KmValueParameter("value");
      value.setType(property.getReturnType());
      Attributes.setVar(property, true);
      property.setSetter(attributes);
      property.setSetterParameter(value);
      JvmExtensionsKt.setSetterSignature(property, jvm(setter));
    }
    return property;
  }

  static KmProperty property(FieldNode field, Declaration declared) {
    KmProperty property = new KmProperty(field.name);
    property.setReturnType(declared.resultType(JavaTypes.of(field)));
    Attributes.setVisibility(property, visibility(field.access));
    Attributes.setVisibility(property.getGetter(), visibility(field.access));
    if (field.value != null && (field.access & Opcodes.ACC_STATIC) != 0) {
      Attributes.setConst(property, true);
      Attributes.setHasConstant(property, true);
    } else {
      field.visitAnnotation("Lkotlin/jvm/JvmField;", false);
      JvmAttributes.setHasAnnotationsInBytecode(property, true);
    }
    JvmExtensionsKt.setFieldSignature(property, new JvmFieldSignature(field.name, field.desc));
    return property;
  }

  private void describe(KmPropertyAccessorAttributes accessor, MethodNode method, boolean renamed) {
    Attributes.setVisibility(accessor, visibility(method.access));
    Attributes.setModality(accessor, modality(method, renamed));
    Attributes.setNotDefault(accessor, true);
    JvmAttributes.setHasAnnotationsInBytecode(accessor, annotate(method, renamed));
  }

  private static List<KmValueParameter> parameters(
      MethodNode method, Declaration declared, Set<Integer> defaults) {
    List<KmType> types = signature(method).parameters();
    List<KmValueParameter> parameters = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      KmValueParameter parameter = new KmValueParameter(declared.parameters().get(i).name());
      KmType type = declared.parameterType(i, types.get(i));
      if ((method.access & Opcodes.ACC_VARARGS) != 0 && i == types.size() - 1) {
        parameter.setVarargElementType(toVararg(type));
      }
      parameter.setType(type);
      Attributes.setDeclaresDefaultValue(parameter, defaults.contains(i));
      parameters.add(parameter);
    }
    return parameters;
  }

  /** Makes an array type covariant, as that of a vararg is, and returns its element's type. */
  private static KmType toVararg(KmType array) {
    if (array.getArguments().isEmpty()) {
      String name = ((KmClassifier.Class) array.getClassifier()).getName();
      return JavaTypes.named(name.replace("Array", ""));
    }
    KmType element = array.getArguments().get(0).getType();
    array.getArguments().set(0, new KmTypeProjection(KmVariance.OUT, element));
    return element;
  }

  /** Returns whether the method needs an annotation. */
  private boolean annotate(MethodNode method, boolean renamed) {
    if (renamed && !has(method.invisibleAnnotations, "Lkotlin/jvm/JvmName;")) {
      method.visitAnnotation("Lkotlin/jvm/JvmName;", false).visit("name", method.name);
    }
    boolean isStatic = isObject && (method.access & Opcodes.ACC_STATIC) != 0;
    if (isStatic && !has(method.visibleAnnotations, "Lkotlin/jvm/JvmStatic;")) {
      method.visitAnnotation("Lkotlin/jvm/JvmStatic;", true);
    }
    return renamed || isStatic;
  }

  private static boolean has(@Nullable List<AnnotationNode> annotations, String descriptor) {
    return annotations != null && annotations.stream().anyMatch(a -> a.desc.equals(descriptor));
  }

  /** An override would not keep another JVM name, so a renamed member is final. */
  private Modality modality(MethodNode method, boolean renamed) {
    if ((method.access & Opcodes.ACC_ABSTRACT) != 0) {
      return Modality.ABSTRACT;
    }
    int closed = Opcodes.ACC_FINAL | Opcodes.ACC_STATIC;
    return renamed || ((method.access | owner.access) & closed) != 0
        ? Modality.FINAL
        : Modality.OPEN;
  }

  /** Kotlin takes a Java method for an operator by its name and shape. */
  private static boolean isOperator(String name, int parameters) {
    return switch (name) {
      case "get" -> parameters >= 1;
      case "set" -> parameters >= 2;
      case "iterator", "component1", "component2" -> parameters == 0;
      case "plus" -> parameters == 1;
      case "invoke" -> true;
      default -> false;
    };
  }

  private static Visibility visibility(int access) {
    return (access & Opcodes.ACC_PUBLIC) != 0 ? Visibility.PUBLIC : Visibility.PROTECTED;
  }

  private static JvmMethodSignature jvm(MethodNode method) {
    return new JvmMethodSignature(method.name, method.desc);
  }
}
