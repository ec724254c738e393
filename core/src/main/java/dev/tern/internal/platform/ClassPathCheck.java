package dev.tern.internal.platform;

import dev.tern.internal.io.Log;
import org.jspecify.annotations.Nullable;

/** Notices OkHttp's own jar behind Tern's on the class path. */
public final class ClassPathCheck {
  /** OkHttp 3, 4 and 5 have this class. A tool that relocates Tern rewrites the name too. */
  private static final String ONLY_IN_OKHTTP = "okhttp3.internal.http.CallServerInterceptor";

  private ClassPathCheck() {}

  public static void warnOfOkHttp() {
    ClassLoader loader = ClassPathCheck.class.getClassLoader();
    if (!hasOkHttp(loader)) {
      return;
    }
    Object place =
        loader == null ? null : loader.getResource(ONLY_IN_OKHTTP.replace('.', '/') + ".class");
    Log.warn(
        "OkHttp is on the class path beside Tern"
            + (place == null ? "" : " (" + place + ")")
            + ". Both define the okhttp3 classes, so the order of the jars decides which one runs."
            + " Exclude every artifact of the group com.squareup.okhttp3 from your dependencies;"
            + " Tern's docs/migrating.md shows how for Maven and Gradle.",
        null);
  }

  private static boolean hasOkHttp(@Nullable ClassLoader loader) {
    try {
      // Cheaper than getResource, which would search every module of the JDK. A copy in another
      // loader is a host's, as in a plug-in system, and the application cannot remove it.
      return Class.forName(ONLY_IN_OKHTTP, false, loader).getClassLoader() == loader;
    } catch (ClassNotFoundException absent) {
      return false;
    } catch (LinkageError presentButUnusable) {
      return true;
    }
  }
}
