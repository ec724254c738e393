package dev.tern.dex;

import com.android.tools.r8.ClassFileResourceProvider;
import com.android.tools.r8.ProgramResource;
import com.android.tools.r8.origin.Origin;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectInputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.codehaus.mojo.animal_sniffer.Clazz;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Stands in for {@code android.jar}, which Maven does not serve: the JDK's classes, without the
 * public ones that Android 8 lacks.
 */
final class AndroidClasses implements ClassFileResourceProvider {
  static final int MIN_API = 26;
  private static final Pattern CLASS_NAME = Pattern.compile("L([^;]+);");
  static final AndroidClasses INSTANCE = new AndroidClasses();

  /** Android's build supplies this one, and turns its uses into classes. */
  private static final String LAMBDAS = "java/lang/invoke/LambdaMetafactory";

  private final Map<String, byte[]> classes = new HashMap<>();

  private AndroidClasses() {
    try {
      Set<String> onAndroid = namesOnAndroid();
      for (String module : List.of("java.base", "java.logging")) {
        Path root = FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules", module);
        try (Stream<Path> files = Files.walk(root)) {
          for (Path file : files.filter(it -> isJavaClass(root.relativize(it))).toList()) {
            ClassReader type = new ClassReader(Files.readAllBytes(file));
            if (onAndroid.contains(type.getClassName()) || !Modifier.isPublic(type.getAccess())) {
              classes.put("L" + type.getClassName() + ";", stub(type, onAndroid));
            }
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Leaves out the code, and whatever names a class that Android lacks. */
  private static byte[] stub(ClassReader reader, Set<String> onAndroid) {
    ClassNode type = new ClassNode();
    reader.accept(type, ClassReader.SKIP_CODE);
    Predicate<String> namesAbsent =
        descriptor ->
            CLASS_NAME
                .matcher(descriptor)
                .results()
                .anyMatch(it -> !onAndroid.contains(it.group(1)));
    type.interfaces.retainAll(onAndroid);
    type.fields.removeIf(field -> namesAbsent.test(field.desc));
    type.methods.removeIf(method -> namesAbsent.test(method.desc));
    type.methods.forEach(method -> method.exceptions.retainAll(onAndroid));
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }

  private static boolean isJavaClass(Path file) {
    return file.toString().matches("javax?/.*\\.class");
  }

  private static Set<String> namesOnAndroid() throws IOException {
    Set<String> names = new HashSet<>(Set.of(LAMBDAS));
    try (InputStream file = Files.newInputStream(Jars.library("gummy-bears-api-26.signature"));
        ObjectInputStream in = new ObjectInputStream(new GZIPInputStream(file))) {
      while (in.readObject() instanceof Clazz type) {
        names.add(type.getName());
      }
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
    return names;
  }

  @Override
  public Set<String> getClassDescriptors() {
    return classes.keySet();
  }

  @Override
  public ProgramResource getProgramResource(String descriptor) {
    byte[] bytes = classes.get(descriptor);
    return bytes == null
        ? null
        : ProgramResource.fromBytes(
            Origin.unknown(), ProgramResource.Kind.CF, bytes, Set.of(descriptor));
  }
}
