package okhttp3;

import java.io.IOException;
import java.io.UncheckedIOException;
import okio.Buffer;

/** Writes a request as a curl command for a POSIX shell. */
final class CurlCommand {
  private final StringBuilder command = new StringBuilder("curl ");

  private CurlCommand() {}

  static String of(Request request, boolean includeBody) {
    CurlCommand curl = new CurlCommand();
    curl.quote(request.url().toString());
    RequestBody body = request.body();
    RequestBody included = includeBody ? body : null;
    if (!request.method().equals(included == null ? "GET" : "POST")) {
      curl.option("-X", request.method());
    }
    MediaType type = body == null ? null : body.contentType();
    Headers headers = request.headers();
    if (type != null) {
      headers =
          headers
              .newBuilder()
              .removeAll("Content-Type")
              .addUnsafeNonAscii("Content-Type", type.toString())
              .build();
    }
    for (int i = 0; i < headers.size(); i++) {
      curl.option("-H", headers.name(i) + ": " + headers.value(i));
    }
    if (included != null) {
      curl.data(included);
    }
    return curl.command.toString();
  }

  private void data(RequestBody body) {
    Buffer content = new Buffer();
    try {
      body.writeTo(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String text = content.snapshot().utf8();
    if (looksBinary(text)) {
      option("--data-binary", content.readByteString().hex());
    } else {
      // After --data, a leading @ would make curl upload the local file of that name.
      option(text.startsWith("@") ? "--data-raw" : "--data", text);
    }
  }

  private static boolean looksBinary(String text) {
    return text.codePoints()
        .anyMatch(c -> c == 0xFFFD || (Character.isISOControl(c) && !Character.isWhitespace(c)));
  }

  private void option(String flag, String argument) {
    command.append(" \\\n  ").append(flag).append(' ');
    quote(argument);
  }

  private void quote(String argument) {
    command.append('\'').append(argument.replace("'", "'\\''")).append('\'');
  }
}
