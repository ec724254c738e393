package okhttp3;

/** A version of the TLS protocol, newest first. */
public enum TlsVersion {
  TLS_1_3("TLSv1.3"),
  TLS_1_2("TLSv1.2"),
  TLS_1_1("TLSv1.1"),
  TLS_1_0("TLSv1"),
  SSL_3_0("SSLv3");

  private final String standardName;

  TlsVersion(String standardName) {
    this.standardName = standardName;
  }

  /**
   * Returns the version that JSSE calls {@code javaName}, such as {@code TLSv1.3}.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static TlsVersion forJavaName(String javaName) {
    for (TlsVersion version : values()) {
      if (javaName.equals(version.standardName)) {
        return version;
      }
    }
    throw new IllegalArgumentException("Unexpected TLS version: " + javaName);
  }

  /** Returns JSSE's name for this version. */
  public String javaName() {
    return standardName;
  }
}
