package okhttp3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A server's or proxy's demand for authentication (RFC 9110 §11.3). Immutable. */
public final class Challenge {
  private final String scheme;
  private final Map<@Nullable String, String> parameters = new LinkedHashMap<>();

  public Challenge(String scheme, Map<@Nullable String, String> authParams) {
    this.scheme = requireNonNull(scheme, "scheme");
    for (Map.Entry<@Nullable String, String> parameter : authParams.entrySet()) {
      String name = parameter.getKey();
      parameters.put(name == null ? null : name.toLowerCase(Locale.ROOT), parameter.getValue());
    }
  }

  public Challenge(String scheme, String realm) {
    this(scheme, Collections.singletonMap("realm", requireNonNull(realm, "realm")));
  }

  /** Returns the scheme, such as {@code Basic}, in the case that it came in. */
  public String scheme() {
    return scheme;
  }

  /** Returns the parameters by lower-case name. A bare token has the key null. */
  public Map<@Nullable String, String> authParams() {
    return Collections.unmodifiableMap(parameters);
  }

  public @Nullable String realm() {
    return parameters.get("realm");
  }

  /** Returns the charset for credentials: ISO-8859-1 unless the challenge names a usable one. */
  public Charset charset() {
    try {
      Charset named = Charset.forName(parameters.getOrDefault("charset", ISO_8859_1.name()));
      return named.canEncode() ? named : ISO_8859_1;
    } catch (IllegalArgumentException unknown) {
      return ISO_8859_1;
    }
  }

  /** Returns a copy that asks for credentials in this charset. */
  public Challenge withCharset(Charset charset) {
    Map<@Nullable String, String> changed = new LinkedHashMap<>(parameters);
    changed.put("charset", charset.name());
    return new Challenge(scheme, changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Challenge that
        && scheme.equals(that.scheme)
        && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return 31 * (31 * 29 + scheme.hashCode()) + parameters.hashCode();
  }

  @Override
  public String toString() {
    return scheme + " authParams=" + parameters;
  }
}
