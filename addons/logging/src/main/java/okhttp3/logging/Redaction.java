package okhttp3.logging;

import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import okhttp3.HttpUrl;

/** The headers and query parameters whose values stay out of the log. */
final class Redaction {
  private static final String HIDDEN = "██";

  private final Set<String> headers = new ConcurrentSkipListSet<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> parameters = new ConcurrentSkipListSet<>(String.CASE_INSENSITIVE_ORDER);

  void addHeader(String name) {
    headers.add(name);
  }

  void addQueryParameter(String name) {
    parameters.add(name);
  }

  String header(String name, String value) {
    return name + ": " + (headers.contains(name) ? HIDDEN : value);
  }

  String url(HttpUrl url) {
    if (parameters.isEmpty() || url.querySize() == 0) {
      return url.toString();
    }
    HttpUrl.Builder shown = url.newBuilder().query(null);
    for (int i = 0; i < url.querySize(); i++) {
      String name = url.queryParameterName(i);
      shown.addQueryParameter(
          name, parameters.contains(name) ? HIDDEN : url.queryParameterValue(i));
    }
    return shown.toString();
  }
}
