package dev.tern.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every public name is a promise, so none may bring the engine's types with it. */
class PublicSurfaceTest {
  @Test
  void noPublicSignatureNamesAnInternalType() throws IOException {
    for (List<Path> jars : List.of(ClassPaths.tern(), ClassPaths.ternForKotlin())) {
      assertThat(new Api(jars).publicDeclarations())
          .hasSizeGreaterThan(1000)
          .filteredOn(declaration -> declaration.matches(".*dev/tern/(\\w+/)?internal/.*"))
          .isEmpty();
    }
  }
}
