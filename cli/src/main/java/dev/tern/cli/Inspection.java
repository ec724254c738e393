package dev.tern.cli;

import dev.tern.inspector.Inspector;
import dev.tern.internal.cookie.PrivateFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import okhttp3.OkHttpClient;
import org.jspecify.annotations.Nullable;

/** What {@code --har} and {@code --inspect} do. With neither flag, it does nothing. */
final class Inspection implements AutoCloseable {
  private final Shell shell;
  private final Options options;
  private final @Nullable Inspector inspector;

  Inspection(Shell shell, Options options) throws Failure {
    this.shell = shell;
    this.options = options;
    String har = options.har;
    Writable.checkReplaceable(har);
    inspector =
        har == null && !options.inspect
            ? null
            : new Inspector.Builder()
                .logger(options.inspect && !options.silent ? shell::note : null)
                .maxBodySize(8 << 20)
                .memoryBudget(64 << 20)
                .build();
  }

  boolean isOn() {
    return inspector != null;
  }

  OkHttpClient.Builder attachTo(OkHttpClient.Builder client) {
    return inspector == null ? client : client.addInterceptor(inspector.interceptor());
  }

  /** Serves the page until the process or this thread is stopped. */
  void serve() throws Failure {
    if (inspector != null && options.inspect) {
      try {
        shell.note("tern: the inspector is at " + inspector.url() + " until you press Ctrl-C");
        new CountDownLatch(1).await();
      } catch (IOException e) {
        throw new Failure(Exit.NO_CONNECTION, Failure.reason(e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  void saveHar() throws Failure {
    String name = options.har;
    if (inspector == null || name == null) {
      return;
    }
    try {
      if (name.equals("-")) {
        inspector.writeHar(shell.out());
      } else {
        ByteArrayOutputStream har = new ByteArrayOutputStream();
        inspector.writeHar(har);
        PrivateFile.write(Path.of(name), har.toByteArray());
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  @Override
  public void close() {
    if (inspector != null) {
      inspector.close();
    }
  }
}
