package mockwebserver3.junit5;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import mockwebserver3.MockWebServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartStopTest {
  private static final List<MockWebServer> USED = new ArrayList<>();

  /** Registered first, so it runs last. */
  @Order(1)
  @RegisterExtension
  static final AfterAllCallback SHARED_IS_CLOSED =
      context -> {
        if (context.getRequiredTestClass() == StartStopTest.class) {
          assertThat(StartStopTest.SHARED).hasToString("MockWebServer{closed}");
        }
      };

  @StartStop private static final MockWebServer SHARED = new MockWebServer();

  @StartStop private final MockWebServer own = new MockWebServer();
  private final MockWebServer unmarked = new MockWebServer();

  private static void assertRunning(MockWebServer server) {
    assertThat(server).hasToString("MockWebServer{port=" + server.getPort() + "}");
  }

  @BeforeEach
  @AfterEach
  void serversRunAroundTheTestsOwnSetUp() {
    assertRunning(own);
    assertRunning(SHARED);
    USED.add(own);
  }

  @RepeatedTest(2)
  void onlyMarkedFieldsStart() {
    assertThat(unmarked.getStarted()).isFalse();
  }

  @Nested
  class Inner {
    @StartStop final MockWebServer inner = new MockWebServer();

    @Test
    void nestedTestHasItsOwnServerToo() {
      assertRunning(inner);
      USED.add(inner);
    }
  }

  @AfterAll
  static void onlyTheStaticServerOutlivesItsTest() {
    assertRunning(SHARED);
    assertThat(USED).isNotEmpty().allMatch(s -> s.toString().equals("MockWebServer{closed}"));
  }
}
