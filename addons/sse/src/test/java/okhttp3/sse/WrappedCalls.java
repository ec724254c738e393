package okhttp3.sse;

import java.lang.reflect.Proxy;
import okhttp3.Call;

/** Hides each call behind another, as tracing libraries do. */
public final class WrappedCalls {
  private WrappedCalls() {}

  public static Call.Factory of(Call.Factory calls) {
    return request -> {
      Call inner = calls.newCall(request);
      return (Call)
          Proxy.newProxyInstance(
              Call.class.getClassLoader(),
              new Class<?>[] {Call.class},
              (proxy, method, arguments) -> method.invoke(inner, arguments));
    };
  }
}
