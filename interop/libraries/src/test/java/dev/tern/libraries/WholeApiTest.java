package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static dev.tern.libraries.ClassPaths.run;
import static dev.tern.libraries.ClassPaths.withKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The members with Okio 3's and Kotlin's types do on the {@code kotlin} jars what they do on
 * OkHttp.
 */
class WholeApiTest {
  @Test
  void pathsAreSentAndCallsComputeTags() throws Exception {
    try (Site site = new Site()) {
      assertThat(sameOnBoth("WholeApi", site.url())).contains("POST thé", "[1, null, null]");
    }
  }

  @Test
  void upgradedConnectionIsASocket() throws Exception {
    assertThat(sameOnBoth("UpgradeApp"))
        .contains("101 with a socket [responseHeadersEnd]", "slowly []");
  }

  private static List<String> sameOnBoth(String app, String... arguments) throws Exception {
    List<String> output = run(join(ClassPaths.ternForKotlin(), withKotlin()), app, arguments);
    assertThat(output)
        .containsExactlyElementsOf(run(join(ClassPaths.okHttp(), withKotlin()), app, arguments));
    return output;
  }
}
