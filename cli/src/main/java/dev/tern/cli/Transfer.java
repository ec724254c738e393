package dev.tern.cli;

import dev.tern.Futures;
import dev.tern.Progress;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.EventListener;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;

/** Fetches one URL, through its redirects, into its output. */
final class Transfer {
  private final Shell shell;
  private final Options options;
  private final Client client;
  private final Output output;
  private final Resumption resumption;

  Transfer(Shell shell, Options options, Client client, Output output) {
    this.shell = shell;
    this.options = options;
    this.client = client;
    this.output = output;
    resumption = new Resumption(output.offset());
  }

  void run(Request first) throws Failure {
    long startedAt = System.nanoTime();
    Redirects redirects = new Redirects(options);
    boolean showsProgress =
        !options.silent && !output.isTerminal() && (options.progressBar || shell.errIsTerminal());
    try (ProgressBar bar = new ProgressBar(shell.err(), output.offset(), System::nanoTime)) {
      Request request = resumption.ask(first);
      if (showsProgress) {
        request =
            request.newBuilder().tag(Progress.class, Progress.of(bar::sent, bar::received)).build();
      }
      boolean unchanged = false;
      while (request != null) {
        Diagnosis diagnosis = new Diagnosis(request.url(), startedAt);
        EventListener listener = options.verbose ? diagnosis.plus(new Trace(shell)) : diagnosis;
        Call call = client.newCall(request, listener);
        if (!options.maxTime.isZero()) {
          call.timeout().deadlineNanoTime(startedAt + options.maxTime.toNanos());
        }
        try (Response response = execute(call)) {
          if (options.include || options.head) {
            output.writeLines(Heads.of(response));
          }
          request = redirects.next(request, response);
          if (request == null) {
            deliver(response);
            unchanged = response.code() == 304;
          }
        } catch (IOException e) {
          throw diagnosis.explain(e, call);
        }
      }
      if (!unchanged) {
        output.complete();
      }
    }
  }

  /** A time limit cannot end a read from a pipe, so a call that reads one gets its own thread. */
  private Response execute(Call call) throws IOException {
    RequestBody body = call.request().body();
    if (options.maxTime.isZero() || body == null || !body.isOneShot()) {
      return call.execute();
    }
    long nanos = call.timeout().deadlineNanoTime() - System.nanoTime();
    try {
      return Futures.enqueue(call).orTimeout(nanos, TimeUnit.NANOSECONDS).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new InterruptedIOException();
    }
  }

  private void deliver(Response response) throws IOException {
    if (resumption.isComplete(response)) {
      return;
    }
    if (options.fail && response.code() >= 400) {
      throw new Failure(Exit.HTTP_ERROR, "The requested URL returned error: " + response.code());
    }
    resumption.check(response);
    // A 304 says that the file of an earlier run is still right.
    if (options.head || response.code() == 304) {
      return;
    }
    InputStream body = response.body().byteStream();
    byte[] buffer = new byte[64 * 1024];
    for (int count; (count = body.read(buffer)) >= 0; ) {
      output.write(buffer, count);
    }
    // Even with nothing to write, this makes the file of an empty body.
    output.writeLines(options.include ? Heads.lines(response.trailers()) : "");
  }
}
