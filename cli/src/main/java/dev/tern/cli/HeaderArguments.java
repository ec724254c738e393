package dev.tern.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.text.ByteOrderMark;
import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.text.Tokens;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import okhttp3.Headers;
import okio.Buffer;

/**
 * Reads every {@code -H}: {@code Name: value} adds, {@code Name:} removes, {@code Name;} is empty.
 */
final class HeaderArguments {
  private final Headers.Builder added = new Headers.Builder();
  private final Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  HeaderArguments(Inputs inputs, List<String> arguments) throws IOException {
    for (String argument : arguments) {
      if (argument.startsWith("@")) {
        String file = argument.substring(1);
        List<String> lines = text(inputs.bytes(file)).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
          read(lines.get(i), file + ", line " + (i + 1));
        }
      } else {
        read(argument, "-H");
      }
    }
  }

  private static String text(byte[] bytes) throws IOException {
    Buffer content = new Buffer().write(bytes);
    Charset charset = ByteOrderMark.consume(content, UTF_8);
    return charset.equals(UTF_8)
        ? HeaderBytes.decode(bytes, bytes.length - (int) content.size(), bytes.length)
        : content.readString(charset);
  }

  private void read(String argument, String place) throws Failure {
    String line = Tokens.trim(argument);
    if (line.isEmpty()) {
      return;
    }
    int end = Tokens.tokenEnd(line, 0);
    String name = line.substring(0, end);
    String rest = Tokens.trim(line.substring(end));
    // The text stays out of messages, since it may be a secret.
    if (name.isEmpty() || !(rest.startsWith(":") || rest.equals(";"))) {
      throw Failure.usage(place + ": expected a header such as 'Name: value'");
    }
    named.add(name);
    try {
      if (!rest.equals(":")) {
        added.addUnsafeNonAscii(name, rest.substring(1));
      }
    } catch (IllegalArgumentException e) {
      throw Failure.usage(place + ": the value of " + name + " holds a line break or NUL");
    }
  }

  Headers added() {
    return added.build();
  }

  /** Whether the user has set or removed this header, so that no default applies. */
  boolean names(String name) {
    return named.contains(name);
  }

  boolean removes(String name) {
    return names(name) && added.get(name) == null;
  }
}
