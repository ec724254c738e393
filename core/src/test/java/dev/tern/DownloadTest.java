package dev.tern;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static okhttp3.Calls.client;
import static okhttp3.Calls.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import okhttp3.Call;
import okhttp3.Calls;
import okhttp3.Response;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadTest {
  private static final String V1 = "ETag: \"v1\"";

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;
  private final VirtualWaits clock = new VirtualWaits();
  private final List<String> reports = new ArrayList<>();

  private Path file() {
    return folder.resolve("out.txt");
  }

  private Call newCall(String path) {
    return new Download(clock, file().toFile(), null)
        .onProgress((bytes, total) -> reports.add(bytes + "/" + total))
        .newCall(client(), get(server.url(path)));
  }

  private int download() throws IOException {
    try (Response response = newCall("/").execute()) {
      return response.code();
    }
  }

  /** The first bytes of "0123456789", and then the connection ends. */
  private static Reply cutAfter(int count, String headers) {
    String head = "HTTP/1.1 200 OK\nContent-Length: 10\n" + headers;
    return Reply.transcript(head + "\n\n" + "0123456789".substring(0, count)).thenClose();
  }

  private static Reply piece(String range, String body) {
    return Reply.status(206).header("Content-Range", "bytes " + range).body(body);
  }

  private void leaveFourBytes() throws IOException {
    server.enqueue(cutAfter(4, V1), Reply.status(503));
    assertThat(download()).isEqualTo(503);
  }

  private void assertSaved(String content) {
    assertThat(file()).hasContent(content);
    assertThat(folder.toFile().list()).containsExactly("out.txt");
  }

  private List<String> ranges() {
    return server.requests().stream().map(request -> request.header("Range")).toList();
  }

  @Test
  void aBrokenTransferResumesAndReplacesTheFileOnlyWhenWhole() throws IOException {
    Files.writeString(file(), "old");
    server.enqueue(cutAfter(4, V1));
    server.onRequest(
        request -> {
          assertThat(file()).hasContent("old");
          return piece("4-9/10", "456789");
        });

    assertThat(download()).isEqualTo(200);

    assertSaved("0123456789");
    assertThat(server.awaitRequest(1).headerLines())
        .contains("Range: bytes=4-", "If-Range: \"v1\"", "Accept-Encoding: identity");
    assertThat(reports).endsWith("10/10").contains("4/10").doesNotHaveDuplicates();
  }

  @Test
  void aValidatorBeyondAsciiGoesBackAsItCame() throws IOException {
    String head = "HTTP/1.1 200 OK\r\nContent-Length: 10\r\nETag: \"é\"\r\n\r\n";
    server.onConnection(peer -> peer.readRequest().write((head + "0123").getBytes(UTF_8)).close());
    server.enqueue(piece("4-9/10", "456789"));

    download();

    assertSaved("0123456789");
    assertThat(server.awaitRequest(1).header("If-Range").getBytes(ISO_8859_1))
        .isEqualTo("\"é\"".getBytes(UTF_8));
  }

  @Test
  void aResponseThatAnInterceptorLeftOpenAsItThrewStopsNoAttempt() throws IOException {
    server.enqueue(cutAfter(4, V1), Reply.status(500).body("unread"), piece("4-9/10", "456789"));

    new Download(clock, file().toFile(), null)
        .newCall(client(Calls::rejectErrors), get(server.url("/")))
        .execute()
        .close();

    assertSaved("0123456789");
  }

  @Test
  void aLaterCallResumes() throws IOException {
    leaveFourBytes();
    assertThat(file()).doesNotExist();

    server.enqueue(piece("4-9/10", "456789"));
    download();
    assertSaved("0123456789");
  }

  @Test
  void aPartSentWithStatus200IsNotTakenForTheWhole() throws IOException {
    leaveFourBytes();
    server.enqueue(Reply.ok("456789").header("Content-Range", "bytes 4-9/10"));
    download();
    assertSaved("0123456789");

    server.enqueue(Reply.ok("01").header("Content-Range", "bytes 0-1/10"));
    assertThatIOException().isThrownBy(this::download).withMessageContaining("not with the whole");
    server.enqueue(Reply.ok("new").header("Content-Range", "bytes 0-2/3"));
    download();
    assertSaved("new");
  }

  @Test
  void aChangedResourceStartsOver() throws IOException {
    server.enqueue(cutAfter(8, V1), Reply.ok("new").header("ETag", "\"v2\""));
    download();
    assertSaved("new");
  }

  @Test
  void aPartOfAnotherUrlIsNotResumed() throws IOException {
    leaveFourBytes();
    server.enqueue(Reply.ok("other"));

    newCall("/other").execute().close();

    assertThat(ranges()).last().isNull();
    assertSaved("other");
  }

  static Stream<Reply> misfits() {
    return Stream.of(
        piece("4-9/10", "XXXXXX").header("ETag", "\"v2\""),
        piece("5-9/10", "XXXXX"),
        piece("4-10/11", "XXXXXXX"),
        piece("4-5/10", "XXXXXX"),
        piece("9-4/10", "XXXXXX"),
        piece("4-99999999999999999999/10", "XXXXXX"),
        Reply.status(206).body("XXXXXX"),
        Reply.status(416));
  }

  @ParameterizedTest
  @MethodSource("misfits")
  void aRangeThatDoesNotFitStartsOver(Reply misfit) throws IOException {
    server.enqueue(cutAfter(4, V1), misfit, Reply.ok("whole"));
    download();
    assertSaved("whole");
    assertThat(ranges()).containsExactly(null, "bytes=4-", null);
  }

  @Test
  void shortAndOverlappingRangesArePutTogether() throws IOException {
    server.enqueue(cutAfter(4, V1), piece("2-6/10", "23456"), piece("7-9/*", "789"));
    download();
    assertSaved("0123456789");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Sun, 06 Nov 1994 08:49:38 GMT | Other: 1 | bytes=4-",
        "Sun, 06 Nov 1994 08:49:37 GMT | Other: 1 |",
        "Sun, 06 Nov 1994 08:49:38 GMT | ETag: W/\"v1\" |"
      })
  void onlyAStrongValidatorAllowsResuming(String date, String header, String range)
      throws IOException {
    String modified = "\nLast-Modified: Sun, 06 Nov 1994 08:49:37 GMT\nDate: ";
    server.enqueue(cutAfter(4, header + modified + date), Reply.ok("whole"));
    download();
    assertThat(ranges()).containsExactly(null, range);
  }

  @Test
  void attemptsThatGainNothingEnd() {
    server.onRequest(request -> cutAfter(4, "Other: 1"));

    assertThatIOException().isThrownBy(this::download).withMessageContaining("4 of 10");

    assertThat(server.requests()).hasSize(6);
    assertThat(clock.pausesMillis).hasSize(4);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anErrorPageIsReturnedAndNeverSaved() throws IOException {
    server.enqueue(Reply.status(404).body("missing"), Reply.status(202), piece("0-1/10", "01"));

    assertThat(newCall("/").execute().body().string()).isEqualTo("missing");
    assertThatIOException().isThrownBy(this::download).withMessageContaining("answered 202");
    assertThatIOException().isThrownBy(this::download).withMessageContaining("answered 206");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void emptyAndChunkedResourcesAreSaved() throws IOException {
    server.enqueue(Reply.ok(""), Reply.ok("chunks").chunked(2));
    download();
    assertSaved("");
    download();
    assertSaved("chunks");
    assertThat(reports).startsWith("0/0").endsWith("6/-1", "6/6");
  }

  @Test
  void aSecondDownloadToTheSameFileIsRefusedAndCancelKeepsThePart() throws IOException {
    server.onConnection(peer -> peer.readRequest().write(cutAfter(4, V1).bytes()).awaitHangUp());
    Path part = folder.resolve("out.txt.tern-part");
    CompletableFuture<Response> first = Futures.enqueue(newCall("/"));
    await().until(() -> part.toFile().length() == 4);

    assertThatIOException().isThrownBy(this::download).withMessageContaining("another download");

    first.cancel(true);
    server.enqueue(piece("4-9/10", "456789"));
    await().ignoreExceptions().until(() -> download() == 200);
    assertSaved("0123456789");
  }

  /** Downloads a URL to a file. */
  static final class Child {
    public static void main(String[] arguments) throws IOException {
      Download.to(new File(arguments[1])).newCall(client(), get(arguments[0])).execute().close();
    }
  }

  @Test
  void anotherProcessKeepsUsOutUntilItIsKilledAndThenItsPartResumes() throws IOException {
    server.onConnection(peer -> peer.readRequest().write(cutAfter(4, V1).bytes()).awaitHangUp());
    List<Path> classPath = ChildJvm.ownClassPath();
    List<String> arguments = List.of(server.url("/"), file().toString());
    try (ChildJvm child =
        new ChildJvm(Prerequisites.java(), List.of(), classPath, Child.class, arguments)) {
      server.awaitRequest(0);
      await().until(() -> folder.resolve("out.txt.tern-part").toFile().length() == 4);
      assertThatIOException().isThrownBy(this::download).withMessageContaining("another download");
    }

    server.enqueue(piece("4-9/10", "456789"));
    await().ignoreExceptions().until(() -> download() == 200);
    assertSaved("0123456789");
  }

  private void writeVersion1(String content, int infoLength) throws IOException {
    String url = ByteString.encodeUtf8(server.url("/")).sha256().hex();
    String info = "tern-download 1\n" + url + "\n10\n\"v1\"\n";
    Files.writeString(folder.resolve("out.txt.tern-part"), content);
    Files.writeString(
        folder.resolve("out.txt.tern-info"),
        info.substring(0, Math.min(infoLength, info.length())));
  }

  @Test
  void aWholePartInVersion1IsConfirmedByItsLastByte() throws IOException {
    writeVersion1("0123456789", Integer.MAX_VALUE);
    server.enqueue(piece("9-9/10", "9"));
    download();
    assertThat(ranges()).containsExactly("bytes=9-");
    assertSaved("0123456789");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10, 81, 83, 86, 88})
  void aTruncatedInfoFileStartsOver(int length) throws IOException {
    writeVersion1("XXXX", length);
    server.enqueue(Reply.ok("ab"));
    download();
    assertThat(ranges()).containsOnlyNulls();
    assertSaved("ab");
  }

  @Test
  void aFolderInTheWayIsNamedBeforeAnyRequest() throws IOException {
    Files.createDirectory(file());
    assertThatIOException().isThrownBy(this::download).withMessageContaining("not a regular file");
    assertThat(server.requests()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"/a?signature=2, 0123456789", "/b?signature=1, other"})
  void behindARedirectOnlyTheSameResourceResumes(String next, String content) throws IOException {
    server.enqueue(Reply.redirect(302, "/a?signature=1"), cutAfter(4, V1), Reply.status(503));
    assertThat(download()).isEqualTo(503);
    Reply redirect = Reply.redirect(302, next);
    server.enqueue(redirect, piece("4-9/10", "456789"), redirect, Reply.ok("other"));

    download();

    assertSaved(content);
  }

  @Test
  void aWholeRangeWithStatus200TellsThatItsBodyWasCut() throws IOException {
    server.enqueue(
        Reply.transcript("HTTP/1.1 200 OK\nContent-Range: bytes 0-9/10\n" + V1 + "\n\n0123")
            .thenClose(),
        piece("4-9/10", "456789"));

    download();

    assertSaved("0123456789");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aPrivateFileStaysPrivate() throws IOException {
    Files.writeString(file(), "old");
    Files.setPosixFilePermissions(file(), PosixFilePermissions.fromString("r--------"));
    leaveFourBytes();
    assertThat(Files.getPosixFilePermissions(folder.resolve("out.txt.tern-part")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    server.enqueue(piece("4-9/10", "456789"));

    download();

    assertSaved("0123456789");
    assertThat(Files.getPosixFilePermissions(file()))
        .isEqualTo(PosixFilePermissions.fromString("r--------"));
  }

  @Test
  void fileThatIsBeingReadIsReplaced() throws IOException {
    Files.writeString(file(), "old");
    server.enqueue(Reply.ok("new"));

    try (InputStream reader = Files.newInputStream(file())) {
      assertThat(download()).isEqualTo(200);
      assertThat(reader).hasContent("old");
    }
    assertThat(file()).hasContent("new");
    assertThat(folder.toFile().list()).containsExactly("out.txt");
  }

  @Test
  @EnabledOnOs(OS.WINDOWS)
  void fileThatAnotherProgramPinsStaysAndTheDownloadResumesLater() throws IOException {
    Files.writeString(file(), "old");
    server.enqueue(Reply.ok("0123456789").header("ETag", "\"v1\""), piece("9-9/10", "9"));

    try (InputStream unused = new FileInputStream(file().toFile())) {
      assertThatIOException().isThrownBy(this::download).withMessageContaining("out.txt");
    }
    assertThat(file()).hasContent("old");

    assertThat(download()).isEqualTo(200);
    assertThat(file()).hasContent("0123456789");
  }
}
