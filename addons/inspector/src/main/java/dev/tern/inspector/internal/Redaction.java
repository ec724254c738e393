package dev.tern.inspector.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.internal.text.HeaderRules;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** What to hide. Everything that leaves the journal, by whatever way, passes through here. */
public final class Redaction {
  static final String MASK = "REDACTED";

  private static final Pattern LOGIN = Pattern.compile("(^|:)//[^/?#\\s\"<>]*@");

  private final boolean credentials;
  private final List<String> headers;
  private final List<String> clientHeaders;
  private final Parameters parameters;

  public Redaction(boolean credentials, List<String> headers, List<String> parameters) {
    this(credentials, new ArrayList<>(headers), List.of(), new Parameters(parameters));
  }

  private Redaction(
      boolean credentials,
      List<String> headers,
      List<String> clientHeaders,
      Parameters parameters) {
    this.credentials = credentials;
    this.headers = headers;
    this.clientHeaders = clientHeaders;
    this.parameters = parameters;
  }

  /** Returns a redaction that counts a client's secret headers as credentials. */
  public Redaction with(List<String> secretHeaders) {
    return new Redaction(credentials, headers, secretHeaders, parameters);
  }

  String url(HttpUrl url) {
    return parameters.inUrl(withoutLogins(url.toString()));
  }

  String header(String name, String value) {
    if (holds(headers, name)
        || (credentials && (HeaderRules.isSecret(name) || holds(clientHeaders, name)))) {
      return MASK;
    }
    return switch (name.toLowerCase(Locale.ROOT)) {
      case ":path", "location", "content-location", "referer" ->
          parameters.inUrl(withoutLogins(value));
      default -> text(value);
    };
  }

  /** Redacts free text, such as a failure's message, which may quote a URL or JSON. */
  String text(String text) {
    return parameters.inText(withoutLogins(text));
  }

  /** Whether bodies may hold something to hide. */
  boolean coversBodies() {
    return !parameters.isEmpty();
  }

  /** Redacts a body or message in any charset that extends ASCII. It may have been cut short. */
  byte[] body(byte[] bytes, String contentType) {
    return coversBodies()
        ? parameters.inBody(new String(bytes, ISO_8859_1), contentType).getBytes(ISO_8859_1)
        : bytes;
  }

  private String withoutLogins(String text) {
    return credentials && text.indexOf('@') >= 0
        ? LOGIN.matcher(text).replaceAll("$1//" + MASK + "@")
        : text;
  }

  private static boolean holds(List<String> names, String name) {
    for (String each : names) {
      if (each.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }
}
