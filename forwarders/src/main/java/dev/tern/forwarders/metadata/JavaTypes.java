package dev.tern.forwarders.metadata;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import javassist.bytecode.BadBytecode;
import javassist.bytecode.SignatureAttribute;
import javassist.bytecode.SignatureAttribute.ArrayType;
import javassist.bytecode.SignatureAttribute.BaseType;
import javassist.bytecode.SignatureAttribute.ClassSignature;
import javassist.bytecode.SignatureAttribute.ClassType;
import javassist.bytecode.SignatureAttribute.MethodSignature;
import javassist.bytecode.SignatureAttribute.TypeArgument;
import javassist.bytecode.SignatureAttribute.TypeVariable;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClassifier;
import kotlin.metadata.KmType;
import kotlin.metadata.KmTypeProjection;
import kotlin.metadata.KmVariance;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeAnnotationNode;

/** Turns Java's types into Kotlin's: read-only if collections, and nullable as JSpecify says. */
final class JavaTypes {
  record Signature(List<String> variables, List<KmType> parameters, KmType result) {}

  private static final Map<String, String> RENAMED =
      Map.ofEntries(
          entry("java/lang/Object", "kotlin/Any"),
          entry("java/lang/Integer", "kotlin/Int"),
          entry("java/lang/Character", "kotlin/Char"),
          entry("java/lang/Iterable", "kotlin/collections/Iterable"));

  private final List<String> variables;
  private final Set<String> nullablePaths;

  private JavaTypes(
      List<String> variables, @Nullable List<TypeAnnotationNode> annotations, IntPredicate target) {
    this.variables = variables;
    this.nullablePaths =
        Objects.requireNonNullElse(annotations, List.<TypeAnnotationNode>of()).stream()
            .filter(a -> a.desc.equals("Lorg/jspecify/annotations/Nullable;"))
            .filter(a -> target.test(a.typeRef))
            .map(a -> Objects.toString(a.typePath, ""))
            .collect(Collectors.toSet());
  }

  static Signature of(MethodNode method) {
    MethodSignature java =
        parse(SignatureAttribute::toMethodSignature, method.signature, method.desc);
    List<String> variables =
        List.of(java.getTypeParameters()).stream().map(p -> p.getName()).toList();
    List<KmType> parameters = new ArrayList<>();
    for (SignatureAttribute.Type parameter : java.getParameterTypes()) {
      int position = TypeReference.newFormalParameterReference(parameters.size()).getValue();
      parameters.add(
          new JavaTypes(variables, method.visibleTypeAnnotations, ref -> ref == position)
              .convert(parameter, ""));
    }
    int result = TypeReference.newTypeReference(TypeReference.METHOD_RETURN).getValue();
    return new Signature(
        variables,
        parameters,
        new JavaTypes(variables, method.visibleTypeAnnotations, ref -> ref == result)
            .convert(java.getReturnType(), ""));
  }

  static KmType of(FieldNode field) {
    return new JavaTypes(List.of(), field.visibleTypeAnnotations, ref -> true)
        .convert(parse(SignatureAttribute::toTypeSignature, field.signature, field.desc), "");
  }

  static List<KmType> supertypes(ClassNode type) {
    String erased =
        type.interfaces.stream()
            .map(name -> "L" + name + ";")
            .collect(Collectors.joining("", "L" + type.superName + ";", ""));
    ClassSignature java = parse(SignatureAttribute::toClassSignature, type.signature, erased);
    if (java.getParameters().length > 0) {
      throw new IllegalArgumentException(type.name + " is generic, which is not supported");
    }
    List<ClassType> all = new ArrayList<>(List.of(java.getInterfaces()));
    if (all.isEmpty() || !type.superName.equals("java/lang/Object")) {
      all.add(0, java.getSuperClass());
    }
    JavaTypes types = new JavaTypes(List.of(), null, ref -> false);
    return all.stream().map(each -> types.convert(each, "")).toList();
  }

  /** Returns the name that Kotlin has for a class. */
  static String className(String internalName) {
    return RENAMED
        .getOrDefault(internalName, internalName)
        .replace('$', '.')
        .replaceFirst(
            "^java/lang/(?=(String|CharSequence|Throwable|Cloneable|Comparable|Enum|Number"
                + "|Boolean|Byte|Short|Long|Float|Double)$)",
            "kotlin/")
        .replaceFirst(
            "^java/util/(?=(Iterator|Collection|List|Set|Map|Map\\.Entry)$)", "kotlin/collections/")
        .replaceFirst("^kotlin/jvm/functions/", "kotlin/");
  }

  static KmType named(String kotlinName) {
    KmType type = new KmType();
    type.setClassifier(new KmClassifier.Class(kotlinName));
    return type;
  }

  private KmType convert(SignatureAttribute.Type java, String path) {
    KmType type;
    if (java instanceof BaseType primitive) {
      type = named(primitive.getDescriptor() == 'V' ? "kotlin/Unit" : primitiveName(primitive));
    } else if (java instanceof TypeVariable variable) {
      type = new KmType();
      type.setClassifier(new KmClassifier.TypeParameter(variables.indexOf(variable.getName())));
    } else if (java instanceof ArrayType array) {
      type = convertArray(array, path);
    } else {
      type = convertClass((ClassType) java, path);
    }
    Attributes.setNullable(type, nullablePaths.contains(path));
    return type;
  }

  private KmType convertArray(ArrayType array, String path) {
    SignatureAttribute.Type element =
        array.getDimension() > 1
            ? new ArrayType(array.getDimension() - 1, array.getComponentType())
            : array.getComponentType();
    if (element instanceof BaseType primitive) {
      return named(primitiveName(primitive) + "Array");
    }
    KmType type = named("kotlin/Array");
    type.getArguments()
        .add(new KmTypeProjection(KmVariance.INVARIANT, convert(element, path + "[")));
    return type;
  }

  private KmType convertClass(ClassType java, String path) {
    String name = className(internalName(java));
    KmType type = named(name);
    // These declare their variance, which Java can only say with a wildcard at each use.
    boolean variant = name.matches("kotlin/(collections/.*|Pair|Function\\d+)");
    TypeArgument[] arguments = java.getTypeArguments();
    for (int i = 0; arguments != null && i < arguments.length; i++) {
      char kind = arguments[i].getKind();
      if (kind == '*') {
        type.getArguments().add(KmTypeProjection.STAR);
        continue;
      }
      KmVariance variance =
          variant || kind == ' '
              ? KmVariance.INVARIANT
              : kind == '+' ? KmVariance.OUT : KmVariance.IN;
      String step = i + ";" + (kind == ' ' ? "" : "*");
      type.getArguments()
          .add(new KmTypeProjection(variance, convert(arguments[i].getType(), path + step)));
    }
    return type;
  }

  private static String internalName(ClassType java) {
    ClassType outer = java.getDeclaringClass();
    return (outer == null ? "" : internalName(outer) + "$") + java.getName().replace('.', '/');
  }

  private static String primitiveName(BaseType primitive) {
    return "kotlin/" + Members.capitalized(primitive.toString());
  }

  private interface Parser<T> {
    T parse(String text) throws BadBytecode;
  }

  private static <T> T parse(Parser<T> parser, @Nullable String generic, String erased) {
    try {
      return parser.parse(generic != null ? generic : erased);
    } catch (BadBytecode e) {
      throw new IllegalArgumentException(e);
    }
  }
}
