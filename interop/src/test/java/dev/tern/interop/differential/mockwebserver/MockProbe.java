package dev.tern.interop.differential.mockwebserver;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;

/** Runs named cases against the mock server, and keeps what each returned or threw. */
abstract class MockProbe implements Supplier<Map<String, String>> {
  private final Map<String, String> results = new LinkedHashMap<>();

  abstract void runCases();

  @Override
  public Map<String, String> get() {
    runCases();
    return results;
  }

  void note(String name, Callable<?> step) {
    try {
      results.put(name, String.valueOf(step.call()));
    } catch (Exception e) {
      results.put(name, "threw " + e);
    }
  }

  static MockResponse.Builder reply() {
    return new MockResponse.Builder();
  }

  static okhttp3.mockwebserver.MockResponse old() {
    return new okhttp3.mockwebserver.MockResponse();
  }

  interface Use<S> {
    Object of(S server) throws Exception;
  }

  void fresh(String name, Use<MockWebServer> use) {
    note(
        name,
        () -> {
          try (MockWebServer server = new MockWebServer()) {
            return use.of(server);
          }
        });
  }

  void freshOld(String name, Use<okhttp3.mockwebserver.MockWebServer> use) {
    note(
        "old " + name,
        () -> {
          try (var server = new okhttp3.mockwebserver.MockWebServer()) {
            return use.of(server);
          }
        });
  }

  static String portless(Object value, int port) {
    // OkHttp asks a socket for its address after closing it.
    return String.valueOf(value)
        .replace(Integer.toString(port), "PORT")
        .replace("0.0.0.0", "127.0.0.1");
  }
}
