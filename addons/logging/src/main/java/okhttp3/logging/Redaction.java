package okhttp3.logging;

import java.io.UnsupportedEncodingException;
import java.net.URLDecoder;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** What stays out of the log: logins in URLs, and the values of named headers and parameters. */
final class Redaction {
  private static final String HIDDEN = "██";
  private static final String HIDDEN_IN_URL = "%E2%96%88%E2%96%88";

  /** A user with no password is hidden too, since that is how tokens are passed. */
  private static final Pattern LOGIN = Pattern.compile("//([^/?#\\s\"<>:]*+:)?[^/?#\\s\"<>]+@");

  /** A parameter's name. Its delimiters are escaped where one URL is a parameter of another. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?:[?&#]|%3F|%2[63])((?:[^?&#=%\\s\"<>]|%(?!3[FD]|2[63])){1,256}+)(=|%3D)");

  private static final Pattern VALUE_END = Pattern.compile("[&#\\s\"<>]");
  private static final Pattern ESCAPED_VALUE_END = Pattern.compile("[&#\\s\"<>]|%2[63]");

  private final Set<String> headers = new ConcurrentSkipListSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> parameters = new ConcurrentSkipListSet<>(String.CASE_INSENSITIVE_ORDER);

  static String withoutLogins(String text) {
    return text.indexOf('@') < 0 ? text : LOGIN.matcher(text).replaceAll("//$1" + HIDDEN + "@");
  }

  void addHeader(String name) {
    headers.add(name);
  }

  void addQueryParameter(String name) {
    parameters.add(name);
  }

  String header(String name, String value) {
    return name + ": " + (headers.contains(name) ? HIDDEN : text(value));
  }

  /** Redacts the URLs, whole or relative, that {@code text} quotes. */
  String text(String text) {
    return withoutLogins(withoutParameters(text, HIDDEN));
  }

  /** Spells the query as OkHttp does, which escapes it afresh. */
  String url(HttpUrl url) {
    HttpUrl.Builder shown = url.newBuilder();
    if (!parameters.isEmpty()) {
      shown.query(null);
      for (int i = 0; i < url.querySize(); i++) {
        String name = url.queryParameterName(i);
        shown.addQueryParameter(
            name, parameters.contains(name) ? HIDDEN : url.queryParameterValue(i));
      }
    }
    return withoutLogins(withoutParameters(shown.toString(), HIDDEN_IN_URL));
  }

  private String withoutParameters(String text, String mask) {
    if (parameters.isEmpty()) {
      return text;
    }
    StringBuilder shown = new StringBuilder();
    int copied = 0;
    Matcher name = NAME.matcher(text);
    for (int from = 0; name.find(from); ) {
      from = name.end();
      if (parameters.contains(decoded(name.group(1)))) {
        shown.append(text, copied, from).append(mask);
        Matcher end = (name.group(2).equals("=") ? VALUE_END : ESCAPED_VALUE_END).matcher(text);
        from = end.find(from) ? end.start() : text.length();
        copied = from;
      }
    }
    return shown.append(text, copied, text.length()).toString();
  }

  @SuppressWarnings("JdkObsolete") // Android 26 lacks the overload that takes a Charset.
  private static String decoded(String name) {
    try {
      return URLDecoder.decode(name, "UTF-8");
    } catch (IllegalArgumentException | UnsupportedEncodingException strayPercent) {
      return name;
    }
  }
}
