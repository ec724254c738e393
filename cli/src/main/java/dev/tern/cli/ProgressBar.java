package dev.tern.cli;

import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line that shows how far an upload, and then a download, has come. */
final class ProgressBar implements AutoCloseable {
  private static final int WIDTH = 40;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final String[] UNITS = {"B", "KiB", "MiB", "GiB", "TiB"};

  private final PrintStream terminal;
  private final long resumedAt;
  private final LongSupplier nanoTime;
  private long startedAt;
  private long drawnAt;
  private boolean drawn;
  private String direction = "";

  ProgressBar(PrintStream terminal, long resumedAt, LongSupplier nanoTime) {
    this.terminal = terminal;
    this.resumedAt = resumedAt;
    this.nanoTime = nanoTime;
    startedAt = nanoTime.getAsLong();
  }

  void sent(long bytes, long total) {
    draw("up", 0, bytes, total);
  }

  void received(long bytes, long total) {
    draw("down", resumedAt, bytes, total);
  }

  private synchronized void draw(String way, long before, long bytes, long total) {
    long now = nanoTime.getAsLong();
    if (drawn && !way.equals(direction)) {
      terminal.println();
      startedAt = drawnAt;
    } else if (drawn && bytes != total && now - drawnAt < REDRAW_NANOS) {
      return;
    }
    direction = way;
    drawnAt = now;
    drawn = true;
    double done = bytes == total ? 1 : (double) (before + bytes) / (before + total);
    String bar =
        total < 0
            ? ""
            : String.format(
                Locale.ROOT,
                "%-" + WIDTH + "s %5.1f%%",
                "#".repeat((int) (done * WIDTH)),
                done * 100);
    String speed = size(bytes * 1e9 / Math.max(1, now - startedAt));
    terminal.printf("\r%-4s %-47s %10s %10s/s", way, bar, size((double) (before + bytes)), speed);
    terminal.flush();
  }

  private static String size(double bytes) {
    int unit = 0;
    for (; bytes >= 1024 && unit < UNITS.length - 1; unit++) {
      bytes /= 1024;
    }
    return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", bytes, UNITS[unit]);
  }

  @Override
  public synchronized void close() {
    if (drawn) {
      terminal.println();
    }
  }
}
