package dev.tern.inspector.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.text.HeaderBytes;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON as it goes, which spares an application a JSON library for the sake of its traffic.
 */
final class Json {
  private final Writer out;
  private boolean needsComma;

  Json(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
  }

  Json object() throws IOException {
    return open('{');
  }

  Json object(String name) throws IOException {
    return name(name).open('{');
  }

  Json array(String name) throws IOException {
    return name(name).open('[');
  }

  Json endObject() throws IOException {
    return close('}');
  }

  Json endArray() throws IOException {
    return close(']');
  }

  /** Writes a member, unless its value is null. */
  Json put(String name, @Nullable String value) throws IOException {
    return value == null ? this : name(name).value(value);
  }

  Json put(String name, long value) throws IOException {
    return name(name).value(value);
  }

  Json put(String name, boolean value) throws IOException {
    return name(name).literal(Boolean.toString(value));
  }

  /** Writes nanoseconds as milliseconds to three places. What is negative becomes -1. */
  Json millis(String name, long nanos) throws IOException {
    return nanos < 0 ? put(name, -1) : thousandths(name, nanos / 1000);
  }

  Json thousandths(String name, long count) throws IOException {
    return name(name).literal(count / 1000 + "." + Long.toString(1000 + count % 1000).substring(1));
  }

  Json value(long value) throws IOException {
    return literal(Long.toString(value));
  }

  Json value(String text) throws IOException {
    literal("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '"' || c == '\\') {
        out.write('\\');
        out.write(c);
      } else if (c == '\n') {
        out.write("\\n");
      } else if (c < ' ') {
        out.write("\\u" + Integer.toHexString(0x10000 + c).substring(1));
      } else if (HeaderBytes.isOpaqueByte(text, i)) {
        out.write(c & 0xFF); // A header's byte that is no UTF-8 reads as Latin-1, as in browsers.
      } else {
        out.write(c);
      }
    }
    out.write('"');
    return this;
  }

  /** Writes headers, redacted, in the form that HAR gives them. */
  Json headers(String name, Headers headers, Redaction redaction) throws IOException {
    array(name);
    for (int i = 0; i < headers.size(); i++) {
      String value = redaction.header(headers.name(i), headers.value(i));
      object().put("name", headers.name(i)).put("value", value).endObject();
    }
    return endArray();
  }

  void flush() throws IOException {
    out.flush();
  }

  private Json name(String name) throws IOException {
    value(name);
    out.write(':');
    needsComma = false;
    return this;
  }

  private Json literal(String text) throws IOException {
    if (needsComma) {
      out.write(',');
    }
    out.write(text);
    needsComma = true;
    return this;
  }

  private Json open(char bracket) throws IOException {
    literal(String.valueOf(bracket));
    needsComma = false;
    return this;
  }

  private Json close(char bracket) throws IOException {
    out.write(bracket);
    needsComma = true;
    return this;
  }
}
