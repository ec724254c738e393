package dev.tern.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLConnection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** Reads one {@code -F}: {@code NAME=[@<]CONTENT[;type=TYPE][;filename=NAME]}. */
final class FormField {
  private static final Pattern ATTRIBUTE = Pattern.compile(";\\s*(type|filename)=");
  private static final Pattern QUOTED = Pattern.compile("(?s)\"((?:[^\"\\\\]++|\\\\.)*+)\"(?=;|$)");

  private final String text;
  private int position;

  private FormField(String text) {
    this.text = text;
  }

  static MultipartBody.Part parse(Inputs inputs, String argument) throws Failure {
    return new FormField(argument).read(inputs);
  }

  private MultipartBody.Part read(Inputs inputs) throws Failure {
    int equals = text.indexOf('=');
    if (equals < 0) {
      throw Failure.usage("-F takes NAME=VALUE or NAME=@FILE");
    }
    boolean attached = text.startsWith("@", equals + 1);
    boolean fromFile = attached || text.startsWith("<", equals + 1);
    position = equals + (fromFile ? 2 : 1);
    String content = value();
    String filename = attached ? new File(content).getName() : null;
    MediaType type = null;
    Matcher attribute = ATTRIBUTE.matcher(text);
    while (attribute.find(position)) {
      position = attribute.end();
      if (attribute.group(1).equals("filename")) {
        filename = value();
      } else {
        type = mediaType(value());
      }
    }
    if (type == null) {
      type = guess(filename);
    }
    if (type == null && attached) {
      type = guess(content);
    }
    if (type == null && attached && !content.equals("-")) {
      type = MediaType.get("application/octet-stream");
    }
    RequestBody body =
        fromFile
            ? inputs.repeatable(content, type)
            : RequestBody.create(content.getBytes(UTF_8), type);
    return MultipartBody.Part.createFormData(text.substring(0, equals), filename, body);
  }

  /** Reads a quoted value, or else everything up to the next attribute. */
  private String value() {
    Matcher quoted = QUOTED.matcher(text).region(position, text.length());
    if (quoted.lookingAt() && endsValue(quoted.end())) {
      position = quoted.end();
      return quoted.group(1).replaceAll("\\\\([\"\\\\])", "$1");
    }
    int start = position;
    Matcher next = ATTRIBUTE.matcher(text);
    position = next.find(start) ? next.start() : text.length();
    return text.substring(start, position);
  }

  private boolean endsValue(int index) {
    return index == text.length()
        || ATTRIBUTE.matcher(text).region(index, text.length()).lookingAt();
  }

  private static MediaType mediaType(String name) throws Failure {
    MediaType type = MediaType.parse(name);
    if (type == null) {
      throw Failure.usage("-F expected a type such as text/plain, got '" + name + "'");
    }
    return type;
  }

  private static @Nullable MediaType guess(@Nullable String filename) {
    String type = filename == null ? null : URLConnection.guessContentTypeFromName(filename);
    return type == null ? null : MediaType.parse(type);
  }
}
