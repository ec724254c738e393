package dev.tern.cli;

import java.util.List;
import okhttp3.HttpUrl;
import picocli.CommandLine;

/** Runs one command and turns its outcome into an exit code. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Shell shell = Shell.ofProcess();
    try {
      System.exit(run(shell, arguments));
    } catch (RuntimeException e) {
      // Such as a file name that this platform cannot spell, or an unreadable trust store.
      System.exit(report(shell, Failure.usage(Failure.reason(e))));
    } catch (OutOfMemoryError e) {
      System.exit(
          report(
              shell,
              new Failure(Exit.OUT_OF_MEMORY, "Out of memory: run java with a larger -Xmx")));
    }
  }

  static int run(Shell shell, String... arguments) {
    Options options = new Options();
    try {
      CommandLine parser = options.parse(arguments);
      if (options.help || options.version) {
        shell.print(options.help ? parser.getUsageMessage() : Options.VERSION + "\n");
        return 0;
      }
      if (options.urls.equals(List.of("demo"))) {
        Options.checkDemo(parser);
        try (Inspection inspection = new Inspection(shell, options)) {
          Demo.run(shell, inspection);
          inspection.saveHar();
          inspection.serve();
        }
        return 0;
      }
      options.check();
    } catch (Failure failure) {
      return report(shell, failure);
    }
    Warnings.install(shell, options.silent);
    try (Inspection inspection = new Inspection(shell, options)) {
      int exitCode = transferAll(shell, options, inspection);
      inspection.serve();
      return exitCode;
    } catch (Failure failure) {
      return report(shell, options, failure);
    }
  }

  /** As in curl, a failure does not stop later URLs, and the last URL gives the exit code. */
  private static int transferAll(Shell shell, Options options, Inspection inspection)
      throws Failure {
    Requests requests = new Requests(shell, options);
    int exitCode = 0;
    Cookies cookies = new Cookies(shell, options);
    try (Client client = new Client(shell, options, cookies, inspection);
        LastStep unused = new LastStep(shell, () -> save(cookies, inspection))) {
      for (int i = 0; i < options.urls.size(); i++) {
        try (Output output = new Output(shell, options, options.output(i))) {
          HttpUrl url = Urls.parse(options.urls.get(i));
          new Transfer(shell, options, client, output).run(requests.first(url, options.upload(i)));
          exitCode = 0;
        } catch (Failure failure) {
          exitCode = report(shell, options, failure);
        }
      }
    }
    return exitCode;
  }

  private static void save(Cookies cookies, Inspection inspection) throws Failure {
    try {
      cookies.save();
    } finally {
      inspection.saveHar();
    }
  }

  private static int report(Shell shell, Options options, Failure failure) {
    boolean quiet = options.silent && !options.showError && failure.exit != Exit.USAGE;
    return quiet ? failure.exit.code : report(shell, failure);
  }

  private static int report(Shell shell, Failure failure) {
    shell.note("tern: (" + failure.exit.code + ") " + failure.getMessage());
    return failure.exit.code;
  }
}
