package dev.tern.interop.differential;

import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Loads test code a second time, linked against the real OkHttp in place of Tern. */
public final class RealOkHttp {
  private static final Map<Integer, ClassLoader> LOADERS = new ConcurrentHashMap<>();

  private RealOkHttp() {}

  /**
   * Returns an instance of {@code probe} that runs on the real OkHttp 5. The two sides share only
   * the types of the JDK, of {@code dev.tern.testing} and of {@code parity.model}, so the probe
   * implements an interface such as {@code Function<String, String>}.
   */
  public static <T> T load(Class<? extends T> probe) {
    return load(5, probe);
  }

  /** Returns an instance of {@code probe} that runs on the core of OkHttp 3, 4 or 5. */
  @SuppressWarnings("unchecked")
  public static <T> T load(int major, Class<? extends T> probe) {
    try {
      ClassLoader loader = LOADERS.computeIfAbsent(major, RealOkHttp::newLoader);
      var constructor = loader.loadClass(probe.getName()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (T) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot run " + probe + " on OkHttp", e);
    }
  }

  private static List<URL> jars(int major, String glob) {
    List<URL> urls = new ArrayList<>();
    Path folder = Prerequisites.projectRoot().resolve("interop/target/okhttp-" + major);
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, glob)) {
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return urls;
  }

  private static ClassLoader newLoader(int major) {
    List<URL> urls = jars(major, "*.jar");
    if (major < 5) {
      urls.addAll(jars(5, "{okio,kotlin}-*.jar"));
    }
    urls.add(RealOkHttp.class.getProtectionDomain().getCodeSource().getLocation());
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.startsWith("dev.tern.testing.")
                || name.startsWith("dev.tern.interop.parity.model.")
            ? Prerequisites.class.getClassLoader().loadClass(name)
            : super.findClass(name);
      }
    };
  }
}
