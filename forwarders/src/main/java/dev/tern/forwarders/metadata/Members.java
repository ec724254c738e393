package dev.tern.forwarders.metadata;

import dev.tern.forwarders.metadata.Provenance.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kotlin.metadata.KmConstructor;
import kotlin.metadata.KmFunction;
import kotlin.metadata.KmProperty;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Decides what Kotlin makes of each method of one class: what a table says, or else a function. */
final class Members {
  final List<KmConstructor> constructors = new ArrayList<>();
  final List<KmFunction> functions = new ArrayList<>();
  final List<KmProperty> properties = new ArrayList<>();

  private final ClassNode owner;
  private final Callables callables;
  private final Provenance provenance;
  private final ParameterNames names;
  private final Set<MethodNode> declared = new HashSet<>();

  Members(ClassNode owner, Provenance provenance, ParameterNames names) {
    this.owner = owner;
    this.callables = new Callables(owner, KotlinMetadata.hasField(owner, "INSTANCE"));
    this.provenance = provenance;
    this.names = names;
  }

  void declareFunction(Declaration declaration) {
    String jvmName =
        declaration.name().equals("constructor")
            ? "<init>"
            : Objects.requireNonNullElse(declaration.jvmName(), declaration.name());
    List<MethodNode> overloads = find(jvmName, declaration).toList();
    if (overloads.isEmpty()) {
      throw new IllegalArgumentException(owner.name + " has no " + jvmName + " that fits");
    }
    for (MethodNode method : overloads) {
      add(method, declaration);
      if (!jvmName.equals(declaration.name())) {
        alias(method).ifPresent(alias -> addFallback(alias, method, null));
      }
    }
  }

  /** Declares each method of this name that has no declaration yet, with Java's names. */
  void declareOverloads(String name, boolean asExtension) {
    List<MethodNode> overloads = named(name).filter(this::isLeft).toList();
    if (overloads.isEmpty()) {
      throw new IllegalArgumentException(owner.name + " has no " + name);
    }
    for (MethodNode method : overloads) {
      Declaration plain = Declaration.plain(name, names.of(id(method)));
      add(method, new Declaration("", asExtension, name, plain.parameters(), null, null));
    }
  }

  void declareProperty(Declaration declaration, boolean mutable) {
    String name = declaration.name();
    Optional<MethodNode> getter =
        (declaration.jvmName() != null
                ? Stream.of(declaration.jvmName())
                : Stream.of("get" + capitalized(name), name))
            .flatMap(jvmName -> find(jvmName, declaration))
            .findFirst();
    if (getter.isEmpty()) {
      FieldNode field =
          owner.fields.stream()
              .filter(each -> each.name.equals(name) && isVisible(each.access) && !mutable)
              .findFirst()
              .orElseThrow(() -> new IllegalArgumentException(owner.name + " has no " + name));
      properties.add(Callables.property(field, declaration));
      return;
    }
    Optional<MethodNode> setter = mutable ? setter(name, getter.get()) : Optional.empty();
    if (mutable && setter.isEmpty()) {
      throw new IllegalArgumentException(owner.name + " has no setter of " + name);
    }
    properties.add(callables.property(getter.get(), setter.orElse(null), declaration));
    keepCallable(getter.get(), declaration.result());
    setter.ifPresent(method -> keepCallable(method, null));
  }

  /** Makes a field a compile-time constant, if all that the class does is assign it a literal. */
  void makeConstant(String name) {
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode step : method.instructions) {
        if (step instanceof FieldInsnNode put
            && put.getOpcode() == Opcodes.PUTSTATIC
            && put.name.equals(name)
            && put.getPrevious() instanceof LdcInsnNode literal) {
          owner.fields.stream()
              .filter(f -> f.name.equals(name))
              .forEach(f -> f.value = literal.cst);
          return;
        }
      }
    }
    throw new IllegalArgumentException(owner.name + " assigns no literal to " + name);
  }

  /** Declares a property for each getter that has none yet. */
  void declareBeanProperties() {
    for (MethodNode method : owner.methods) {
      if (method.name.matches("get[A-Z]\\w*") && method.desc.startsWith("()") && isLeft(method)) {
        String name = Character.toLowerCase(method.name.charAt(3)) + method.name.substring(4);
        declareProperty(Declaration.plain(name, List.of()), setter(name, method).isPresent());
      }
    }
  }

  /** Declares the other methods under their own names. Only an object may have static ones. */
  void declareTheRest() {
    for (MethodNode method : owner.methods) {
      boolean isStatic = (method.access & Opcodes.ACC_STATIC) != 0;
      if (isLeft(method) && (!isStatic || callables.isObject()) && !isShortForm(method)) {
        add(method, Declaration.plain(method.name, names.of(id(method))));
      }
    }
  }

  /** Declares a field of this class or the one around it, unless a getter has taken its name. */
  Optional<KmProperty> declareField(FieldNode field) {
    if (properties.stream().anyMatch(property -> property.getName().equals(field.name))) {
      return Optional.empty();
    }
    KmProperty property = Callables.property(field, Declaration.plain(field.name, List.of()));
    properties.add(property);
    return Optional.of(property);
  }

  private void add(MethodNode method, Declaration declaration) {
    declared.add(method);
    if (method.name.equals("<init>")) {
      constructors.add(callables.constructor(method, declaration, defaults(method)));
    } else {
      functions.add(callables.function(method, declaration, defaults(method)));
    }
  }

  /**
   * Lets source that was written for Java classes go on calling an accessor. A subclass could not
   * inherit two declarations of one JVM method, so in an open class that takes an alias.
   */
  private void keepCallable(MethodNode accessor, @Nullable TypeText result) {
    declared.add(accessor);
    boolean isFinal =
        (owner.access & Opcodes.ACC_FINAL) != 0 && (accessor.access & Opcodes.ACC_STATIC) == 0;
    (isFinal ? Optional.of(accessor) : alias(accessor))
        .ifPresent(method -> addFallback(method, accessor, result));
  }

  private void addFallback(MethodNode method, MethodNode original, @Nullable TypeText result) {
    Declaration plain = Declaration.plain(original.name, names.of(id(original)));
    functions.add(
        callables.fallback(
            method, new Declaration("", false, plain.name(), plain.parameters(), result, null)));
  }

  private Optional<MethodNode> alias(MethodNode method) {
    Provenance.Origin origin = new Provenance.Origin(id(method), 0);
    return owner.methods.stream()
        .filter(other -> origin.equals(provenance.origins.get(id(other))))
        .findFirst();
  }

  private Optional<MethodNode> setter(String property, MethodNode getter) {
    String descriptor = Type.getMethodDescriptor(Type.VOID_TYPE, Type.getReturnType(getter.desc));
    return Stream.of("set" + capitalized(property), property)
        .flatMap(this::named)
        .filter(method -> method.desc.equals(descriptor))
        .findFirst();
  }

  private Stream<MethodNode> find(String jvmName, Declaration declaration) {
    // A synthetic constructor is one that supplies defaults.
    return named(jvmName)
        .filter(m -> isVisible(m.access) || !jvmName.equals("<init>"))
        .filter(m -> declaration.fits(Callables.signature(m).parameters()));
  }

  private Stream<MethodNode> named(String jvmName) {
    return owner.methods.stream()
        .filter(
            method ->
                method.name.equals(jvmName) && isVisible(method.access & ~Opcodes.ACC_SYNTHETIC))
        .filter(method -> (method.access & Opcodes.ACC_BRIDGE) == 0);
  }

  private boolean isLeft(MethodNode method) {
    return isVisible(method.access)
        && !declared.contains(method)
        && method.name.matches("<init>|\\w+")
        && !(method.name + method.desc)
            .matches("(toString|hashCode)\\(\\).*|equals\\(Ljava/lang/Object;\\)Z");
  }

  /** Whether the method is Java's way to omit arguments that have defaults in a longer one. */
  private boolean isShortForm(MethodNode method) {
    int count = Type.getArgumentCount(method.desc);
    return named(method.name)
        .filter(other -> other != method && isVisible(other.access))
        .filter(other -> id(other).parameters().startsWith(id(method).parameters()))
        .anyMatch(
            longer ->
                IntStream.range(count, Callables.signature(longer).parameters().size())
                    .allMatch(defaults(longer)::contains));
  }

  private Set<Integer> defaults(MethodNode method) {
    String descriptor = method.desc.replace(Callables.MARKER, "");
    return provenance.defaults.getOrDefault(
        Method.of(owner.name, method.name, descriptor), Set.of());
  }

  private Method id(MethodNode method) {
    return Method.of(owner.name, method.name, method.desc);
  }

  static boolean isVisible(int access) {
    return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0
        && (access & Opcodes.ACC_SYNTHETIC) == 0;
  }

  static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }
}
