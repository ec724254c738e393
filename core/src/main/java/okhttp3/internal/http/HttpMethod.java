package okhttp3.internal.http;

/** Ktor's engine and generated API clients ask this whether to give a request a body. */
public final class HttpMethod {
  public static final HttpMethod INSTANCE = new HttpMethod();

  private HttpMethod() {}

  /** Tern would send a GET's body, but callers attach an empty one wherever this is true. */
  public static boolean permitsRequestBody(String method) {
    return !method.equals("GET") && !method.equals("HEAD");
  }

  public static boolean requiresRequestBody(String method) {
    return switch (method) {
      case "POST", "PUT", "PATCH", "PROPPATCH", "QUERY", "REPORT" -> true;
      default -> false;
    };
  }

  public static boolean invalidatesCache(String method) {
    return switch (method) {
      case "DELETE", "MOVE", "PATCH", "POST", "PUT" -> true;
      default -> false;
    };
  }

  public boolean redirectsWithBody(String method) {
    return method.equals("PROPFIND");
  }

  public boolean redirectsToGet(String method) {
    return !redirectsWithBody(method);
  }
}
