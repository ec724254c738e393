package dev.tern.cli;

import dev.tern.cli.Options.DataFlag;
import dev.tern.internal.text.Tokens;
import java.io.Console;
import java.io.File;
import java.io.IOException;
import java.util.List;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.Request;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** Makes the request that the flags describe. What all URLs share is read once. */
final class Requests {
  private final Options options;
  private final Inputs inputs;
  private final HeaderArguments arguments;
  private final @Nullable Login login;
  private final @Nullable RequestBody posted;

  Requests(Shell shell, Options options) throws Failure {
    this.options = options;
    inputs = new Inputs(shell);
    try {
      arguments = new HeaderArguments(inputs, options.headers);
      posted = !options.data.isEmpty() ? new DataBody(inputs, options.data) : form();
    } catch (IOException e) {
      throw e instanceof Failure failure ? failure : Failure.reading("the input", e);
    }
    login = options.user == null ? null : login(options.user);
  }

  private @Nullable RequestBody form() throws Failure {
    MultipartBody.Builder form = new MultipartBody.Builder().setType(MultipartBody.FORM);
    for (String field : options.form) {
      form.addPart(FormField.parse(inputs, field));
    }
    return options.form.isEmpty() ? null : form.build();
  }

  @SuppressWarnings("SystemConsoleNull")
  private static Login login(String argument) throws Failure {
    int colon = argument.indexOf(':');
    if (colon >= 0) {
      return new Login(argument.substring(0, colon), argument.substring(colon + 1));
    }
    Console console = System.console();
    char[] password = console == null ? null : console.readPassword("Password for %s: ", argument);
    if (password == null) {
      throw Failure.usage("-u takes USER:PASSWORD when there is no terminal to ask on");
    }
    return new Login(argument, new String(password));
  }

  /** Returns the request for a URL of the command, which uploads a file if it names one. */
  Request first(HttpUrl url, @Nullable String upload) throws Failure {
    RequestBody body = upload != null ? inputs.streamed(upload) : posted;
    if (upload != null && !upload.equals("-") && url.encodedPath().endsWith("/")) {
      url = url.newBuilder().addPathSegment(new File(upload).getName()).build();
    }
    String implied = options.head ? "HEAD" : upload != null ? "PUT" : body != null ? "POST" : "GET";
    String method = options.method != null ? options.method : implied;
    if (Tokens.tokenEnd(method, 0) < method.length()) {
      throw Failure.usage("Cannot make the request: unexpected character in method");
    }
    try {
      return withBody(new Request.Builder(), method, body == null ? null : untyped(body))
          .url(url)
          .headers(headers())
          .tag(HeaderArguments.class, arguments)
          .tag(Login.class, login)
          .build();
    } catch (IllegalArgumentException e) {
      throw Failure.usage("Cannot make the request: " + Failure.reason(e));
    }
  }

  /** Gives an empty body to a method that cannot go without one. */
  static Request.Builder withBody(
      Request.Builder request, String method, @Nullable RequestBody body) {
    boolean required =
        List.of("POST", "PUT", "PATCH", "PROPPATCH", "QUERY", "REPORT").contains(method);
    return request.method(method, body == null && required ? RequestBody.EMPTY : body);
  }

  private Headers headers() {
    Headers.Builder headers = arguments.added().newBuilder();
    boolean json = options.data.stream().anyMatch(data -> data.flag() == DataFlag.JSON);
    addDefault(headers, "Accept", json ? "application/json" : "*/*");
    if (posted instanceof MultipartBody form) {
      String chosen = headers.get("Content-Type");
      headers.removeAll("Content-Type");
      String type = chosen != null ? chosen : form.type().toString();
      headers.addUnsafeNonAscii("Content-Type", type + "; boundary=" + form.boundary());
    } else if (posted != null) {
      addDefault(
          headers, "Content-Type", json ? "application/json" : "application/x-www-form-urlencoded");
    }
    List<String> cookies = options.cookies.stream().filter(Cookies::isLiteral).toList();
    if (!cookies.isEmpty()) {
      addDefault(headers, "Cookie", String.join("; ", cookies));
    }
    return headers.build();
  }

  private void addDefault(Headers.Builder headers, String name, String value) {
    if (!arguments.names(name)) {
      headers.addUnsafeNonAscii(name, value);
    }
  }

  /** Leaves the type and the framing to the headers, where a body's own would override them. */
  private RequestBody untyped(RequestBody body) {
    boolean chunked = "chunked".equalsIgnoreCase(arguments.added().get("Transfer-Encoding"));
    return new RequestBody() {
      @Override
      public @Nullable MediaType contentType() {
        return null;
      }

      @Override
      public long contentLength() throws IOException {
        return chunked ? -1 : body.contentLength();
      }

      @Override
      public boolean isOneShot() {
        return body.isOneShot();
      }

      @Override
      public void writeTo(BufferedSink sink) throws IOException {
        body.writeTo(sink);
      }
    };
  }
}
