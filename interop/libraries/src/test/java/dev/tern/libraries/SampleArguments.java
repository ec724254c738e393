package dev.tern.libraries;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.testing.TestCertificates;
import java.lang.reflect.Method;
import java.net.Proxy;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;

/** A few values of each type. It is loaded again beside each library, to make that one's own. */
public final class SampleArguments {
  private SampleArguments() {}

  /** Apart, so that it is made only when it is needed. */
  private static final class Certificate {
    static final X509Certificate FOR_SEVERAL =
        TestCertificates.leaf("a", "*.com", "10.0.0.1", "::1").certificate();
  }

  /** Returns each way of choosing one sample for every parameter. */
  static List<int[]> choices(Method method) {
    List<int[]> choices = List.of(new int[method.getParameterCount()]);
    for (int i = 0; i < method.getParameterCount(); i++) {
      List<int[]> longer = new ArrayList<>();
      for (int sample = 0; sample < of(method, i).size(); sample++) {
        for (int[] choice : choices) {
          int[] next = choice.clone();
          next[i] = sample;
          longer.add(next);
        }
      }
      choices = longer;
    }
    return choices;
  }

  /** Returns fresh arguments from the library that {@code method} belongs to. */
  static Object[] make(Method method, int[] choice) throws ReflectiveOperationException {
    Class<?> twin =
        method.getDeclaringClass().getClassLoader().loadClass(SampleArguments.class.getName());
    Object[] arguments = new Object[choice.length];
    for (int i = 0; i < choice.length; i++) {
      Object samples = twin.getMethod("of", Method.class, int.class).invoke(null, method, i);
      arguments[i] = ((List<?>) samples).get(choice[i]);
    }
    return arguments;
  }

  @SuppressWarnings("JavaUtilDate")
  public static List<?> of(Method method, int parameter) {
    return switch (method.getParameterTypes()[parameter].getSimpleName()) {
      case "String" -> texts(method.getName(), method.getParameterCount());
      case "int" -> List.of(0, 1, 5, -2);
      case "long" -> List.of(0L, 3L, -1L, Long.MAX_VALUE);
      case "byte" -> List.of((byte) 'a', (byte) -3);
      case "short" -> List.of((short) -3);
      case "char" -> List.of('F', '7', ' ', 'g', '\uff11');
      case "boolean" -> List.of(true, false);
      case "String[]" -> List.of(new String[0], new String[] {"a", "B"}, new String[] {"b", "c"});
      case "Object[]" -> List.of(new Object[0], new Object[] {1.5, "b"});
      case "Object" -> List.of("a");
      case "Comparator" -> List.of(String.CASE_INSENSITIVE_ORDER);
      case "List" -> lists(method.getName());
      case "Set" -> List.of(Set.of("a"));
      case "Map" -> List.of(Map.of(), Map.of("a", "b"));
      case "TimeUnit" -> List.of(TimeUnit.SECONDS, TimeUnit.DAYS);
      case "Charset" -> List.of(ISO_8859_1);
      case "Date" -> List.of(new Date(0), new Date(1_700_000_000_123L));
      case "Type" -> List.of(Proxy.Type.values());
      case "Exception" -> List.of(new Exception("a"));
      case "MediaType" ->
          Arrays.asList(null, MediaType.parse("a/b"), MediaType.parse("a/b; charset=utf-16"));
      case "Closeable", "Source", "Buffer", "BufferedSource", "BufferedSink" ->
          Stream.of("", "aab\u00ff", "\ufefftext").map(t -> new Buffer().writeUtf8(t)).toList();
      case "X509Certificate" -> List.of(Certificate.FOR_SEVERAL);
      case "HttpUrl" -> urls();
      case "Headers" -> headers();
      case "Builder" -> List.of(new Headers.Builder());
      case "Request" -> requests();
      case "Response" -> responses();
      default -> List.of();
    };
  }

  private static List<String> texts(String method, int parameters) {
    return switch (method) {
      case "addHeaderLenient" -> List.of(parameters == 2 ? "a: é" : "a");
      case "format" -> List.of("plain", "%.2f %s");
      case "parseChallenges" -> List.of("WWW-Authenticate", "Other");
      case "getEffectiveTldPlusOne" ->
          List.of("a.b.co.uk", "co.uk", "localhost", "x.example.com", "www.食狮.中国");
      case "parse", "toHttpDateOrNull" ->
          List.of(
              "",
              "HTTP/1.1 200 OK",
              "HTTP/1.0 404",
              "ICY 200 OK",
              "HTTP/1.1 2x0 OK",
              "Sun, 06 Nov 1994 08:49:37 GMT",
              "Sunday, 06-Nov-94 08:49:37 GMT");
      default ->
          List.of(
              "",
              " a b\t\f",
              "a",
              "12",
              "-7",
              "99999999999",
              "Cookie",
              "é\n",
              "EXAMPLE.com",
              "bücher.de",
              "[::1]",
              "0:0::1",
              "10.0.0.1",
              "GET",
              "HEAD",
              "POST",
              "DELETE",
              "MOVE",
              "PROPFIND",
              "REPORT");
    };
  }

  private static List<?> lists(String method) {
    return switch (method) {
      case "alpnProtocolNames" -> List.of(List.of(Protocol.HTTP_2, Protocol.HTTP_1_0));
      case "toHeaders", "withSuppressed" -> List.of(List.of());
      default -> List.of(new ArrayList<>(), new ArrayList<>(List.of("a", "b")));
    };
  }

  private static List<HttpUrl> urls() {
    return Stream.of("http://a.test/", "https://a.test:80/p?q=1", "https://[::1]/", "http://a.test")
        .map(HttpUrl::parse)
        .toList();
  }

  private static List<Headers> headers() {
    return List.of(
        Headers.of(),
        Headers.of("Content-Length", "0", "Vary", "*"),
        Headers.of("Content-Length", "x", "Vary", "Accept", "Accept", "a/b"),
        Headers.of("Transfer-Encoding", "Chunked", "WWW-Authenticate", "Basic realm=\"r\""));
  }

  private static List<Request> requests() {
    return List.of(
        new Request.Builder().url("http://a.test/p?q").header("Accept", "a/b").build(),
        new Request.Builder().url("https://a.test/").head().build());
  }

  private static List<Response> responses() {
    List<Response> responses = new ArrayList<>();
    for (Request request : requests()) {
      for (Headers headers : headers()) {
        for (int code : new int[] {100, 200, 204, 205, 304}) {
          Response.Builder builder = new Response.Builder().protocol(Protocol.HTTP_2).message("m");
          builder.request(request).headers(headers).code(code);
          responses.add(builder.networkResponse(builder.build()).build());
        }
      }
    }
    return responses;
  }
}
