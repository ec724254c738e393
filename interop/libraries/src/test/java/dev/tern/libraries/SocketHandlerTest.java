package dev.tern.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The mock server's socket handler, which only the kotlin jars have. */
class SocketHandlerTest {
  @Test
  void talksToTheClientOnBothProtocols() throws Exception {
    List<Path> tern = ClassPaths.join(ClassPaths.ternForKotlin(), ClassPaths.withKotlin());

    assertThat(ClassPaths.run(tern, "SocketHandlerApp"))
        .containsExactly(
            "true",
            "true",
            "null",
            "[HTTP/1.1 101 Informational, , <abc>]",
            "<def>0",
            "stream was reset: CANCEL");
  }
}
