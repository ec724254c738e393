package okhttp3;

/** Facts about this library. */
public final class OkHttp {
  public static final OkHttp INSTANCE = new OkHttp();

  /** The version of OkHttp whose API and behaviour Tern has. Libraries test it for features. */
  public static final String VERSION;

  static {
    // Not a compile-time constant, so that callers read the version that they run on.
    VERSION = "5.5.1";
  }

  private OkHttp() {}
}
