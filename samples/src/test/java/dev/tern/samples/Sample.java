package dev.tern.samples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.awaitility.Awaitility;

/** What a block extends, and the program that runs blocks. */
public abstract class Sample {
  private static final Duration LIMIT = Duration.ofSeconds(20);

  protected OkHttpClient client = new OkHttpClient();
  protected HttpUrl url = HttpUrl.get(System.getProperty("samples.url"));
  protected Request request = new Request.Builder().url(url).build();
  protected File file = new File("sample.txt");

  protected abstract void run() throws Exception;

  /**
   * Runs the named classes. Each leaves its output in NAME.out, and any failure in NAME.failure.
   */
  public static void main(String[] classNames) throws Exception {
    for (String name : classNames) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      System.setOut(new PrintStream(output, true, UTF_8));
      StringWriter failures = new StringWriter();
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, e) -> e.printStackTrace(new PrintWriter(failures)));
      Sample sample = Class.forName(name).asSubclass(Sample.class).getConstructor().newInstance();
      FutureTask<Void> task = new FutureTask<>(sample::runToTheEnd);
      new Thread(task).start();
      try {
        task.get(LIMIT.toSeconds(), TimeUnit.SECONDS);
      } catch (ExecutionException | TimeoutException e) {
        (e.getCause() != null ? e.getCause() : e).printStackTrace(new PrintWriter(failures));
      }
      write(name + ".out", output.toString(UTF_8));
      write(name + ".failure", failures.toString());
    }
    System.exit(0);
  }

  private Void runToTheEnd() throws Exception {
    write(file.getPath(), "Terns fly from pole to pole.\n");
    OkHttpClient given = client;
    run();
    Awaitility.await()
        .dontCatchUncaughtExceptions()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(LIMIT)
        .until(() -> given.dispatcher().runningCallsCount() == 0);
    return null;
  }

  private static void write(String name, String text) throws IOException {
    Files.writeString(Path.of(name), text);
  }
}
