package dev.tern.cli;

import java.io.IOException;
import okhttp3.Interceptor;
import okhttp3.Response;

/** Says why a call is tried again. Each call has its own, after the interceptor that retries. */
final class Attempts implements Interceptor {
  private final Shell shell;
  private final int limit;
  private int made;
  private String lastOutcome = "";

  Attempts(Shell shell, int limit) {
    this.shell = shell;
    this.limit = limit;
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    if (++made > 1) {
      shell.note("tern: warning: " + lastOutcome + "; making attempt " + made + " of " + limit);
    }
    try {
      Response response = chain.proceed(chain.request());
      lastOutcome = "The server answered " + response.code();
      return response;
    } catch (IOException e) {
      lastOutcome = Failure.reason(e);
      throw e;
    }
  }
}
