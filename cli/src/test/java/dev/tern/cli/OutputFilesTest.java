package dev.tern.cli;

import static dev.tern.cli.Outcome.tern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.cli.Outcome.Program;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A command loses neither a file that was there nor the answer to a request. */
class OutputFilesTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeTheOldFile() throws IOException {
    file = Files.writeString(folder.resolve("my file"), "precious");
  }

  @ParameterizedTest
  @CsvSource({"-f, /500, 22", "-fi, /500, 22", "-fI, /500, 22", "-iL, /loop, 47", "-S, /cut, 18"})
  void aFailureLeavesAnExistingFileAlone(String flags, String path, int exit) {
    server.onRequest(
        request ->
            switch (path) {
              case "/500" -> Reply.status(500);
              case "/loop" -> Reply.redirect(302, "/loop");
              default -> Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 9\n\nhalf").thenClose();
            });

    tern(flags, "-o", file.toString(), server.url(path)).exitedWith(exit);

    assertThat(file).hasContent("precious");
    assertThat(folder.toFile().list()).containsExactly("my file");
  }

  @ParameterizedTest
  @EnumSource
  void notModifiedLeavesTheFileThatItSpeaksOf(Program program) {
    server.enqueue(Reply.transcript("HTTP/1.1 304 Not Modified"));

    program.run("-H", "If-None-Match: \"1\"", "-o", file.toString(), server.url("/")).printed("");

    assertThat(file).hasContent("precious");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsPermissionsAndLinks() throws IOException {
    server.enqueue(Reply.ok("new"), Reply.ok("newer"), Reply.ok(""));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwxr-x---"));
    Path symbolic = Files.createSymbolicLink(folder.resolve("symbolic"), file);

    tern("-o", symbolic.toString(), server.url("/")).printed("");
    assertThat(file).hasContent("new");

    Path hard = Files.createLink(folder.resolve("hard"), file);
    tern("-o", hard.toString(), server.url("/")).printed("");
    assertThat(file).hasContent("newer");

    tern("-o", file.toString(), server.url("/")).printed("");
    assertThat(hard).isEmptyFile();
    assertThat(symbolic).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rwxr-x---");
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void theUploadedFileMayBeTheOutputToo() {
    server.enqueue(Reply.redirect(307, "/b"), Reply.ok("stored"));

    tern("-iL", "-T", file.toString(), "-o", file.toString(), server.url("/a")).printed("");

    assertThat(server.requests().get(1).bodyText()).isEqualTo("precious");
    assertThat(file).content().endsWith("stored");
  }

  @ParameterizedTest
  @CsvSource({
    "-o, ., Is a directory",
    "-o, absent/out, No such file",
    "-o, my file/out, Not a directory",
    "-c, ., Is a directory",
    "-c, my file/new/jar, Not a directory",
    "--har, ., Is a directory",
    "--har, my file/out.har, Not a directory"
  })
  void nothingIsSentIfItsResultCannotBeSaved(String flag, String name, String reason) {
    server.onRequest(request -> Reply.ok("receipt"));

    tern("-d", "pay=10", flag, folder.resolve(name).toString(), server.url("/")).failed(23, reason);

    assertThat(server.requests()).isEmpty();
  }

  @Test
  void headersAreNotAppendedToAResumedFile() {
    server.onRequest(request -> Reply.status(416).header("Content-Range", "bytes */8"));

    for (String flag : List.of("-i", "-I")) {
      tern(flag, "-C", "-", "-o", file.toString(), server.url("/")).failed(2, "headers");
    }

    assertThat(file).hasContent("precious");
  }

  @Test
  void notModifiedLeavesTheFileEvenIfHeadersAreIncluded() {
    server.enqueue(Reply.transcript("HTTP/1.1 304 Not Modified"));

    Program.TERN.run("-i", "-o", file.toString(), server.url("/")).printed("");

    assertThat(file).hasContent("precious");
    assertThat(folder.toFile().list()).containsExactly("my file");
  }
}
