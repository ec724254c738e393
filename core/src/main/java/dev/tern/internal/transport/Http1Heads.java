package dev.tern.internal.transport;

import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.text.HeaderRules;
import dev.tern.internal.url.Hosts;
import java.io.IOException;
import java.net.ProtocolException;
import okhttp3.Headers;
import okhttp3.HttpUrl;

/** Writes the start of an HTTP/1.1 message. */
public final class Http1Heads {
  private Http1Heads() {}

  /** Returns a URL's host as the {@code Host} field has it. */
  public static String authority(HttpUrl url) {
    String host = Hosts.bracketed(url.host());
    return url.port() == (url.isHttps() ? 443 : 80) ? host : host + ":" + url.port();
  }

  /** Returns a URL's path and query. */
  public static String originForm(HttpUrl url) {
    String query = url.encodedQuery();
    return query == null ? url.encodedPath() : url.encodedPath() + "?" + query;
  }

  static void writeRequest(LinkOutput output, String method, String target, Headers headers)
      throws IOException {
    output.writeLatin1(method);
    output.write(' ');
    writeText(output, target);
    output.writeLatin1(" HTTP/1.1\r\n");
    writeFields(output, headers);
  }

  /** Writes each field, and the blank line after them. */
  public static void writeFields(LinkOutput output, Headers headers) throws IOException {
    for (int i = 0; i < headers.size(); i++) {
      writeText(output, headers.name(i));
      output.write(':');
      output.write(' ');
      writeText(output, headers.value(i));
      endLine(output);
    }
    endLine(output);
  }

  static void endLine(LinkOutput output) throws IOException {
    output.write('\r');
    output.write('\n');
  }

  private static void writeText(LinkOutput output, String text) throws IOException {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~') {
        if (HeaderRules.indexOfLineBreak(text) >= 0) {
          throw new ProtocolException("A header holds a line break or NUL");
        }
        output.write(HeaderBytes.encode(text));
        return;
      }
    }
    output.writeLatin1(text);
  }
}
