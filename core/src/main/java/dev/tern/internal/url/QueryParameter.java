package dev.tern.internal.url;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One {@code name=value} of a query. The value is null where there is no equals sign. */
public record QueryParameter(String name, @Nullable String value) {
  /** Splits an encoded query, leaving names and values encoded. An empty query has one name. */
  static List<QueryParameter> split(String query) {
    List<QueryParameter> parameters = new ArrayList<>();
    for (String pair : query.split("&", -1)) {
      int equals = pair.indexOf('=');
      parameters.add(
          equals < 0
              ? new QueryParameter(pair, null)
              : new QueryParameter(pair.substring(0, equals), pair.substring(equals + 1)));
    }
    return parameters;
  }

  /** Returns the decoded parameters of an encoded query. */
  public static QueryParameter[] decodeAll(@Nullable String query) {
    List<QueryParameter> encoded = query == null ? List.of() : split(query);
    QueryParameter[] decoded = new QueryParameter[encoded.size()];
    for (int i = 0; i < decoded.length; i++) {
      String value = encoded.get(i).value;
      decoded[i] =
          new QueryParameter(
              Escaping.decodeQuery(encoded.get(i).name),
              value == null ? null : Escaping.decodeQuery(value));
    }
    return decoded;
  }
}
