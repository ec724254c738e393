package dev.tern.swap.checks;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;

/** The steps and recipes as the docs print them, which is the only form that the tests know. */
final class Manual {
  private Manual() {}

  static String mavenStep() throws IOException {
    return block("README.md", "# Tern", "xml");
  }

  static String gradleStep() throws IOException {
    return block("README.md", "# Tern", "kotlin");
  }

  /** Returns the first block in {@code language} below {@code heading}. */
  static String block(String page, String heading, String language) throws IOException {
    String block =
        Files.readAllLines(Prerequisites.projectRoot().resolve(page)).stream()
            .dropWhile(line -> !line.equals(heading))
            .dropWhile(line -> !line.equals("```" + language))
            .skip(1)
            .takeWhile(line -> !line.equals("```"))
            .collect(joining("\n", "", "\n"));
    assertThat(block).as("%s below %s in %s", language, heading, page).isNotBlank();
    return block;
  }
}
