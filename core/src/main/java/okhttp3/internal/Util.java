package okhttp3.internal;

import dev.tern.internal.platform.Product;
import dev.tern.internal.tls.TlsTrust;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.X509TrustManager;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.RequestBody;
import okhttp3.ResponseBody;
import okhttp3.internal.http2.Header;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** The helpers of OkHttp 3 and 4. Those that kept their names in 5 are inherited. */
public final class Util extends _UtilJvmKt {
  public static final Headers EMPTY_HEADERS = Headers.EMPTY;
  public static final RequestBody EMPTY_REQUEST = RequestBody.EMPTY;
  public static final ResponseBody EMPTY_RESPONSE = ResponseBody.EMPTY;
  public static final String userAgent = Product.USER_AGENT;
  public static final Comparator<String> NATURAL_ORDER = Comparator.naturalOrder();

  @SuppressWarnings("MutablePublicArray") // It has no element to change.
  public static final String[] EMPTY_STRING_ARRAY = new String[0];

  /** OkHttp 3.12 has this, and much code that was written for it still runs. */
  public static final Charset UTF_8 = StandardCharsets.UTF_8;

  private Util() {}

  // OkHttp 4's names.

  public static boolean canParseAsIpAddress(String host) {
    return _HostnamesCommonKt.canParseAsIpAddress(host);
  }

  public static <K, V> Map<K, V> toImmutableMap(Map<K, ? extends V> map) {
    return unmodifiable(new LinkedHashMap<K, V>(map));
  }

  public static String peerName(Socket socket) {
    return socket.getRemoteSocketAddress() instanceof InetSocketAddress address
        ? address.getHostName()
        : String.valueOf(socket.getRemoteSocketAddress());
  }

  // OkHttp 3's names.

  public static void addSuppressedIfPossible(Throwable failure, Throwable suppressed) {
    if (!failure.equals(suppressed)) {
      failure.addSuppressed(suppressed);
    }
  }

  public static <T> List<T> immutableList(List<T> list) {
    return toImmutableList(list);
  }

  @SafeVarargs
  public static <T> List<T> immutableList(T... elements) {
    return toImmutableList(elements);
  }

  public static <K, V> Map<K, V> immutableMap(Map<K, V> map) {
    return toImmutableMap(map);
  }

  public static String[] intersect(
      Comparator<? super String> comparator, String[] these, String[] other) {
    return intersect(these, other, comparator);
  }

  public static boolean nonEmptyIntersection(
      Comparator<String> comparator, String @Nullable [] these, String @Nullable [] other) {
    return these != null && hasIntersection(these, other, comparator);
  }

  public static int indexOf(Comparator<String> comparator, String[] array, String value) {
    return indexOf(array, value, comparator);
  }

  public static int skipLeadingAsciiWhitespace(String text, int startIndex, int endIndex) {
    return indexOfFirstNonAsciiWhitespace(text, startIndex, endIndex);
  }

  public static int skipTrailingAsciiWhitespace(String text, int startIndex, int endIndex) {
    return indexOfLastNonAsciiWhitespace(text, startIndex, endIndex);
  }

  public static int delimiterOffset(String text, int startIndex, int endIndex, String delimiters) {
    return delimiterOffset(text, delimiters, startIndex, endIndex);
  }

  public static int delimiterOffset(String text, int startIndex, int endIndex, char delimiter) {
    return delimiterOffset(text, delimiter, startIndex, endIndex);
  }

  public static int decodeHexDigit(char digit) {
    return parseHexDigit(digit);
  }

  public static String hostHeader(HttpUrl url, boolean includeDefaultPort) {
    return toHostHeader(url, includeDefaultPort);
  }

  public static boolean sameConnection(HttpUrl url, HttpUrl other) {
    return canReuseConnectionFor(url, other);
  }

  public static @Nullable String canonicalizeHost(String host) {
    return _HostnamesCommonKt.toCanonicalHost(host);
  }

  public static boolean verifyAsIpAddress(String host) {
    return canParseAsIpAddress(host);
  }

  public static Charset bomAwareCharset(BufferedSource source, Charset unmarked)
      throws IOException {
    return readBomAsCharset(source, unmarked);
  }

  public static List<Header> toHeaderBlock(Headers headers) {
    return toHeaderList(headers);
  }

  public static X509TrustManager platformTrustManager() {
    return TlsTrust.managerFor(null);
  }
}
