package dev.tern.dex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.Socket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Holds GraalVM's reachability metadata against the files and the bytecode of the jars. */
class NativeImageTest {
  private record Resources(Includes resources) {}

  private record Includes(List<Include> includes) {}

  private record Include(String pattern) {}

  private record Condition(String typeReachable) {}

  private record Member(String name, List<String> parameterTypes) {}

  private record Entry(
      Condition condition, String name, List<Member> methods, List<Member> fields) {
    @Override
    public List<Member> methods() {
      return methods == null ? List.of() : methods;
    }

    @Override
    public List<Member> fields() {
      return fields == null ? List.of() : fields;
    }
  }

  /** A reflective call, with the last string that was loaded before it. */
  private record Lookup(String method, String text) {}

  private static final String REFLECTIVE =
      "java/lang/Class\\.(forName|newInstance|get(Declared)?(Method|Field|Constructor)s?)"
          + "|java/lang/ClassLoader\\.loadClass|.*FieldUpdater\\.newUpdater"
          + "|java/lang/invoke/MethodHandles\\$Lookup\\.find.*|java/util/ServiceLoader\\.load"
          + "|java/lang/reflect/Proxy\\.newProxyInstance|java/util/ResourceBundle\\.getBundle";

  /** These look for OkHttp, or for code compiled against 3.14. Finding nothing is usual. */
  private static final Set<String> PROBES =
      Set.of("dev.tern.internal.platform.ClassPathCheck", "okhttp3.mockwebserver.MockResponse");

  private static final Map<String, byte[]> FILES = new TreeMap<>();
  private static final List<Entry> ENTRIES = new ArrayList<>();

  @BeforeAll
  static void readTheJars() throws IOException {
    for (Path jar : Jars.KOTLIN.tern()) {
      FILES.putAll(Jars.read(jar));
    }
    metadata(FILES, "reflect", Entry[].class).forEach(list -> ENTRIES.addAll(List.of(list)));
  }

  @Test
  void eachJarListsItsResourcesAndNoOthers() throws IOException {
    List<String> seen = new ArrayList<>();
    for (Path jar : DexTest.everyJar().toList()) {
      Map<String, byte[]> files = Jars.read(jar);
      List<String> resources =
          files.keySet().stream().filter(name -> !name.matches("META-INF/.*|.*\\.class")).toList();
      List<String> patterns =
          metadata(files, "resource", Resources.class).stream()
              .flatMap(file -> file.resources().includes().stream())
              .map(Include::pattern)
              .toList();

      assertThat(resources).allMatch(name -> patterns.stream().anyMatch(name::matches));
      assertThat(patterns).allMatch(it -> resources.stream().anyMatch(name -> name.matches(it)));
      seen.addAll(resources);
    }
    assertThat(seen).contains("dev/tern/internal/url/public-suffixes.txt");
  }

  @Test
  void everyReflectiveCallIsCovered() {
    Map<String, List<Lookup>> uses = new TreeMap<>();
    FILES.forEach(
        (name, bytes) -> {
          if (name.endsWith(".class")) {
            uses.put(name.replaceFirst("\\.class$", "").replace('/', '.'), lookups(bytes));
          }
        });
    uses.keySet().removeAll(PROBES);
    uses.values().removeIf(lookups -> lookups.isEmpty() || areForAndroid(lookups));

    assertThat(uses).containsKey("dev.tern.internal.io.Alarm");
    uses.forEach(
        (user, lookups) -> {
          List<Entry> entries =
              ENTRIES.stream().filter(it -> it.condition().typeReachable().equals(user)).toList();
          assertThat(lookups)
              .as("the reflection in " + user)
              .allMatch(lookup -> entries.stream().anyMatch(entry -> covers(entry, lookup)));
        });
  }

  @Test
  void theSocketMethodThatHttp2DependsOnIsCovered() throws Exception {
    try (Socket socket = SSLSocketFactory.getDefault().createSocket()) {
      Method getter = socket.getClass().getMethod("getApplicationProtocol");

      assertThat(ENTRIES)
          .filteredOn(entry -> entry.name().equals(getter.getDeclaringClass().getName()))
          .flatMap(Entry::methods)
          .contains(new Member(getter.getName(), List.of()));
    }
  }

  @Test
  void everyEntryNamesWhatExists() throws Exception {
    List<URL> path = new ArrayList<>();
    for (Path jar : Jars.KOTLIN.all()) {
      path.add(jar.toUri().toURL());
    }
    assertThat(ENTRIES).isNotEmpty();
    try (URLClassLoader loader =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (Entry entry : ENTRIES) {
        loader.loadClass(entry.condition().typeReachable());
        Class<?> type = loader.loadClass(entry.name());
        for (Member field : entry.fields()) {
          assertThat(type).hasDeclaredFields(field.name());
        }
        for (Member method : entry.methods()) {
          Class<?>[] parameters = new Class<?>[method.parameterTypes().size()];
          for (int i = 0; i < parameters.length; i++) {
            parameters[i] = loader.loadClass(method.parameterTypes().get(i));
          }
          assertThat(
                  method.name().equals("<init>")
                      ? type.getDeclaredConstructor(parameters)
                      : type.getDeclaredMethod(method.name(), parameters))
              .isNotNull();
        }
      }
    }
  }

  private static boolean covers(Entry entry, Lookup lookup) {
    List<String> methods = entry.methods().stream().map(Member::name).toList();
    return switch (lookup.method()) {
      case "forName", "loadClass" -> entry.name().equals(lookup.text());
      case "getConstructor", "getDeclaredConstructor" ->
          entry.name().equals(lookup.text()) && methods.contains("<init>");
      case "getMethod", "getDeclaredMethod" ->
          lookup.text() == null ? !methods.isEmpty() : methods.contains(lookup.text());
      case "newUpdater", "getField", "getDeclaredField" ->
          entry.fields().contains(new Member(lookup.text(), null));
      default -> false;
    };
  }

  private static boolean areForAndroid(List<Lookup> lookups) {
    List<Lookup> classes = lookups.stream().filter(it -> it.method().equals("forName")).toList();
    return !classes.isEmpty()
        && classes.stream().allMatch(it -> String.valueOf(it.text()).startsWith("android."));
  }

  private static List<Lookup> lookups(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    List<Lookup> lookups = new ArrayList<>();
    for (MethodNode method : type.methods) {
      String text = null;
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof LdcInsnNode load && load.cst instanceof String constant) {
          text = constant;
        } else if (instruction instanceof MethodInsnNode call
            && (call.owner + "." + call.name).matches(REFLECTIVE)) {
          lookups.add(new Lookup(call.name, text));
        }
      }
    }
    return lookups;
  }

  private static <T> List<T> metadata(Map<String, byte[]> files, String kind, Class<T> type) {
    return files.keySet().stream()
        .filter(name -> name.matches("META-INF/native-image/.*/" + kind + "-config\\.json"))
        .map(name -> new Gson().fromJson(new String(files.get(name), UTF_8), type))
        .toList();
  }
}
