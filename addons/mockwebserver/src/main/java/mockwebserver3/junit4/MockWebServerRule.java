package mockwebserver3.junit4;

import java.io.IOException;
import java.io.UncheckedIOException;
import mockwebserver3.MockWebServer;
import org.junit.rules.ExternalResource;

/** Starts a server before a JUnit 4 test, or a class of them, and closes it afterwards. */
public final class MockWebServerRule extends ExternalResource {
  private final MockWebServer server = new MockWebServer();

  public MockWebServerRule() {}

  public MockWebServer getServer() {
    return server;
  }

  @Override
  protected void before() {
    try {
      if (!server.getStarted()) {
        server.start();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected void after() {
    server.close();
  }
}
