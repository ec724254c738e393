package dev.tern.interop.calls;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import okhttp3.Handshake;
import okhttp3.Headers;
import okhttp3.Request;
import okhttp3.Response;

/** What a scenario observed, in order, without what may differ between two runs. */
final class Transcript {
  /** How the messages begin that code in the wild matches on. */
  private static final Pattern MATCHED =
      Pattern.compile(
          "Canceled|unexpected end of stream|stream was reset|Too many|Unexpected (status line|response code)|Failed to (connect|authenticate)|Expected leading|Trailers|CLEARTEXT");

  private final List<String> lines = new ArrayList<>();
  private final List<Integer> ports = new ArrayList<>();

  /** Writes {@code port} as its place among the scenario's ports. */
  synchronized void name(int port) {
    ports.add(port);
  }

  synchronized void add(String label, Object... values) {
    StringJoiner line = new StringJoiner(" ").add(label);
    for (Object value : values) {
      line.add(describe(value));
    }
    lines.add(line.toString());
  }

  synchronized List<String> lines() {
    return lines.stream().map(this::normalize).toList();
  }

  static String describe(Object value) {
    if (value instanceof Throwable failure) {
      // Callers can catch only the JDK's types: either client's subclasses are internal.
      Class<?> type = failure.getClass();
      while (!type.getName().startsWith("java")) {
        type = type.getSuperclass();
      }
      String message = String.valueOf(failure.getMessage());
      return type.getSimpleName() + (MATCHED.matcher(message).lookingAt() ? " " + message : "");
    } else if (value instanceof Request request) {
      return request.method()
          + " "
          + request.url()
          + " "
          + describe(request.headers())
          + (request.body() == null ? "" : " with a body");
    } else if (value instanceof Response response) {
      return response.protocol()
          + " "
          + response.code()
          + " '"
          + response.message()
          + "' "
          + describe(response.headers())
          + " "
          + describe(response.handshake())
          + " for "
          + describe(response.request());
    } else if (value instanceof Headers headers) {
      StringJoiner fields = new StringJoiner(" | ", "[", "]");
      for (int i = 0; i < headers.size(); i++) {
        boolean date = headers.name(i).equalsIgnoreCase("Date");
        fields.add(headers.name(i) + ": " + (date ? "*" : headers.value(i)));
      }
      return fields.toString();
    } else if (value instanceof Handshake handshake) {
      return handshake.tlsVersion()
          + " "
          + handshake.cipherSuite()
          + " "
          + handshake.peerPrincipal()
          + " "
          + handshake.peerCertificates().size()
          + " "
          + handshake.localPrincipal();
    } else if (value instanceof InetSocketAddress address) {
      return (address.isUnresolved()
              ? address.getHostString()
              : address.getAddress().getHostAddress())
          + ":"
          + address.getPort();
    }
    return String.valueOf(value);
  }

  private String normalize(String line) {
    for (int i = 0; i < ports.size(); i++) {
      line = line.replace(":" + ports.get(i), ":PORT" + i);
    }
    // An InetAddress shows a name once anyone has asked for it.
    return line.replace("localhost/127", "/127")
        .replaceAll("(okhttp|tern)/\\d+\\.\\d+\\.\\d+", "CLIENT")
        .replace("\n", "\\n");
  }
}
