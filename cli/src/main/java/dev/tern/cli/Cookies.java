package dev.tern.cli;

import dev.tern.BrowserCookieJar;
import dev.tern.internal.cookie.CookieFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import okhttp3.CookieJar;

/** The jar of {@code -b FILE} and {@code -c}. Without either, no cookie is kept. */
final class Cookies {
  private final Shell shell;
  private final Options options;
  private final BrowserCookieJar jar = BrowserCookieJar.inMemory();
  private boolean enabled;

  Cookies(Shell shell, Options options) throws Failure {
    this.shell = shell;
    this.options = options;
    Writable.checkReplaceable(options.cookieJar);
    enabled = options.cookieJar != null;
    for (String argument : options.cookies) {
      if (!isLiteral(argument)) {
        enabled = true;
        load(argument);
      }
    }
  }

  static boolean isLiteral(String argument) {
    return argument.contains("=");
  }

  private void load(String name) throws Failure {
    Path file = Path.of(name.equals("-") ? "/dev/stdin" : name);
    if (name.isEmpty()) {
      return;
    }
    // The first run of "-b jar -c jar" has no file yet.
    if (Files.notExists(file)) {
      if (!name.equals(options.cookieJar) && !options.silent) {
        shell.note("tern: warning: there is no cookie file " + name);
      }
      return;
    }
    try {
      jar.load(file);
    } catch (IOException e) {
      throw new Failure(Exit.CANNOT_READ, "-b " + Failure.reason(e));
    }
  }

  CookieJar jar() {
    return enabled ? jar : CookieJar.NO_COOKIES;
  }

  void save() throws Failure {
    String name = options.cookieJar;
    if (name == null) {
      return;
    }
    try {
      if (name.equals("-")) {
        shell.out().write(CookieFile.format(jar.cookies()));
      } else {
        jar.save(Path.of(name));
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }
}
