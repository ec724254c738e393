package dev.tern.forwarders.metadata;

import dev.tern.forwarders.metadata.Provenance.Method;
import dev.tern.forwarders.metadata.Provenance.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import kotlin.Metadata;
import kotlin.metadata.Attributes;
import kotlin.metadata.KmPackage;
import kotlin.metadata.jvm.JvmExtensionsKt;
import kotlin.metadata.jvm.JvmMetadataVersion;
import kotlin.metadata.jvm.KmModule;
import kotlin.metadata.jvm.KmPackageParts;
import kotlin.metadata.jvm.KotlinClassMetadata;
import kotlin.metadata.jvm.KotlinModuleMetadata;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypeReference;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeAnnotationNode;

/**
 * Gives {@code kotlin.Metadata} to the classes of OkHttp's API in one module, and to any others
 * that its table names. The table's grammar is in this module's README.
 */
public final class KotlinMetadata {
  /** A compiler reads every older version, and nothing here needs a newer one. */
  private static final JvmMetadataVersion VERSION = new JvmMetadataVersion(1, 6, 0);

  /** These say that the present JVM backend made the class, with a stable binary interface. */
  private static final int FLAGS = 1 << 4 | 1 << 5;

  private final Map<String, ClassNode> classes = new TreeMap<>();
  private final Map<String, Members> members = new TreeMap<>();
  private final Set<String> files = new HashSet<>();
  private final Set<String> sealed = new HashSet<>();
  private final Set<String> changed = new TreeSet<>();
  private final Provenance provenance;
  private final ParameterNames names;
  private @Nullable Members current;

  public KotlinMetadata(Map<String, byte[]> jar, List<Path> sources, Provenance provenance)
      throws IOException {
    this.provenance = provenance;
    this.names = new ParameterNames(sources, provenance);
    jar.forEach(
        (file, bytes) -> {
          if (file.endsWith(".class")) {
            ClassNode type = new ClassNode();
            new ClassReader(bytes).accept(type, 0);
            classes.put(type.name, type);
          }
        });
    provenance.origins.forEach(this::copyNullness);
    for (ClassNode type : classes.values()) {
      if (type.name.matches("(okhttp3|mockwebserver3)/(?!(.*/)?internal/)[^$]*")) {
        include(type);
      }
    }
  }

  /** Applies one entry of the table. */
  public void declare(String keyword, String text) {
    switch (keyword) {
      case "class" -> select(text);
      case "sealed" -> sealed.add(select(text));
      case "file" -> files.add(select(text));
      case "fun" -> current().declareFunction(Declaration.parse(text));
      case "functions", "extensions" -> {
        for (String name : text.split(" ", -1)) {
          current().declareOverloads(name, keyword.equals("extensions"));
        }
      }
      case "const" -> current().makeConstant(text);
      case "getters" -> current().declareBeanProperties();
      case "val", "var" -> {
        for (String each : text.matches("[\\w ]+") ? text.split(" ", -1) : new String[] {text}) {
          current().declareProperty(Declaration.parse(each), keyword.equals("var"));
        }
      }
      default -> throw new IllegalArgumentException("unknown keyword " + keyword);
    }
  }

  /** Returns the files that the metadata changes or adds. */
  public Map<String, byte[]> write(String moduleName) {
    KmModule module = new KmModule();
    members.forEach(
        (name, each) -> {
          ClassNode type = Objects.requireNonNull(classes.get(name));
          if (files.contains(name)) {
            KmPackage file = new KmPackage();
            file.getFunctions().addAll(each.functions);
            file.getProperties().addAll(each.properties);
            JvmExtensionsKt.setModuleName(file, moduleName);
            annotate(type, new KotlinClassMetadata.FileFacade(file, VERSION, FLAGS).write());
            module
                .getPackageParts()
                .computeIfAbsent(
                    name.substring(0, name.lastIndexOf('/')).replace('/', '.'),
                    unused -> new KmPackageParts(new ArrayList<>(), new TreeMap<>()))
                .getFileFacades()
                .add(name);
          } else {
            var described = new ClassShape(type, classes).describe(each, sealed.contains(name));
            JvmExtensionsKt.setModuleName(described, moduleName);
            annotate(type, new KotlinClassMetadata.Class(described, VERSION, FLAGS).write());
          }
          if (each.functions.stream().anyMatch(Attributes::isInline)) {
            InlineHosts.lower(type, classes.values()).forEach(mate -> changed.add(mate.name));
          }
        });
    Map<String, byte[]> written = new TreeMap<>();
    for (String name : changed) {
      ClassWriter writer = new ClassWriter(0);
      Objects.requireNonNull(classes.get(name)).accept(writer);
      written.put(name + ".class", writer.toByteArray());
    }
    if (!files.isEmpty()) {
      written.put(
          "META-INF/" + moduleName + ".kotlin_module",
          new KotlinModuleMetadata(module, VERSION).write());
    }
    return written;
  }

  private String select(String className) {
    String name = className.replace('.', '/');
    ClassNode type = classes.get(name);
    if (type != null) {
      include(type);
    }
    current = members.get(name);
    if (current == null) {
      throw new IllegalArgumentException("there is no public class " + className);
    }
    return name;
  }

  private Members current() {
    if (current == null) {
      throw new IllegalArgumentException("no class has been named");
    }
    return current;
  }

  /** Kotlin uses a Java annotation as it is. A class that it takes for its own takes its nested. */
  private void include(ClassNode type) {
    if (ClassShape.isDescribable(type) && !members.containsKey(type.name)) {
      members.put(type.name, new Members(type, provenance, names));
      new ClassShape(type, classes).nested().forEach(this::include);
    }
  }

  /** A forwarder's parameters and result may be null where those of its target may. */
  private void copyNullness(Method forwarder, Origin origin) {
    MethodNode to = find(forwarder).orElseThrow();
    List<TypeAnnotationNode> annotations =
        find(origin.method()).map(from -> from.visibleTypeAnnotations).orElse(List.of());
    for (TypeAnnotationNode annotation : annotations) {
      TypeReference place = new TypeReference(annotation.typeRef);
      if (place.getSort() == TypeReference.METHOD_FORMAL_PARAMETER) {
        int index = place.getFormalParameterIndex() - origin.skipped();
        if (index < 0) {
          continue;
        }
        place = TypeReference.newFormalParameterReference(index);
      }
      to.visitTypeAnnotation(place.getValue(), annotation.typePath, annotation.desc, true);
    }
  }

  private Optional<MethodNode> find(Method method) {
    return Optional.ofNullable(classes.get(method.owner())).stream()
        .flatMap(type -> type.methods.stream())
        .filter(each -> (each.access & Opcodes.ACC_BRIDGE) == 0)
        .filter(each -> Method.of(method.owner(), each.name, each.desc).equals(method))
        .findFirst();
  }

  private void annotate(ClassNode type, Metadata metadata) {
    AnnotationVisitor annotation = type.visitAnnotation("Lkotlin/Metadata;", true);
    annotation.visit("mv", metadata.mv());
    annotation.visit("k", metadata.k());
    annotation.visit("xi", metadata.xi());
    addStrings(annotation.visitArray("d1"), metadata.d1());
    addStrings(annotation.visitArray("d2"), metadata.d2());
    changed.add(type.name);
  }

  private static void addStrings(AnnotationVisitor array, String[] strings) {
    for (String string : strings) {
      array.visit(null, string);
    }
  }

  static boolean hasField(ClassNode type, String name) {
    return type.fields.stream().anyMatch(f -> f.name.equals(name) && Members.isVisible(f.access));
  }
}
