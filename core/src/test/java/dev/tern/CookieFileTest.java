package dev.tern;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CookieFileTest {
  private static final Clock CLOCK =
      Clock.fixed(Instant.parse("2030-01-01T00:00:00Z"), ZoneOffset.UTC);
  private static final HttpUrl SITE = HttpUrl.get("https://example.com/");
  private static final List<String> FIXTURE_COOKIES =
      List.of(
          "session=abc def; path=/",
          "token=\"x=y\"; expires=Sun, 17 Mar 2030 17:46:40 GMT; domain=example.com; path=/account; secure; httponly",
          "empty=; expires=Sun, 17 Mar 2030 17:46:40 GMT; path=/",
          "city=Zürich; path=/");

  @TempDir Path folder;
  private Path file;
  private String fixture;

  @BeforeEach
  void readFixture() throws IOException {
    file = folder.resolve("cookies.txt");
    try (InputStream in = getClass().getResourceAsStream("cookies-format-1.txt")) {
      fixture = new String(in.readAllBytes(), UTF_8);
    }
  }

  @Test
  void format1IsReadAndWritten() throws IOException {
    BrowserCookieJar jar = load(fixture.getBytes(UTF_8));
    jar.save(folder.resolve("copy.txt"));

    assertThat(jar.cookies()).map(Cookie::toString).isEqualTo(FIXTURE_COOKIES);
    assertThat(folder.resolve("copy.txt")).hasBinaryContent(fixture.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void editorsEncodingsAndLineEndsReadAlike(String charset) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      for (String end : List.of("\n", "\r\n", "\r", " \t\n\n  ")) {
        byte[] bytes = (mark + fixture.replace("\n", end)).getBytes(Charset.forName(charset));

        assertThat(load(bytes).cookies()).map(Cookie::toString).isEqualTo(FIXTURE_COOKIES);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".example.com    TRUE  /  FALSE 0 a b c",
        ".example.com\tTRUE\t/\tFALSE\t0\ta    b c",
        "EXAMPLE.com\ttrue\t/\tfalse\t\ta\tb c",
        ".example.com\tTRUE\t\tFALSE\t-1\ta\tb c",
        ".example.com:8080\tTRUE\t/\tFALSE\t0.0\ta\tb c",
        "Set-Cookie: a=b c; Domain=example.com",
        ".example.com\tTRUE\t/\tFALSE\t0\ta\tb c\nexample.com\tFALSE\t/\tFALSE\t1\texpired\tx",
        ".example.com\tTRUE\t/\tFALSE\t0\ta\tb c\nexample.com\tFALSE\t/\tFALSE\t0\t\tnameless",
      })
  void otherProgramsSpellingsAreRead(String text) throws IOException {
    assertThat(load(text.getBytes(UTF_8)).cookies())
        .map(Cookie::toString)
        .containsExactly("a=b c; domain=example.com; path=/");
  }

  @Test
  void bytesThatAreNotUtf8AreKept() throws IOException {
    load(fixture.getBytes(ISO_8859_1)).save(file);

    assertThat(file).hasBinaryContent(fixture.getBytes(ISO_8859_1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id=secret|expected 7 fields",
        "[{\"name\": \"id\", \"value\": \"secret\", \"path\": \"/\"}]|looks like JSON",
        "https://a.com\tTRUE\t/\tFALSE\t0\tid\tsecret|(domain)",
        "a.com\tyes\t/\tFALSE\t0\tid\tsecret|(subdomains)",
        "a.com\tTRUE\tx\tFALSE\t0\tid\tsecret|(path)",
        "a.com\tTRUE\t/\t1\t0\tid\tsecret|(secure)",
        "a.com\tTRUE\t/\tFALSE\t1.9E+09\tid\tsecret|(expiry)",
        "a.com\tTRUE\t/\tFALSE\t0\tid\tsecret\tLax|found more",
        "Set-Cookie: id=secret|Domain",
        "'# Tern format 2'|only format 1",
      })
  void malformedLineIsNamedAndNothingChanges(String line, String cause) throws IOException {
    Files.writeString(file, fixture + line);
    BrowserCookieJar jar = BrowserCookieJar.inMemory(CLOCK);

    assertThatIOException()
        .isThrownBy(() -> jar.load(file))
        .withMessageStartingWith(file + ", line 7: ")
        .withMessageContaining(cause)
        .withMessageNotContaining("secret");
    assertThatIOException().isThrownBy(this::open);
    assertThat(jar.cookies()).isEmpty();
    assertThat(file).hasBinaryContent((fixture + line).getBytes(UTF_8));
  }

  @Test
  void cookiesAndTheirRemovalSurviveARestart() throws IOException {
    file = folder.resolve("new/folder/cookies.txt");
    open().saveFromHeaders(SITE, List.of("a=1", "b=2; Max-Age=60", "c=3; Max-Age=60"));
    open().saveFromHeaders(SITE, List.of("c=; Max-Age=0"));
    assertThat(open().cookies()).extracting(Cookie::name).containsExactly("a", "b");

    open().clearSession();
    assertThat(open().cookies()).extracting(Cookie::name).containsExactly("b");
    open().clear();
    assertThat(open().cookies()).isEmpty();
  }

  @Test
  void noServerCanLeaveALineThatTheNextStartRefuses() throws IOException {
    BrowserCookieJar jar = open();
    jar.saveFromHeaders(SITE, List.of("a=1"));
    for (char c = '!'; c <= '~'; c++) {
      HttpUrl odd = HttpUrl.parse("http://" + c + "x.example.org/");
      if (odd != null) {
        jar.saveFromHeaders(odd, List.of("b=2"));
      }
    }

    assertThat(open().cookies()).isEqualTo(jar.cookies()).hasSizeGreaterThan(36);
  }

  @Test
  void fileIsLeftAloneUntilSomethingChanges() throws IOException {
    String text = "example.com FALSE / FALSE 0 a 1";
    Files.writeString(file, text);

    open().saveFromHeaders(SITE, List.of("a=1", "absent=; Max-Age=0"));

    assertThat(file).hasContent(text);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void savingFollowsALinkAndLeavesOnePrivateFile() throws IOException {
    Files.writeString(file, "");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file.getFileName());

    BrowserCookieJar.persistent(link).saveFromHeaders(SITE, List.of("a=1"));

    assertThat(link).isSymbolicLink();
    assertThat(open().cookies()).hasSize(1);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("cookies.txt", "link");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void pipeIsWrittenToAndNotReplaced() throws Exception {
    String mkfifo = Prerequisites.program("mkfifo").toString();
    assertThat(new ProcessBuilder(mkfifo, file.toString()).start().waitFor()).isZero();

    // Holding both ends lets the jar open the pipe without waiting for a reader.
    try (RandomAccessFile pipe = new RandomAccessFile(file.toFile(), "rw")) {
      BrowserCookieJar.inMemory().save(file);

      assertThat(Files.isRegularFile(file)).isFalse();
      assertThat(pipe.readLine()).isEqualTo("# Netscape HTTP Cookie File");
    }
  }

  @Test
  void hugeFileIsRefused() throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((64 << 20) + 1);
    }

    assertThatIOException().isThrownBy(this::open).withMessageContaining("limit of 64 MiB");
  }

  @Test
  void failedWriteLosesNothingAndIsTriedAgain() throws IOException {
    BrowserCookieJar jar = open();
    Files.delete(file);
    Files.createDirectory(file);

    jar.saveFromHeaders(SITE, List.of("a=1; Max-Age=60"));
    assertThat(jar.loadForRequest(SITE)).hasSize(1);
    assertThatThrownBy(jar::clearSession)
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot write " + file);

    Files.delete(file);
    jar.saveFromHeaders(SITE, List.of("a=1; Max-Age=60"));
    assertThat(open().cookies()).hasSize(1);
  }

  @Test
  void interruptedThreadStillSaves() throws IOException {
    BrowserCookieJar jar = open();

    Thread.currentThread().interrupt();
    jar.saveFromHeaders(SITE, List.of("a=1"));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(open().cookies()).hasSize(1);
  }

  @Test
  void eachThreadFindsItsCookieInAWholeFileAtOnce() throws Exception {
    BrowserCookieJar jar = open();
    List<Callable<Void>> writers = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      String name = "c" + i;
      writers.add(
          () -> {
            jar.saveFromHeaders(SITE, List.of(name + "=" + "x".repeat(1000)));
            assertThat(open().cookies())
                .allMatch(cookie -> cookie.value().length() == 1000)
                .extracting(Cookie::name)
                .contains(name);
            return null;
          });
    }

    ExecutorService threads = Executors.newFixedThreadPool(6);
    try {
      for (Future<Void> result : threads.invokeAll(writers)) {
        result.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(open().cookies()).hasSize(60).isEqualTo(jar.cookies());
  }

  private BrowserCookieJar open() throws IOException {
    return BrowserCookieJar.persistent(file, CLOCK);
  }

  private BrowserCookieJar load(byte[] content) throws IOException {
    BrowserCookieJar jar = BrowserCookieJar.inMemory(CLOCK);
    jar.load(Files.write(file, content));
    return jar;
  }

  @Test
  void draftsThatACrashLeftGoWhenTheJarIsOpenedOrCleared() throws IOException {
    String prefix = ".tern-" + Integer.toHexString("cookies.txt".hashCode());
    Path draft = Files.writeString(folder.resolve(prefix + "-1.tmp"), fixture);
    Path ofAnotherFile = Files.writeString(folder.resolve(prefix + "0-1.tmp"), fixture);

    BrowserCookieJar jar = BrowserCookieJar.persistent(file, CLOCK);
    assertThat(draft).doesNotExist();
    Files.writeString(draft, fixture);
    jar.clear();

    assertThat(draft).doesNotExist();
    assertThat(ofAnotherFile).exists();
  }

  @Test
  void aJarNeverWritesMoreThanItsHeapCanRead() throws Exception {
    try (ChildJvm child =
        new ChildJvm(
            Prerequisites.java(),
            List.of("-Xmx64m"),
            ChildJvm.ownClassPath(),
            FullJar.class,
            List.of(file.toString()))) {
      List<String> output = child.awaitExit();

      assertThat(output)
          .anyMatch(line -> line.contains("not saving the oldest cookies"))
          .endsWith("host2499.test");
    }
  }

  /** Saves 10 MB of cookies, and prints the newest one's host as it reads them back. */
  public static final class FullJar {
    public static void main(String[] args) throws IOException {
      BrowserCookieJar jar = BrowserCookieJar.inMemory();
      for (int i = 0; i < 2500; i++) {
        jar.saveFromHeaders(
            HttpUrl.get("https://host" + i + ".test/"), List.of("a=" + "x".repeat(4000)));
      }
      jar.save(Path.of(args[0]));
      jar.clear();
      List<Cookie> read = BrowserCookieJar.persistent(Path.of(args[0])).cookies();
      System.out.println(read.get(read.size() - 1).domain());
    }
  }

  @Test
  void fileThatIsBeingReadIsReplaced() throws IOException {
    BrowserCookieJar jar = load(fixture.getBytes(UTF_8));
    Path copy =
        Files.writeString(Files.createDirectory(folder.resolve("own")).resolve("copy"), "old");

    try (InputStream reader = Files.newInputStream(copy)) {
      jar.save(copy);
      assertThat(reader).hasContent("old");
    }
    assertThat(copy).hasBinaryContent(fixture.getBytes(UTF_8));
    assertThat(copy.getParent().toFile().list()).containsExactly("copy");
  }
}
