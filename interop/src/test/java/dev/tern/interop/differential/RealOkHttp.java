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

/** Loads test code a second time, linked against the real OkHttp 5 in place of Tern. */
public final class RealOkHttp {
  private static final ClassLoader LOADER = newLoader();

  private RealOkHttp() {}

  /**
   * Returns an instance of {@code probe} that runs on the real OkHttp. The two sides share only the
   * types of the JDK and of {@code dev.tern.testing}, so the probe implements a JDK interface such
   * as {@code Function<String, String>}.
   */
  @SuppressWarnings("unchecked")
  public static <T> T load(Class<? extends T> probe) {
    try {
      var constructor = LOADER.loadClass(probe.getName()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return (T) constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot run " + probe + " on OkHttp", e);
    }
  }

  private static ClassLoader newLoader() {
    List<URL> urls = new ArrayList<>();
    Path folder = Prerequisites.projectRoot().resolve("interop/target/okhttp-5");
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(folder, "*.jar")) {
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    urls.add(RealOkHttp.class.getProtectionDomain().getCodeSource().getLocation());
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
      @Override
      protected Class<?> findClass(String name) throws ClassNotFoundException {
        return name.startsWith("dev.tern.testing.")
            ? Prerequisites.class.getClassLoader().loadClass(name)
            : super.findClass(name);
      }
    };
  }
}
