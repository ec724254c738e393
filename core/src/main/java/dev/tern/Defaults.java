package dev.tern;

import static dev.tern.internal.route.Destination.sameOrigin;
import static java.util.Objects.requireNonNull;

import dev.tern.internal.call.StepChain;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import okhttp3.FormBody;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.MultipartBody;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * An application interceptor that adds headers, query parameters and form fields to every call. A
 * request that has its own value under a name keeps it. Immutable: each method returns a copy.
 */
public final class Defaults implements Interceptor {
  private final Headers headers;
  private final List<String[]> parameters;
  private final List<String[]> fields;
  private final @Nullable HttpUrl origin;

  /** Adds nothing yet. */
  public Defaults() {
    this(Headers.EMPTY, Collections.emptyList(), Collections.emptyList(), null);
  }

  private Defaults(
      Headers headers, List<String[]> parameters, List<String[]> fields, @Nullable HttpUrl origin) {
    this.headers = headers;
    this.parameters = parameters;
    this.fields = fields;
    this.origin = origin;
  }

  /** Adds a header. */
  public Defaults header(String name, String value) {
    return new Defaults(headers.newBuilder().add(name, value).build(), parameters, fields, origin);
  }

  /** Adds a query parameter, given without encoding. */
  public Defaults queryParameter(String name, String value) {
    return new Defaults(headers, plus(parameters, name, value), fields, origin);
  }

  /** Adds a field to each {@link FormBody}, and each {@link MultipartBody} that is a form. */
  public Defaults formField(String name, String value) {
    return new Defaults(headers, parameters, plus(fields, name, value), origin);
  }

  /**
   * Leaves calls alone unless they have the scheme, host and port of {@code origin}. The headers do
   * not follow a redirect away from it.
   */
  public Defaults onlyFor(HttpUrl origin) {
    return new Defaults(headers, parameters, fields, requireNonNull(origin, "origin"));
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Request request = chain.request();
    if (origin != null && !sameOrigin(request.url(), origin)) {
      return chain.proceed(request);
    }
    Request.Builder builder = request.newBuilder();
    for (int i = 0; i < headers.size(); i++) {
      if (request.header(headers.name(i)) == null) {
        builder.addHeader(headers.name(i), headers.value(i));
        // A network interceptor sees each redirect for itself.
        if (origin != null && chain.connection() == null && chain instanceof StepChain steps) {
          chain = steps.withSecretHeader(headers.name(i));
        }
      }
    }
    if (!parameters.isEmpty()) {
      HttpUrl.Builder url = request.url().newBuilder();
      Set<String> own = request.url().queryParameterNames();
      for (String[] parameter : parameters) {
        if (!own.contains(parameter[0])) {
          url.addQueryParameter(parameter[0], parameter[1]);
        }
      }
      builder.url(url.build());
    }
    if (!fields.isEmpty()) {
      builder.method(request.method(), withFields(request.body()));
    }
    return chain.proceed(builder.build());
  }

  private @Nullable RequestBody withFields(@Nullable RequestBody body) {
    if (body instanceof FormBody form) {
      return withFields(form);
    }
    return body instanceof MultipartBody multipart && multipart.type().subtype().equals("form-data")
        ? withFields(multipart)
        : body;
  }

  private FormBody withFields(FormBody form) {
    FormBody.Builder builder = new FormBody.Builder();
    Set<String> own = new HashSet<>();
    for (int i = 0; i < form.size(); i++) {
      builder.addEncoded(form.encodedName(i), form.encodedValue(i));
      own.add(form.name(i));
    }
    for (String[] field : fields) {
      if (!own.contains(field[0])) {
        builder.add(field[0], field[1]);
      }
    }
    return builder.build();
  }

  /** The defaults go first, since some servers ignore fields that follow a file. */
  private MultipartBody withFields(MultipartBody form) {
    Set<String> own = new HashSet<>();
    for (MultipartBody.Part part : form.parts()) {
      own.add(nameOf(part));
    }
    MultipartBody.Builder builder = new MultipartBody.Builder(form.boundary()).setType(form.type());
    for (String[] field : fields) {
      MultipartBody.Part part = MultipartBody.Part.createFormData(field[0], field[1]);
      if (!own.contains(nameOf(part))) {
        builder.addPart(part);
      }
    }
    for (MultipartBody.Part part : form.parts()) {
      builder.addPart(part);
    }
    return builder.build();
  }

  private static String nameOf(MultipartBody.Part part) {
    Headers headers = part.headers();
    String disposition = headers == null ? null : headers.get("Content-Disposition");
    return String.valueOf(disposition)
        .replaceFirst("(?i).*?;\\s*name=(?:\"([^\"]*)\"|([^;\\s]*)).*", "$1$2");
  }

  private static List<String[]> plus(List<String[]> pairs, String name, String value) {
    List<String[]> longer = new ArrayList<>(pairs);
    longer.add(new String[] {requireNonNull(name, "name"), requireNonNull(value, "value")});
    return longer;
  }
}
