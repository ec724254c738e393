package dev.tern.inspector.internal;

import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.transport.Http1Heads;
import java.net.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import okhttp3.Headers;
import okhttp3.Protocol;

/** Writes a request as a curl command for a POSIX shell. */
final class Curl {
  /** Linux refuses an argument of 128 KiB, and a shell's own printf has no such limit. */
  private static final int LONGEST_ARGUMENT = 64 * 1024;

  private static final String NEXT = " \\\n  ";

  private Curl() {}

  static String command(CallRecord call, Hop hop, boolean followRedirects) {
    Redaction redaction = call.redaction;
    Capture capture = hop.requestBody;
    Content body = capture == null ? null : new Content(capture, redaction, true);
    String method = hop.request.method();
    String url = redaction.url(hop.request.url().newBuilder().username("").password("").build());
    StringBuilder command = new StringBuilder("curl ");
    command.append(url.matches(".*[\\[\\]{}].*") ? "--globoff " : "").append(quote(url));
    if (method.equals("HEAD")) {
      command.append(" --head");
    } else if (!method.equals(hop.request.hasBody() ? "POST" : "GET")) {
      command.append(" -X ").append(quote(method));
    }
    command.append(followRedirects ? " --location" : "");
    command.append(hop.protocol == Protocol.H2_PRIOR_KNOWLEDGE ? " --http2-prior-knowledge" : "");
    command.append(hop.request.headers().get("Accept-Encoding") != null ? " --compressed" : "");

    boolean recoded = body != null && body.decoded && body.redacted;
    for (String header : headers(hop, redaction, recoded)) {
      command.append(NEXT).append("-H ").append(quote(header));
    }
    if (!hop.request.hasBody()) {
      return command.toString();
    }
    if (capture == null || body == null || !body.note.isEmpty()) {
      // The shell refuses to run this without the file, so half a body is never sent.
      return command + NEXT + "--data-binary @- < body-was-not-recorded-in-full";
    }
    byte[] bytes = body.redacted ? body.bytes : capture.bytes();
    String text = Content.textOf(bytes);
    return text != null && isPlain(text) && bytes.length <= LONGEST_ARGUMENT
        ? command + NEXT + "--data-raw " + quote(text)
        : printf(bytes) + " |\n" + command + NEXT + "--data-binary @-";
  }

  private static List<String> headers(Hop hop, Redaction redaction, boolean recoded) {
    Headers headers = hop.request.headers();
    List<String> lines = new ArrayList<>();
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.name(i);
      String value = redaction.header(name, headers.value(i));
      boolean omitted =
          switch (name.toLowerCase(Locale.ROOT)) {
            case "content-length" -> hop.request.hasBody();
            case "content-encoding" -> recoded;
            case "proxy-authorization" -> hop.proxy.type() != Proxy.Type.DIRECT;
            case "connection" -> value.equalsIgnoreCase("Keep-Alive");
            case "host" -> value.equals(Http1Heads.authority(hop.request.url()));
            default -> false;
          };
      // To curl, a header that starts with @ is a file to read.
      if (!omitted && !name.startsWith("@")) {
        lines.add(value.isEmpty() ? name + ";" : name + ": " + value);
      }
    }
    // A name with nothing after its colon stops curl from adding that header.
    if (headers.get("Accept") == null) {
      lines.add("Accept:");
    }
    if (hop.requestBody != null && headers.get("Content-Type") == null) {
      lines.add(("Content-Type: " + hop.requestBody.type).trim());
    }
    return lines;
  }

  /** Whether text survives a clipboard and a terminal as it is. */
  private static boolean isPlain(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((LogLine.steersDisplay(c) && c != '\n') || HeaderBytes.isOpaqueByte(text, i)) {
        return false;
      }
    }
    return true;
  }

  private static String quote(String text) {
    return isPlain(text)
        ? "'" + text.replace("'", "'\\''") + "'"
        : "\"$(" + printf(HeaderBytes.encode(text)) + ")\"";
  }

  private static String printf(byte[] bytes) {
    StringBuilder format = new StringBuilder("printf -- '");
    for (byte b : bytes) {
      if (b == '\r' || b == '\n') {
        format.append(b == '\r' ? "\\r" : "\\n");
      } else if (b >= ' ' && b < 127 && "'\\%!".indexOf(b) < 0) {
        format.append((char) b);
      } else {
        format.append('\\').append(Integer.toOctalString(512 + (b & 0xFF)).substring(1));
      }
    }
    return format.append('\'').toString();
  }
}
