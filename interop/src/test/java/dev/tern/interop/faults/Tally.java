package dev.tern.interop.faults;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;

/** What happened in a soak, and the promises that were broken. Thread-safe. */
final class Tally {
  private static final int MAX_VIOLATIONS = 20;

  private final Map<String, LongAdder> counts = new ConcurrentHashMap<>();
  private final List<String> violations = new CopyOnWriteArrayList<>();

  void count(String what) {
    counts.computeIfAbsent(what, key -> new LongAdder()).increment();
  }

  long get(String what) {
    return counts.getOrDefault(what, new LongAdder()).sum();
  }

  void check(boolean kept, Object subject, String violation) {
    if (!kept && violations.size() < MAX_VIOLATIONS) {
      violations.add(subject + " " + violation);
    }
  }

  void crashed(Object subject, Throwable cause) {
    StringWriter trace = new StringWriter();
    cause.printStackTrace(new PrintWriter(trace));
    check(false, subject, "threw " + trace);
  }

  List<String> violations() {
    return violations;
  }

  List<String> lines() {
    return counts.entrySet().stream().map(e -> e.getKey() + ": " + e.getValue()).sorted().toList();
  }
}
