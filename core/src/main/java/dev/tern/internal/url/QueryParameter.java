package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/** One {@code name=value} of a query. The value is null where there is no equals sign. */
public record QueryParameter(String name, @Nullable String value) {
  /** Returns the decoded parameters of an encoded query. An empty query has one name. */
  public static QueryParameter[] decodeAll(@Nullable String query) {
    String[] pairs = query == null ? new String[0] : query.split("&", -1);
    QueryParameter[] decoded = new QueryParameter[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      String pair = pairs[i];
      int equals = pair.indexOf('=');
      decoded[i] =
          new QueryParameter(
              Escaping.decodeQuery(equals < 0 ? pair : pair.substring(0, equals)),
              equals < 0 ? null : Escaping.decodeQuery(pair.substring(equals + 1)));
    }
    return decoded;
  }
}
