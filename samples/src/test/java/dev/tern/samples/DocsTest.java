package dev.tern.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.tern.testing.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyJavaBlockCompilesAndRuns() throws Exception {
    Path root = Prerequisites.projectRoot();
    List<Block> blocks = new ArrayList<>(Block.in(root, root.resolve("README.md")));
    try (Stream<Path> files = Files.walk(root.resolve("docs"))) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
        blocks.addAll(Block.in(root, page));
      }
    }
    assertThat(blocks).extracting(Block::page).contains(Path.of("docs", "recipes.md").toString());

    Map<Block, String> problems = Trial.problems(blocks, folder);

    return blocks.stream()
        .map(
            block ->
                dynamicTest(
                    block.toString(),
                    () -> assertThat(problems.get(block)).as(block.toString()).isNull()));
  }

  @Test
  void aWrongBlockIsCaught() throws Exception {
    List<Block> blocks =
        Block.in(
            "page.md",
            Stream.of(
                    "System.out.println(client.newCall(request).execute().code()); // prints 200",
                    "client.noSuchMethod();",
                    "List.of().get(0);",
                    "System.out.println(1); // prints 2",
                    "Thread t = new Thread(() -> Integer.parseInt(\"x\")); t.start(); t.join();",
                    "client.newCall(new Request.Builder().url(\"http://localhost:1/\").build());")
                .map(code -> "```java\n" + code + "\n```\n")
                .reduce("", String::concat));

    Map<Block, String> problems = Trial.problems(blocks, folder);

    assertThat(problems.get(blocks.get(0))).isNull();
    assertThat(problems.get(blocks.get(1))).contains(".java:5", "noSuchMethod");
    assertThat(problems.get(blocks.get(2))).contains(".java:8", "IndexOutOfBounds");
    assertThat(problems.get(blocks.get(3))).contains("should print [2]");
    assertThat(problems.get(blocks.get(4))).contains("NumberFormatException");
    assertThat(problems.get(blocks.get(5))).contains("cannot redirect");
  }
}
