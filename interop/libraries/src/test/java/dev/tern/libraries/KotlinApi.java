package dev.tern.libraries;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmClass;
import kotlin.metadata.KmClassifier;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmDeclarationContainer;
import kotlin.metadata.KmFunction;
import kotlin.metadata.KmProperty;
import kotlin.metadata.KmType;
import kotlin.metadata.KmTypeParameter;
import kotlin.metadata.KmTypeProjection;
import kotlin.metadata.KmValueParameter;
import kotlin.metadata.Modality;
import kotlin.metadata.Visibility;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmMemberSignature;
import kotlin.metadata.jvm.JvmMetadataUtil;
import kotlin.metadata.jvm.KotlinClassMetadata;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;

/** What Kotlin source can name in some jars, as their {@code kotlin.Metadata} declares it. */
final class KotlinApi {
  /**
   * A constructor, function or property. {@code owner} is null at the top level, and {@code
   * parameters} for a property. {@code traits} holds the modifiers that only ever allow more.
   */
  record Declaration(
      String file,
      KmClass owner,
      String name,
      List<KmTypeParameter> variables,
      KmType receiver,
      List<KmValueParameter> parameters,
      KmType result,
      List<String> traits,
      JvmMemberSignature jvm) {

    /** Returns the class or the package. */
    String scope() {
      String path = owner != null ? owner.getName() : file.substring(0, file.lastIndexOf('/'));
      return path.replace('/', '.');
    }

    String typeParameters() {
      return variables.isEmpty()
          ? ""
          : variables.stream()
              .map(
                  v ->
                      "T"
                          + variables.indexOf(v)
                          + v.getUpperBounds().stream()
                              .map(bound -> " : " + text(bound))
                              .collect(joining()))
              .collect(joining(", ", "<", "> "));
    }

    String parameter(KmValueParameter parameter) {
      KmType element = parameter.getVarargElementType();
      return (element != null ? "vararg " : "")
          + ("`" + parameter.getName() + "`: ")
          + text(element != null ? element : parameter.getType());
    }

    /** Returns a type as source, with a {@code !} after a platform type. */
    String text(KmType type) {
      String name =
          type.getClassifier() instanceof KmClassifier.TypeParameter variable
              ? "T" + variables.stream().map(v -> v.getId()).toList().indexOf(variable.getId())
              : ((KmClassifier.Class) type.getClassifier()).getName().replace('/', '.');
      List<KmTypeProjection> arguments = type.getArguments();
      return name
          + (arguments.isEmpty()
              ? ""
              : arguments.stream().map(this::text).collect(joining(", ", "<", ">")))
          + (type.getFlexibleTypeUpperBound() != null
              ? "!"
              : Attributes.isNullable(type) ? "?" : "");
    }

    private String text(KmTypeProjection argument) {
      return argument.getType() == null
          ? "*"
          : switch (argument.getVariance()) {
                case IN -> "in ";
                case OUT -> "out ";
                case INVARIANT -> "";
              }
              + text(argument.getType());
    }

    /** Returns everything that a caller or an override must get right. */
    @Override
    public String toString() {
      return (scope() + " " + typeParameters())
          + (receiver == null ? "" : text(receiver) + ".")
          + name
          + (parameters == null
              ? ""
              : parameters.stream()
                  .map(p -> parameter(p) + (Attributes.getDeclaresDefaultValue(p) ? " =" : ""))
                  .collect(joining(", ", "(", ")")))
          + (result == null ? "" : ": " + text(result));
    }
  }

  final Map<String, KmClass> classes = new HashMap<>();
  final List<Declaration> declarations = new ArrayList<>();

  KotlinApi(Api api) {
    for (ClassNode type : api.publicClasses()) {
      KotlinClassMetadata metadata = metadata(type);
      if (metadata instanceof KotlinClassMetadata.FileFacade facade) {
        read(type.name, null, facade.getKmPackage());
      } else if (metadata instanceof KotlinClassMetadata.Class described
          && isVisible(Attributes.getVisibility(described.getKmClass()))) {
        KmClass owner = described.getKmClass();
        classes.put(type.name, owner);
        read(type.name, owner, owner);
        owner.getConstructors().forEach(constructor -> read(type.name, owner, constructor));
      }
    }
  }

  private void read(String file, KmClass owner, KmConstructor constructor) {
    Visibility visibility = Attributes.getVisibility(constructor);
    if (isVisible(visibility) && Attributes.getModality(owner) != Modality.SEALED) {
      declarations.add(
          new Declaration(
              file,
              owner,
              "constructor",
              List.of(),
              null,
              constructor.getValueParameters(),
              null,
              traits(visibility, null),
              JvmExtensionsKt.getSignature(constructor)));
    }
  }

  private void read(String file, KmClass owner, KmDeclarationContainer container) {
    boolean closed = owner == null || Attributes.getModality(owner) == Modality.FINAL;
    for (KmFunction function : container.getFunctions()) {
      Visibility visibility = Attributes.getVisibility(function);
      if (isVisible(visibility) && !function.getName().matches("equals|hashCode|toString")) {
        declarations.add(
            new Declaration(
                file,
                owner,
                function.getName(),
                function.getTypeParameters(),
                function.getReceiverParameterType(),
                function.getValueParameters(),
                function.getReturnType(),
                traits(
                    visibility,
                    closed ? null : Attributes.getModality(function),
                    Attributes.isOperator(function) ? "operator" : null,
                    Attributes.isInfix(function) ? "infix" : null,
                    function.getTypeParameters().stream().anyMatch(Attributes::isReified)
                        ? "reified"
                        : null),
                JvmExtensionsKt.getSignature(function)));
      }
    }
    for (KmProperty property : container.getProperties()) {
      Visibility visibility = Attributes.getVisibility(property);
      if (isVisible(visibility)) {
        boolean mutable =
            Attributes.isVar(property) && isVisible(Attributes.getVisibility(property.getSetter()));
        JvmMemberSignature getter = JvmExtensionsKt.getGetterSignature(property);
        declarations.add(
            new Declaration(
                file,
                owner,
                property.getName(),
                List.of(),
                property.getReceiverParameterType(),
                null,
                property.getReturnType(),
                traits(
                    visibility,
                    closed ? null : Attributes.getModality(property),
                    mutable ? "var" : null,
                    Attributes.isConst(property) ? "const" : null),
                getter != null ? getter : JvmExtensionsKt.getFieldSignature(property)));
      }
    }
  }

  /** The modality is null where there can be no subclass for it to matter to. */
  private static List<String> traits(Visibility visibility, Modality modality, String... others) {
    return Stream.concat(
            Stream.of(
                visibility == Visibility.PUBLIC ? "public" : null,
                modality != null && modality != Modality.FINAL ? "open" : null,
                modality != null && modality != Modality.ABSTRACT ? "implemented" : null),
            Stream.of(others))
        .filter(Objects::nonNull)
        .toList();
  }

  private static boolean isVisible(Visibility visibility) {
    return visibility == Visibility.PUBLIC || visibility == Visibility.PROTECTED;
  }

  private static KotlinClassMetadata metadata(ClassNode type) {
    for (AnnotationNode annotation :
        Objects.requireNonNullElse(type.visibleAnnotations, List.<AnnotationNode>of())) {
      if (annotation.desc.equals("Lkotlin/Metadata;")) {
        return KotlinClassMetadata.readStrict(
            JvmMetadataUtil.Metadata(
                (Integer) value(annotation, "k"),
                list(annotation, "mv").mapToInt(Integer.class::cast).toArray(),
                list(annotation, "d1").toArray(String[]::new),
                list(annotation, "d2").toArray(String[]::new),
                null,
                null,
                null));
      }
    }
    return null;
  }

  private static Stream<?> list(AnnotationNode annotation, String name) {
    return value(annotation, name) instanceof List<?> list ? list.stream() : Stream.of();
  }

  private static Object value(AnnotationNode annotation, String name) {
    int index = annotation.values.indexOf(name);
    return index < 0 ? null : annotation.values.get(index + 1);
  }
}
