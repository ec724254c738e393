package mockwebserver3.junit4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import mockwebserver3.MockWebServer;
import org.junit.jupiter.api.Test;
import org.junit.rules.TestRule;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;

class RulesTest {
  private static void assertRunsAroundAFailingTest(TestRule rule, MockWebServer server) {
    Statement test =
        new Statement() {
          @Override
          public void evaluate() {
            throw new IllegalStateException("during " + server);
          }
        };

    assertThatThrownBy(() -> rule.apply(test, Description.EMPTY).evaluate())
        .hasMessage("during MockWebServer{port=" + server.getPort() + "}");
    assertThat(server).hasToString("MockWebServer{closed}");
  }

  @Test
  void ruleOfTheNewerApi() {
    MockWebServerRule rule = new MockWebServerRule();

    assertRunsAroundAFailingTest(rule, rule.getServer());
  }

  @Test
  void olderServerIsItsOwnRule() {
    var server = new okhttp3.mockwebserver.MockWebServer();

    assertRunsAroundAFailingTest(server, server.getDelegate());
  }
}
