package example;

import static org.junit.Assert.assertTrue;

import okhttp3.mockwebserver.MockResponse;
import okhttp3.mockwebserver.MockWebServer;
import org.junit.Test;

public class GetTest {
  @Test
  public void runsOnTern() throws Exception {
    try (MockWebServer server = new MockWebServer()) {
      server.enqueue(new MockResponse().setBody("mocked"));
      Get.main(new String[] {server.url("/").toString()});
      assertTrue(server.takeRequest().getHeader("User-Agent").startsWith("tern/"));
    }
  }
}
