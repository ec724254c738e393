package okhttp3;

import static java.util.Objects.requireNonNull;

import android.content.Context;
import org.jspecify.annotations.NullMarked;

/**
 * Facts about this library. It takes the place of the core's class, which cannot name Android's.
 */
@NullMarked
public final class OkHttp {
  public static final OkHttp INSTANCE = new OkHttp();

  /** The version of OkHttp whose API and behaviour Tern has. Libraries test it for features. */
  public static final String VERSION;

  static {
    // Not a compile-time constant, so that callers read the version that they run on.
    VERSION = "5.5.1";
  }

  private OkHttp() {}

  /** Is never needed: Tern keeps its data in Java resources, which it reads without a context. */
  public void initialize(Context applicationContext) {
    requireNonNull(applicationContext, "applicationContext");
  }
}
