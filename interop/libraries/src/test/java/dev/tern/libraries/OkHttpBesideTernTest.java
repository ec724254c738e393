package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static dev.tern.libraries.ClassPaths.run;
import static dev.tern.libraries.ClassPaths.tern;
import static dev.tern.libraries.ClassPaths.withKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OkHttpBesideTernTest {
  @ParameterizedTest
  @ValueSource(strings = {"okhttp-3.14.9.jar", "okhttp-4.12.0.jar", "okhttp-jvm-"})
  void theFirstClientNamesTheJarAndTheFix(String jar) throws Exception {
    List<Path> okHttp = jar.contains("jvm") ? ClassPaths.okHttp() : ClassPaths.older(jar);
    try (Site site = new Site()) {
      List<String> output = run(join(join(tern(), okHttp), withKotlin()), "TwoClients", site.url());

      assertThat(output)
          .filteredOn(line -> line.contains("OkHttp is on the class path beside Tern"))
          .singleElement()
          .asString()
          .contains(jar, "Exclude", "com.squareup.okhttp3");
      assertThat(site.agents).singleElement().asString().startsWith("tern/");
    }
  }

  @Test
  void okHttpRunsUndisturbedWhenItComesFirst() throws Exception {
    try (Site site = new Site()) {
      List<Path> path = join(join(ClassPaths.okHttp(), tern()), withKotlin());

      assertThat(run(path, "TwoClients", site.url())).containsExactly("GET", "GET");
      assertThat(site.agents).singleElement().asString().startsWith("okhttp/");
    }
  }
}
