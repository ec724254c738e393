package okhttp3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.Base64;

/** Makes values for the {@code Authorization} and {@code Proxy-Authorization} headers. */
public final class Credentials {
  public static final Credentials INSTANCE = new Credentials();

  private Credentials() {}

  /** Returns Basic credentials (RFC 7617) in ISO-8859-1. */
  public static String basic(String username, String password) {
    return basic(username, password, ISO_8859_1);
  }

  /** Returns Basic credentials (RFC 7617) in this charset. */
  public static String basic(String username, String password, Charset charset) {
    String pair = requireNonNull(username, "username") + ':' + requireNonNull(password, "password");
    return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(charset));
  }
}
