package okhttp3;

import java.util.concurrent.ConcurrentHashMap;

/**
 * A TLS cipher suite. The constants carry the names of IANA's registry. There is one instance for
 * each suite, so {@code ==} compares them. Which suites work depends on the platform.
 */
public final class CipherSuite {
  private static final ConcurrentHashMap<String, CipherSuite> KNOWN = new ConcurrentHashMap<>(256);

  public static final CipherSuite TLS_AES_128_CCM_8_SHA256 =
      forJavaName("TLS_AES_128_CCM_8_SHA256");
  public static final CipherSuite TLS_AES_128_CCM_SHA256 = forJavaName("TLS_AES_128_CCM_SHA256");
  public static final CipherSuite TLS_AES_128_GCM_SHA256 = forJavaName("TLS_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_AES_256_GCM_SHA384 = forJavaName("TLS_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_CHACHA20_POLY1305_SHA256 =
      forJavaName("TLS_CHACHA20_POLY1305_SHA256");
  public static final CipherSuite TLS_DHE_DSS_EXPORT_WITH_DES40_CBC_SHA =
      forJavaName("SSL_DHE_DSS_EXPORT_WITH_DES40_CBC_SHA");
  public static final CipherSuite TLS_DHE_DSS_WITH_3DES_EDE_CBC_SHA =
      forJavaName("SSL_DHE_DSS_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_DHE_DSS_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_DHE_DSS_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_DHE_DSS_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_DHE_DSS_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_DHE_DSS_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_DHE_DSS_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_DHE_DSS_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_DHE_DSS_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_DHE_DSS_WITH_AES_256_CBC_SHA256 =
      forJavaName("TLS_DHE_DSS_WITH_AES_256_CBC_SHA256");
  public static final CipherSuite TLS_DHE_DSS_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_DHE_DSS_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_DHE_DSS_WITH_CAMELLIA_128_CBC_SHA =
      forJavaName("TLS_DHE_DSS_WITH_CAMELLIA_128_CBC_SHA");
  public static final CipherSuite TLS_DHE_DSS_WITH_CAMELLIA_256_CBC_SHA =
      forJavaName("TLS_DHE_DSS_WITH_CAMELLIA_256_CBC_SHA");
  public static final CipherSuite TLS_DHE_DSS_WITH_DES_CBC_SHA =
      forJavaName("SSL_DHE_DSS_WITH_DES_CBC_SHA");
  public static final CipherSuite TLS_DHE_RSA_EXPORT_WITH_DES40_CBC_SHA =
      forJavaName("SSL_DHE_RSA_EXPORT_WITH_DES40_CBC_SHA");
  public static final CipherSuite TLS_DHE_RSA_WITH_3DES_EDE_CBC_SHA =
      forJavaName("SSL_DHE_RSA_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_DHE_RSA_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_DHE_RSA_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_DHE_RSA_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_DHE_RSA_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_DHE_RSA_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_DHE_RSA_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_DHE_RSA_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_DHE_RSA_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_DHE_RSA_WITH_AES_256_CBC_SHA256 =
      forJavaName("TLS_DHE_RSA_WITH_AES_256_CBC_SHA256");
  public static final CipherSuite TLS_DHE_RSA_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_DHE_RSA_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_DHE_RSA_WITH_CAMELLIA_128_CBC_SHA =
      forJavaName("TLS_DHE_RSA_WITH_CAMELLIA_128_CBC_SHA");
  public static final CipherSuite TLS_DHE_RSA_WITH_CAMELLIA_256_CBC_SHA =
      forJavaName("TLS_DHE_RSA_WITH_CAMELLIA_256_CBC_SHA");
  public static final CipherSuite TLS_DHE_RSA_WITH_CHACHA20_POLY1305_SHA256 =
      forJavaName("TLS_DHE_RSA_WITH_CHACHA20_POLY1305_SHA256");
  public static final CipherSuite TLS_DHE_RSA_WITH_DES_CBC_SHA =
      forJavaName("SSL_DHE_RSA_WITH_DES_CBC_SHA");
  public static final CipherSuite TLS_DH_anon_EXPORT_WITH_DES40_CBC_SHA =
      forJavaName("SSL_DH_anon_EXPORT_WITH_DES40_CBC_SHA");
  public static final CipherSuite TLS_DH_anon_EXPORT_WITH_RC4_40_MD5 =
      forJavaName("SSL_DH_anon_EXPORT_WITH_RC4_40_MD5");
  public static final CipherSuite TLS_DH_anon_WITH_3DES_EDE_CBC_SHA =
      forJavaName("SSL_DH_anon_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_DH_anon_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_DH_anon_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_DH_anon_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_DH_anon_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_DH_anon_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_DH_anon_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_DH_anon_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_DH_anon_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_DH_anon_WITH_AES_256_CBC_SHA256 =
      forJavaName("TLS_DH_anon_WITH_AES_256_CBC_SHA256");
  public static final CipherSuite TLS_DH_anon_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_DH_anon_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_DH_anon_WITH_DES_CBC_SHA =
      forJavaName("SSL_DH_anon_WITH_DES_CBC_SHA");
  public static final CipherSuite TLS_DH_anon_WITH_RC4_128_MD5 =
      forJavaName("SSL_DH_anon_WITH_RC4_128_MD5");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_3DES_EDE_CBC_SHA =
      forJavaName("TLS_ECDHE_ECDSA_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA384 =
      forJavaName("TLS_ECDHE_ECDSA_WITH_AES_256_CBC_SHA384");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256 =
      forJavaName("TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_NULL_SHA =
      forJavaName("TLS_ECDHE_ECDSA_WITH_NULL_SHA");
  public static final CipherSuite TLS_ECDHE_ECDSA_WITH_RC4_128_SHA =
      forJavaName("TLS_ECDHE_ECDSA_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_ECDHE_PSK_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_ECDHE_PSK_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_PSK_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_ECDHE_PSK_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_PSK_WITH_CHACHA20_POLY1305_SHA256 =
      forJavaName("TLS_ECDHE_PSK_WITH_CHACHA20_POLY1305_SHA256");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA =
      forJavaName("TLS_ECDHE_RSA_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA384 =
      forJavaName("TLS_ECDHE_RSA_WITH_AES_256_CBC_SHA384");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256 =
      forJavaName("TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_NULL_SHA =
      forJavaName("TLS_ECDHE_RSA_WITH_NULL_SHA");
  public static final CipherSuite TLS_ECDHE_RSA_WITH_RC4_128_SHA =
      forJavaName("TLS_ECDHE_RSA_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_3DES_EDE_CBC_SHA =
      forJavaName("TLS_ECDH_ECDSA_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_ECDH_ECDSA_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_ECDH_ECDSA_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_ECDH_ECDSA_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_ECDH_ECDSA_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_AES_256_CBC_SHA384 =
      forJavaName("TLS_ECDH_ECDSA_WITH_AES_256_CBC_SHA384");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_ECDH_ECDSA_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_NULL_SHA =
      forJavaName("TLS_ECDH_ECDSA_WITH_NULL_SHA");
  public static final CipherSuite TLS_ECDH_ECDSA_WITH_RC4_128_SHA =
      forJavaName("TLS_ECDH_ECDSA_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_ECDH_RSA_WITH_3DES_EDE_CBC_SHA =
      forJavaName("TLS_ECDH_RSA_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_ECDH_RSA_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_ECDH_RSA_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_ECDH_RSA_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_ECDH_RSA_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_ECDH_RSA_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_ECDH_RSA_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_ECDH_RSA_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_ECDH_RSA_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_ECDH_RSA_WITH_AES_256_CBC_SHA384 =
      forJavaName("TLS_ECDH_RSA_WITH_AES_256_CBC_SHA384");
  public static final CipherSuite TLS_ECDH_RSA_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_ECDH_RSA_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_ECDH_RSA_WITH_NULL_SHA =
      forJavaName("TLS_ECDH_RSA_WITH_NULL_SHA");
  public static final CipherSuite TLS_ECDH_RSA_WITH_RC4_128_SHA =
      forJavaName("TLS_ECDH_RSA_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_ECDH_anon_WITH_3DES_EDE_CBC_SHA =
      forJavaName("TLS_ECDH_anon_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_ECDH_anon_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_ECDH_anon_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_ECDH_anon_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_ECDH_anon_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_ECDH_anon_WITH_NULL_SHA =
      forJavaName("TLS_ECDH_anon_WITH_NULL_SHA");
  public static final CipherSuite TLS_ECDH_anon_WITH_RC4_128_SHA =
      forJavaName("TLS_ECDH_anon_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_EMPTY_RENEGOTIATION_INFO_SCSV =
      forJavaName("TLS_EMPTY_RENEGOTIATION_INFO_SCSV");
  public static final CipherSuite TLS_FALLBACK_SCSV = forJavaName("TLS_FALLBACK_SCSV");
  public static final CipherSuite TLS_KRB5_EXPORT_WITH_DES_CBC_40_MD5 =
      forJavaName("TLS_KRB5_EXPORT_WITH_DES_CBC_40_MD5");
  public static final CipherSuite TLS_KRB5_EXPORT_WITH_DES_CBC_40_SHA =
      forJavaName("TLS_KRB5_EXPORT_WITH_DES_CBC_40_SHA");
  public static final CipherSuite TLS_KRB5_EXPORT_WITH_RC4_40_MD5 =
      forJavaName("TLS_KRB5_EXPORT_WITH_RC4_40_MD5");
  public static final CipherSuite TLS_KRB5_EXPORT_WITH_RC4_40_SHA =
      forJavaName("TLS_KRB5_EXPORT_WITH_RC4_40_SHA");
  public static final CipherSuite TLS_KRB5_WITH_3DES_EDE_CBC_MD5 =
      forJavaName("TLS_KRB5_WITH_3DES_EDE_CBC_MD5");
  public static final CipherSuite TLS_KRB5_WITH_3DES_EDE_CBC_SHA =
      forJavaName("TLS_KRB5_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_KRB5_WITH_DES_CBC_MD5 =
      forJavaName("TLS_KRB5_WITH_DES_CBC_MD5");
  public static final CipherSuite TLS_KRB5_WITH_DES_CBC_SHA =
      forJavaName("TLS_KRB5_WITH_DES_CBC_SHA");
  public static final CipherSuite TLS_KRB5_WITH_RC4_128_MD5 =
      forJavaName("TLS_KRB5_WITH_RC4_128_MD5");
  public static final CipherSuite TLS_KRB5_WITH_RC4_128_SHA =
      forJavaName("TLS_KRB5_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_PSK_WITH_3DES_EDE_CBC_SHA =
      forJavaName("TLS_PSK_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_PSK_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_PSK_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_PSK_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_PSK_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_PSK_WITH_RC4_128_SHA =
      forJavaName("TLS_PSK_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_RSA_EXPORT_WITH_DES40_CBC_SHA =
      forJavaName("SSL_RSA_EXPORT_WITH_DES40_CBC_SHA");
  public static final CipherSuite TLS_RSA_EXPORT_WITH_RC4_40_MD5 =
      forJavaName("SSL_RSA_EXPORT_WITH_RC4_40_MD5");
  public static final CipherSuite TLS_RSA_WITH_3DES_EDE_CBC_SHA =
      forJavaName("SSL_RSA_WITH_3DES_EDE_CBC_SHA");
  public static final CipherSuite TLS_RSA_WITH_AES_128_CBC_SHA =
      forJavaName("TLS_RSA_WITH_AES_128_CBC_SHA");
  public static final CipherSuite TLS_RSA_WITH_AES_128_CBC_SHA256 =
      forJavaName("TLS_RSA_WITH_AES_128_CBC_SHA256");
  public static final CipherSuite TLS_RSA_WITH_AES_128_GCM_SHA256 =
      forJavaName("TLS_RSA_WITH_AES_128_GCM_SHA256");
  public static final CipherSuite TLS_RSA_WITH_AES_256_CBC_SHA =
      forJavaName("TLS_RSA_WITH_AES_256_CBC_SHA");
  public static final CipherSuite TLS_RSA_WITH_AES_256_CBC_SHA256 =
      forJavaName("TLS_RSA_WITH_AES_256_CBC_SHA256");
  public static final CipherSuite TLS_RSA_WITH_AES_256_GCM_SHA384 =
      forJavaName("TLS_RSA_WITH_AES_256_GCM_SHA384");
  public static final CipherSuite TLS_RSA_WITH_CAMELLIA_128_CBC_SHA =
      forJavaName("TLS_RSA_WITH_CAMELLIA_128_CBC_SHA");
  public static final CipherSuite TLS_RSA_WITH_CAMELLIA_256_CBC_SHA =
      forJavaName("TLS_RSA_WITH_CAMELLIA_256_CBC_SHA");
  public static final CipherSuite TLS_RSA_WITH_DES_CBC_SHA =
      forJavaName("SSL_RSA_WITH_DES_CBC_SHA");
  public static final CipherSuite TLS_RSA_WITH_NULL_MD5 = forJavaName("SSL_RSA_WITH_NULL_MD5");
  public static final CipherSuite TLS_RSA_WITH_NULL_SHA = forJavaName("SSL_RSA_WITH_NULL_SHA");
  public static final CipherSuite TLS_RSA_WITH_NULL_SHA256 =
      forJavaName("TLS_RSA_WITH_NULL_SHA256");
  public static final CipherSuite TLS_RSA_WITH_RC4_128_MD5 =
      forJavaName("SSL_RSA_WITH_RC4_128_MD5");
  public static final CipherSuite TLS_RSA_WITH_RC4_128_SHA =
      forJavaName("SSL_RSA_WITH_RC4_128_SHA");
  public static final CipherSuite TLS_RSA_WITH_SEED_CBC_SHA =
      forJavaName("TLS_RSA_WITH_SEED_CBC_SHA");

  private final String name;

  private CipherSuite(String name) {
    this.name = name;
  }

  /**
   * Returns the suite that a TLS provider calls {@code javaName}, which need not be among the
   * constants. The prefixes {@code SSL_} and {@code TLS_} are interchangeable.
   */
  public static CipherSuite forJavaName(String javaName) {
    CipherSuite fresh = new CipherSuite(javaName);
    CipherSuite earlier = KNOWN.putIfAbsent(keyOf(javaName), fresh);
    return earlier != null ? earlier : fresh;
  }

  /** Returns a spelling that is the same for all names of one suite. */
  static String keyOf(String javaName) {
    return javaName.startsWith("SSL_") ? "TLS_" + javaName.substring(4) : javaName;
  }

  /** Returns JSSE's name for this suite, which for some old ones begins with {@code SSL_}. */
  public String javaName() {
    return name;
  }

  @Override
  public String toString() {
    return name;
  }
}
