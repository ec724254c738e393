package dev.tern.interop.calls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tern.interop.differential.RealOkHttp;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Plays each scenario on Tern and on OkHttp, and finds no difference that the docs do not list. */
class CallDifferentialTest {
  @TestFactory
  Stream<DynamicTest> scenarios() {
    return Stream.of(
            new RequestScenarios(),
            new ResponseScenarios(),
            new BodyReadingScenarios(),
            new RedirectScenarios(),
            new AuthenticationScenarios(),
            new CookieScenarios(),
            new InterceptorScenarios(),
            new ExtensionScenarios(),
            new LifecycleScenarios(),
            new TimeoutScenarios(),
            new ConnectionScenarios(),
            new RouteScenarios(),
            new ProxyScenarios(),
            new Http2Scenarios(),
            new RandomCallScenarios(),
            new DispatcherScenarios(),
            new BuilderScenarios())
        .flatMap(CallDifferentialTest::tests);
  }

  private static Stream<DynamicTest> tests(Scenarios tern) {
    Function<String, List<String>> okHttp = RealOkHttp.load(tern.getClass());
    return tern.names().stream()
        .map(name -> dynamicTest(name, () -> compare(name, tern, okHttp.apply(name))));
  }

  private static void compare(String name, Scenarios tern, List<String> expected)
      throws IOException {
    List<String> actual = tern.apply(name);
    assertThat(actual).as(name).isNotEmpty();
    Scenarios.Departure departure = tern.departure(name);
    if (departure == null) {
      assertThat(String.join("\n", actual)).as(name).isEqualTo(String.join("\n", expected));
      return;
    }
    assertThat(departure.linesIn(actual))
        .as(name)
        .isEqualTo(departure.lines())
        .isNotEqualTo(departure.linesIn(expected));
    String docs = Files.readString(Prerequisites.projectRoot().resolve("docs/compatibility.md"));
    assertThat(docs.replaceAll("\\s+", " ").contains(departure.listedAs()))
        .as("the docs list '%s'", departure.listedAs())
        .isTrue();
  }
}
