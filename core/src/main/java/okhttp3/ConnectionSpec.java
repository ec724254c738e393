package okhttp3;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/**
 * The TLS versions and cipher suites that a connection may use, or {@link #CLEARTEXT}. A spec only
 * narrows what the socket has enabled. A client tries its specs in order.
 */
public final class ConnectionSpec {
  // Names, not CipherSuite constants: a client that never uses TLS should not load that class.
  private static final String[] SUITES_BEST_FIRST = {
    "TLS_AES_128_GCM_SHA256",
    "TLS_AES_256_GCM_SHA384",
    "TLS_CHACHA20_POLY1305_SHA256",
    "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
    "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
    "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
    "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
    "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256",
    "TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256",
    "TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA",
    "TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA",
    "TLS_RSA_WITH_AES_128_GCM_SHA256",
    "TLS_RSA_WITH_AES_256_GCM_SHA384",
    "TLS_RSA_WITH_AES_128_CBC_SHA",
    "TLS_RSA_WITH_AES_256_CBC_SHA",
    "SSL_RSA_WITH_3DES_EDE_CBC_SHA",
  };

  /** How many of the suites above are both forward secret and AEAD. */
  private static final int STRONG_SUITES = 9;

  /** TLS 1.3 and 1.2 with only forward-secret AEAD suites. */
  public static final ConnectionSpec RESTRICTED_TLS =
      tls(Arrays.copyOf(SUITES_BEST_FIRST, STRONG_SUITES), "TLSv1.3", "TLSv1.2");

  /** TLS 1.3 and 1.2 with the suites that most servers need. This is the default. */
  public static final ConnectionSpec MODERN_TLS = tls(SUITES_BEST_FIRST, "TLSv1.3", "TLSv1.2");

  /** {@link #MODERN_TLS} plus TLS 1.1 and 1.0, where the platform still enables them. */
  public static final ConnectionSpec COMPATIBLE_TLS =
      tls(SUITES_BEST_FIRST, "TLSv1.3", "TLSv1.2", "TLSv1.1", "TLSv1");

  /** No encryption or authentication, for {@code http:} URLs. */
  public static final ConnectionSpec CLEARTEXT = new ConnectionSpec(false, false, null, null);

  private final boolean encrypted;
  private final boolean extensions;
  final String @Nullable [] suites;
  final String @Nullable [] versions;

  /** Prefer {@link Builder}. A null array allows whatever the socket has enabled. */
  public ConnectionSpec(
      boolean isTls,
      boolean supportsTlsExtensions,
      String @Nullable [] cipherSuites,
      String @Nullable [] tlsVersions) {
    encrypted = isTls;
    extensions = supportsTlsExtensions;
    suites = cipherSuites == null ? null : cipherSuites.clone();
    versions = tlsVersions == null ? null : tlsVersions.clone();
  }

  private static ConnectionSpec tls(String[] suites, String... versions) {
    return new ConnectionSpec(true, true, suites, versions);
  }

  public boolean isTls() {
    return encrypted;
  }

  /** Returns whether the handshake may use ALPN, without which there is no HTTP/2. */
  public boolean supportsTlsExtensions() {
    return extensions;
  }

  /** Returns the allowed suites, best first, or null for all that the socket has enabled. */
  public @Nullable List<CipherSuite> cipherSuites() {
    if (suites == null) {
      return null;
    }
    List<CipherSuite> result = new ArrayList<>(suites.length);
    for (String name : suites) {
      result.add(CipherSuite.forJavaName(name));
    }
    return Collections.unmodifiableList(result);
  }

  /** Returns the allowed versions, or null for all that the socket has enabled. */
  public @Nullable List<TlsVersion> tlsVersions() {
    if (versions == null) {
      return null;
    }
    List<TlsVersion> result = new ArrayList<>(versions.length);
    for (String name : versions) {
      result.add(TlsVersion.forJavaName(name));
    }
    return Collections.unmodifiableList(result);
  }

  /** Returns whether {@code socket} has enabled a version and a suite that this spec allows. */
  public boolean isCompatible(SSLSocket socket) {
    return encrypted
        && (versions == null || shared(versions, socket.getEnabledProtocols()).length > 0)
        && (suites == null || shared(suites, socket.getEnabledCipherSuites()).length > 0);
  }

  /** Disables the versions and suites of {@code socket} that this spec does not allow. */
  void restrict(SSLSocket socket) {
    if (versions != null) {
      socket.setEnabledProtocols(shared(versions, socket.getEnabledProtocols()));
    }
    if (suites != null) {
      socket.setEnabledCipherSuites(shared(suites, socket.getEnabledCipherSuites()));
    }
  }

  /** Returns the names in both, in the order of {@code allowed} and the provider's spelling. */
  private static String[] shared(String[] allowed, String[] enabled) {
    List<String> result = new ArrayList<>();
    for (String wanted : allowed) {
      String key = CipherSuite.keyOf(wanted);
      for (String name : enabled) {
        if (CipherSuite.keyOf(name).equals(key) && !result.contains(name)) {
          result.add(name);
        }
      }
    }
    return result.toArray(new String[0]);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof ConnectionSpec that)) {
      return false;
    }
    if (!encrypted || !that.encrypted) {
      return encrypted == that.encrypted;
    }
    return extensions == that.extensions
        && Arrays.equals(versions, that.versions)
        && Arrays.equals(suites, that.suites);
  }

  @Override
  public int hashCode() {
    return encrypted
        ? Objects.hash(extensions, Arrays.hashCode(versions), Arrays.hashCode(suites))
        : 0;
  }

  @Override
  public String toString() {
    if (!encrypted) {
      return "ConnectionSpec()";
    }
    return ("ConnectionSpec(cipherSuites=" + orAll(cipherSuites()))
        + (", tlsVersions=" + orAll(tlsVersions()))
        + (", supportsTlsExtensions=" + extensions + ")");
  }

  private static String orAll(@Nullable List<?> allowed) {
    return allowed == null ? "[all enabled]" : allowed.toString();
  }

  /** Builds a spec. Every setter refuses a cleartext spec. */
  public static final class Builder {
    private ConnectionSpec draft;

    /** Starts from cleartext, or from TLS with everything enabled but extensions. */
    public Builder(boolean tls) {
      draft = new ConnectionSpec(tls, false, null, null);
    }

    /** Starts from {@code connectionSpec}. */
    public Builder(ConnectionSpec connectionSpec) {
      draft = Objects.requireNonNull(connectionSpec, "connectionSpec");
    }

    /** Allows every suite that the socket has enabled. */
    public Builder allEnabledCipherSuites() {
      return withSuites(null);
    }

    /** Allows only these suites, best first. */
    public Builder cipherSuites(CipherSuite... cipherSuites) {
      return withSuites(
          Arrays.stream(cipherSuites).map(CipherSuite::javaName).toArray(String[]::new));
    }

    /** Allows only the suites with these JSSE names, best first. */
    public Builder cipherSuites(String... cipherSuites) {
      return withSuites(Objects.requireNonNull(cipherSuites, "cipherSuites"));
    }

    /** Allows every version that the socket has enabled. */
    public Builder allEnabledTlsVersions() {
      return withVersions(null);
    }

    /** Allows only these versions. */
    public Builder tlsVersions(TlsVersion... tlsVersions) {
      return withVersions(
          Arrays.stream(tlsVersions).map(TlsVersion::javaName).toArray(String[]::new));
    }

    /** Allows only the versions with these JSSE names. */
    public Builder tlsVersions(String... tlsVersions) {
      return withVersions(Objects.requireNonNull(tlsVersions, "tlsVersions"));
    }

    /** Sets whether the handshake may use ALPN. */
    public Builder supportsTlsExtensions(boolean supportsTlsExtensions) {
      checkSetting("TLS extension", null);
      draft = new ConnectionSpec(true, supportsTlsExtensions, draft.suites, draft.versions);
      return this;
    }

    private Builder withSuites(String @Nullable [] names) {
      checkSetting("cipher suite", names);
      draft = new ConnectionSpec(true, draft.extensions, names, draft.versions);
      return this;
    }

    private Builder withVersions(String @Nullable [] names) {
      checkSetting("TLS version", names);
      draft = new ConnectionSpec(true, draft.extensions, draft.suites, names);
      return this;
    }

    private void checkSetting(String noun, String @Nullable [] names) {
      if (!draft.encrypted) {
        throw new IllegalArgumentException("no " + noun + "s for cleartext connections");
      }
      if (names != null && names.length == 0) {
        throw new IllegalArgumentException("At least one " + noun + " is required");
      }
    }

    public ConnectionSpec build() {
      return draft;
    }
  }
}
