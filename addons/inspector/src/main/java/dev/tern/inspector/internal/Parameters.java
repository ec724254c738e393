package dev.tern.inspector.internal;

import static dev.tern.inspector.internal.Redaction.MASK;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.url.Escaping;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.MediaType;

/**
 * Masks the values of named parameters. It scans and does not parse, so it works as well on text
 * that is malformed or cut short, and it leaves every other character as it was.
 */
final class Parameters {
  private static final Pattern PART_NAME =
      Pattern.compile("(?i)[;\\s]name=(?:\"([^\"]*)\"|([^;\\s]+))");
  private static final Pattern PART_TYPE = Pattern.compile("(?i)\ncontent-type:[ \t]*([^\r\n]*)");
  private static final String TEXT_ENDS = "&\"<> \t\r\n";
  private static final int DEEPEST_MULTIPART = 4;

  private final Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  Parameters(List<String> given) {
    for (String name : given) {
      names.add(name);
      names.add(new String(name.getBytes(UTF_8), ISO_8859_1)); // Bodies are scanned byte by byte.
    }
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  String inUrl(String url) {
    return isEmpty() ? url : pairs(url, "?&;#", "&#");
  }

  String inText(String text) {
    return isEmpty() ? text : pairs(members(text), "?&;#\"'<>(, \t\r\n", TEXT_ENDS);
  }

  String inBody(String body, String contentType) {
    return inBody(body, contentType, 0);
  }

  private String inBody(String body, String contentType, int depth) {
    MediaType type = MediaType.parse(contentType);
    String boundary =
        type != null && type.type().equals("multipart") ? type.parameter("boundary") : null;
    if (boundary != null && depth < DEEPEST_MULTIPART) {
      return parts(body, "--" + boundary, depth);
    }
    boolean form = type != null && type.subtype().equals("x-www-form-urlencoded");
    return inText(form ? pairs(body, "&", "&") : body);
  }

  /** Whether this is a name to hide, or ends in one as {@code card[number]} does. */
  private boolean hides(String name) {
    int open = name.lastIndexOf('[');
    return names.contains(name)
        || (open > 0
            && name.endsWith("]")
            && (names.contains(name.substring(open + 1, name.length() - 1))
                || names.contains(name.substring(0, name.indexOf('[')))));
  }

  /**
   * Masks {@code name=value}, where one of {@code starts} precedes and one of {@code ends} ends.
   */
  private String pairs(String text, String starts, String ends) {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    int name = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '=' && hides(Escaping.decodeQuery(text.substring(name, i)))) {
        out.append(text, copied, i + 1).append(MASK);
        copied = endOfQuotes(text, name, i + 1);
        while (copied < text.length() && ends.indexOf(text.charAt(copied)) < 0) {
          copied++;
        }
        i = copied - 1;
      } else if (text.startsWith("\\u0026", i)) {
        name = i + 6; // How some JSON writers spell an ampersand.
      } else if (c == '=' || starts.indexOf(c) >= 0) {
        name = i + 1;
      }
    }
    return copied == 0 ? text : out.append(text, copied, text.length()).toString();
  }

  /**
   * Passes over a quoted value, as a header's parameter or an attribute has. After any other kind
   * of name, a quote closes the string that the pair is in.
   */
  private static int endOfQuotes(String text, int name, int value) {
    boolean attribute = name == 0 || " \t\r\n;,(".indexOf(text.charAt(name - 1)) >= 0;
    if (!attribute || !(text.startsWith("\"", value) || text.startsWith("'", value))) {
      return value;
    }
    int end = value + 1;
    while (end < text.length() && text.charAt(end) != text.charAt(value)) {
      end += text.charAt(end) == '\\' ? 2 : 1;
    }
    return Math.min(end + 1, text.length());
  }

  /** Masks {@code "name": value}. It starts from each colon, so a stray quote cannot mislead it. */
  private String members(String text) {
    StringBuilder out = new StringBuilder();
    int copied = 0;
    int open = -1;
    int close = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\\') {
        i++;
      } else if (c == '"') {
        open = close;
        close = i;
      } else if (c == ':' && open >= 0 && skipSpace(text, close + 1) == i) {
        if (hides(unescape(text.substring(open + 1, close)))) {
          int value = skipSpace(text, i + 1);
          out.append(text, copied, value).append('"').append(MASK).append('"');
          copied = endOfValue(text, value);
          i = copied - 1;
          close = -1;
        }
        open = -1;
      } else if (c == ':') {
        open = -1;
      }
    }
    return copied == 0 ? text : out.append(text, copied, text.length()).toString();
  }

  private static int skipSpace(String text, int at) {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at;
  }

  private static int endOfValue(String text, int start) {
    int depth = 0;
    boolean quoted = false;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted && c == '\\') {
        i++;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == '{' || c == '[')) {
        depth++;
      } else if (!quoted && depth > 0 && (c == '}' || c == ']')) {
        depth--;
      } else if (!quoted && depth == 0 && (c <= ' ' || c == ',' || c == '}' || c == ']')) {
        return i;
      }
    }
    return text.length();
  }

  private static String unescape(String name) {
    if (name.indexOf('\\') < 0) {
      return name;
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < name.length(); i++) {
      if (name.startsWith("\\u", i) && i + 6 <= name.length()) {
        int code = 0;
        for (int digit = i + 2; digit < i + 6; digit++) {
          code = code * 16 + Character.digit(name.charAt(digit), 16);
        }
        out.append((char) code);
        i += 5;
      } else if (name.charAt(i) != '\\') {
        out.append(name.charAt(i));
      }
    }
    return out.toString();
  }

  private String parts(String body, String delimiter, int depth) {
    StringBuilder out = new StringBuilder();
    for (int start = 0; start < body.length(); ) {
      int next = body.indexOf("\r\n" + delimiter, start + 1);
      int end = next < 0 ? body.length() : next;
      String part = body.substring(start, end);
      int blank = part.indexOf("\r\n\r\n");
      if (blank < 0) {
        out.append(inText(part));
      } else {
        String head = part.substring(0, blank + 4);
        Matcher name = PART_NAME.matcher(head);
        Matcher type = PART_TYPE.matcher(head);
        boolean hidden = name.find() && hides(name.group(name.group(1) != null ? 1 : 2));
        String content = part.substring(blank + 4);
        out.append(pairs(head, "?&#", TEXT_ENDS));
        out.append(hidden ? MASK : inBody(content, type.find() ? type.group(1) : "", depth + 1));
      }
      start = end;
    }
    return out.toString();
  }
}
