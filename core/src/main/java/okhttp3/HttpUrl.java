package okhttp3;

import dev.tern.internal.url.Escaping;
import dev.tern.internal.url.Hosts;
import dev.tern.internal.url.JavaUris;
import dev.tern.internal.url.LazyCopy;
import dev.tern.internal.url.LinkParser;
import dev.tern.internal.url.PathDraft;
import dev.tern.internal.url.PublicSuffixes;
import dev.tern.internal.url.QueryParameter;
import dev.tern.internal.url.Url;
import dev.tern.internal.url.UrlDraft;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable {@code http} or {@code https} URL in canonical form. Two are equal when their text
 * is.
 *
 * <p>Methods with "encoded" in the name deal in percent-encoded text, as it goes on the wire. The
 * others deal in plain text, and encode or decode it as UTF-8.
 */
public final class HttpUrl {
  private final Url url;

  // Made on first use. Threads that race make equal values.
  private @Nullable String encodedPath;
  private volatile @Nullable List<String> segments;
  private volatile QueryParameter @Nullable [] parameters;

  private HttpUrl(Url url) {
    this.url = url;
  }

  /**
   * Parses an absolute URL.
   *
   * @throws IllegalArgumentException if it is malformed, or has another scheme
   */
  public static HttpUrl get(String url) {
    return new HttpUrl(Url.parse(url));
  }

  /** Converts {@code url}, or returns null if it is not an HTTP or HTTPS URL. */
  public static @Nullable HttpUrl get(URL url) {
    return parse(url.toString());
  }

  /** Converts {@code uri}, or returns null if it is not an HTTP or HTTPS URL. */
  public static @Nullable HttpUrl get(URI uri) {
    return parse(uri.toString());
  }

  /** Like {@link #get(String)}, but returns null where that throws. */
  public static @Nullable HttpUrl parse(String url) {
    try {
      return get(url);
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  /** Returns 80 for "http", 443 for "https", and otherwise -1. */
  public static int defaultPort(String scheme) {
    return Url.defaultPort(scheme);
  }

  /** Returns "http" or "https". */
  public String scheme() {
    return url.scheme();
  }

  public boolean isHttps() {
    return url.isHttps();
  }

  /** Returns the user name, which is empty when there is none. */
  public String username() {
    return Escaping.decode(url.username());
  }

  public String encodedUsername() {
    return url.username();
  }

  /** Returns the password, which is empty when there is none. */
  public String password() {
    return Escaping.decode(url.password());
  }

  public String encodedPassword() {
    return url.password();
  }

  /**
   * Returns a lower-case ASCII name (Punycode if international), or an address without brackets.
   */
  public String host() {
    return url.host();
  }

  /** Returns the port, or the scheme's default when the URL names none. */
  public int port() {
    return url.port();
  }

  /** Returns the number of path segments, which is at least one. */
  public int pathSize() {
    return segments().size();
  }

  /** Returns the path, which starts with a slash. */
  public String encodedPath() {
    String path = encodedPath;
    if (path == null) {
      path = url.path();
      encodedPath = path;
    }
    return path;
  }

  public List<String> encodedPathSegments() {
    return PathDraft.split(encodedPath());
  }

  /** Returns the path's segments. A trailing slash makes an empty last one. */
  public List<String> pathSegments() {
    // As in OkHttp, the caller may change the list.
    return new LazyCopy(segments());
  }

  private List<String> segments() {
    List<String> decoded = segments;
    if (decoded == null) {
      List<String> split = encodedPathSegments();
      for (int i = 0; i < split.size(); i++) {
        split.set(i, Escaping.decode(split.get(i)));
      }
      decoded = split;
      segments = decoded;
    }
    return decoded;
  }

  /** Returns what follows the question mark, or null if there is none. */
  public @Nullable String encodedQuery() {
    return url.query();
  }

  /** Returns the whole query decoded, which blurs its structure, or null if there is none. */
  public @Nullable String query() {
    String query = url.query();
    return query == null ? null : Escaping.decodeQuery(query);
  }

  /** Returns the number of query parameters, counting each repeat of a name. */
  public int querySize() {
    return parameters().length;
  }

  /** Returns the value of the first parameter so named, or null if it is absent or has no value. */
  public @Nullable String queryParameter(String name) {
    Objects.requireNonNull(name, "name");
    for (QueryParameter parameter : parameters()) {
      if (name.equals(parameter.name())) {
        return parameter.value();
      }
    }
    return null;
  }

  /** Returns the distinct names of the query's parameters, in order. */
  public Set<String> queryParameterNames() {
    Set<String> names = new LinkedHashSet<>();
    for (QueryParameter parameter : parameters()) {
      names.add(parameter.name());
    }
    return Collections.unmodifiableSet(names);
  }

  /** Returns the value of each parameter so named, with null for one that has no equals sign. */
  public List<@Nullable String> queryParameterValues(String name) {
    Objects.requireNonNull(name, "name");
    List<@Nullable String> values = new ArrayList<>();
    for (QueryParameter parameter : parameters()) {
      if (name.equals(parameter.name())) {
        values.add(parameter.value());
      }
    }
    return Collections.unmodifiableList(values);
  }

  /** Returns the name at {@code index}, which must be below {@link #querySize}. */
  public String queryParameterName(int index) {
    return parameterAt(index).name();
  }

  /** Returns the value at {@code index}, which must be below {@link #querySize}. */
  public @Nullable String queryParameterValue(int index) {
    return parameterAt(index).value();
  }

  private QueryParameter parameterAt(int index) {
    QueryParameter[] all = parameters();
    if (index < 0 || index >= all.length) {
      throw new IndexOutOfBoundsException(
          "Index " + index + " out of bounds for length " + all.length);
    }
    return all[index];
  }

  private QueryParameter[] parameters() {
    QueryParameter[] decoded = parameters;
    if (decoded == null) {
      decoded = QueryParameter.decodeAll(url.query());
      parameters = decoded;
    }
    return decoded;
  }

  /** Returns what follows the hash sign, or null if there is none. */
  public @Nullable String fragment() {
    String fragment = url.fragment();
    return fragment == null ? null : Escaping.decode(fragment);
  }

  public @Nullable String encodedFragment() {
    return url.fragment();
  }

  /** Returns the scheme, host and port followed by "/...", which is safe to log. */
  public String redact() {
    return url.origin() + "/...";
  }

  /**
   * Returns the host's public suffix with one more label, such as {@code example.co.uk}, or null if
   * the host is an IP address or is itself a public suffix.
   */
  public @Nullable String topPrivateDomain() {
    return PublicSuffixes.registrableDomain(host());
  }

  /** Returns where {@code link} leads from here, or null if that is not an HTTP or HTTPS URL. */
  public @Nullable HttpUrl resolve(String link) {
    Builder builder = newBuilder(link);
    return builder == null ? null : builder.build();
  }

  public Builder newBuilder() {
    return new Builder(UrlDraft.of(url));
  }

  /** Like {@link #resolve}, but returns a builder. */
  public @Nullable Builder newBuilder(String link) {
    try {
      return new Builder(LinkParser.parse(url, link));
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  /** Converts this to a {@link URL}. */
  public URL url() {
    try {
      return new URL(toString());
    } catch (MalformedURLException e) {
      throw new RuntimeException(e);
    }
  }

  /** Converts this to a {@link URI}, escaping or dropping the characters that it forbids. */
  public URI uri() {
    return JavaUris.of(url);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof HttpUrl that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** Returns the whole URL, with any password. See {@link #redact} for logs. */
  @Override
  public String toString() {
    return url.toString();
  }

  /** Puts a URL together. Only the scheme and the host are required. */
  public static final class Builder {
    /** How the message starts when a URL's host is malformed. */
    public static final String INVALID_HOST = "Invalid URL host";

    private final UrlDraft draft;

    public Builder() {
      this(new UrlDraft());
    }

    private Builder(UrlDraft draft) {
      this.draft = draft;
    }

    /** Sets "http" or "https", in any case. */
    public Builder scheme(String scheme) {
      draft.scheme = accepted(UrlDraft.knownScheme(scheme), "scheme", scheme);
      return this;
    }

    public Builder username(String username) {
      draft.username = Escaping.USER_INFO.encode(username);
      return this;
    }

    public Builder encodedUsername(String encodedUsername) {
      draft.username = Escaping.USER_INFO.normalize(encodedUsername);
      return this;
    }

    public Builder password(String password) {
      draft.password = Escaping.USER_INFO.encode(password);
      return this;
    }

    public Builder encodedPassword(String encodedPassword) {
      draft.password = Escaping.USER_INFO.normalize(encodedPassword);
      return this;
    }

    /** Sets a name, which may be international, or an IPv4 or IPv6 address. */
    public Builder host(String host) {
      draft.host = accepted(Hosts.canonicalize(Escaping.decode(host)), "host", host);
      return this;
    }

    /** Sets a port from 1 to 65535. */
    public Builder port(int port) {
      if (port < 1 || port > 65535) {
        throw new IllegalArgumentException("unexpected port: " + port);
      }
      draft.port = port;
      return this;
    }

    /** Adds one segment, escaping any slash in it. "." is ignored and ".." goes up a level. */
    public Builder addPathSegment(String pathSegment) {
      draft.path.add(pathSegment, false);
      return this;
    }

    public Builder addEncodedPathSegment(String encodedPathSegment) {
      draft.path.add(encodedPathSegment, true);
      return this;
    }

    /** Adds segments that slashes or backslashes separate. A leading slash adds an empty one. */
    public Builder addPathSegments(String pathSegments) {
      draft.path.addAll(pathSegments, false);
      return this;
    }

    public Builder addEncodedPathSegments(String encodedPathSegments) {
      draft.path.addAll(encodedPathSegments, true);
      return this;
    }

    /** Replaces one segment. "." and ".." are refused. */
    public Builder setPathSegment(int index, String pathSegment) {
      draft.path.replace(index, pathSegment, false);
      return this;
    }

    public Builder setEncodedPathSegment(int index, String encodedPathSegment) {
      draft.path.replace(index, encodedPathSegment, true);
      return this;
    }

    public Builder removePathSegment(int index) {
      draft.path.remove(index);
      return this;
    }

    /** Replaces the whole path with one that starts with a slash. */
    public Builder encodedPath(String encodedPath) {
      if (!encodedPath.startsWith("/")) {
        throw new IllegalArgumentException("unexpected encodedPath: " + encodedPath);
      }
      draft.path.resolve(encodedPath);
      return this;
    }

    /** Replaces the whole query, keeping {@code &} and {@code =} as syntax. Null removes it. */
    public Builder query(@Nullable String query) {
      draft.query.set(query == null ? null : Escaping.QUERY.encode(query));
      return this;
    }

    public Builder encodedQuery(@Nullable String encodedQuery) {
      draft.query.set(encodedQuery == null ? null : Escaping.QUERY.normalize(encodedQuery));
      return this;
    }

    /** Adds a parameter. A null value leaves out the equals sign. */
    public Builder addQueryParameter(String name, @Nullable String value) {
      Escaping escaping = Escaping.PARAMETER;
      draft.query.add(escaping.encode(name), value == null ? null : escaping.encode(value));
      return this;
    }

    public Builder addEncodedQueryParameter(String encodedName, @Nullable String encodedValue) {
      Escaping escaping = Escaping.ENCODED_PARAMETER;
      draft.query.add(
          escaping.normalize(encodedName),
          encodedValue == null ? null : escaping.normalize(encodedValue));
      return this;
    }

    /** Removes the parameters so named, then adds this one at the end. */
    public Builder setQueryParameter(String name, @Nullable String value) {
      return removeAllQueryParameters(name).addQueryParameter(name, value);
    }

    public Builder setEncodedQueryParameter(String encodedName, @Nullable String encodedValue) {
      return removeAllEncodedQueryParameters(encodedName)
          .addEncodedQueryParameter(encodedName, encodedValue);
    }

    public Builder removeAllQueryParameters(String name) {
      draft.query.removeAll(Escaping.PARAMETER.encode(name));
      return this;
    }

    public Builder removeAllEncodedQueryParameters(String encodedName) {
      draft.query.removeAll(Escaping.ENCODED_PARAMETER.normalize(encodedName));
      return this;
    }

    /** Sets the fragment. Null removes it. */
    public Builder fragment(@Nullable String fragment) {
      draft.fragment = fragment == null ? null : Escaping.FRAGMENT.encode(fragment);
      return this;
    }

    public Builder encodedFragment(@Nullable String encodedFragment) {
      draft.fragment =
          encodedFragment == null ? null : Escaping.FRAGMENT.normalize(encodedFragment);
      return this;
    }

    /**
     * Returns the URL.
     *
     * @throws IllegalStateException if the scheme or the host is not set
     */
    public HttpUrl build() {
      return new HttpUrl(draft.toUrl());
    }

    /** Returns the URL so far, even if it is incomplete. */
    @Override
    public String toString() {
      return draft.toString();
    }

    private static String accepted(@Nullable String canonical, String part, String given) {
      if (canonical == null) {
        throw new IllegalArgumentException("unexpected " + part + ": " + given);
      }
      return canonical;
    }
  }
}
