package dev.tern.interop.cache;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import okhttp3.Cache;
import okhttp3.CacheControl;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tern takes over directories that the real OkHttp wrote. */
class MigrationTest {
  private static final String LARGE = "0123456789".repeat(20_000);
  private static final Logger LOG = Logger.getLogger("dev.tern.cache");

  @RegisterExtension final ScriptedServer server = new ScriptedServer().onRequest(this::answer);
  @RegisterExtension final ScriptedServer secure = ScriptedServer.tls().onRequest(this::answer);
  @TempDir Path directory;

  private final OkHttpClient base = new OkHttpClient();
  private Cache cache;

  @BeforeEach
  void open() {
    cache = new Cache(directory.toFile(), 100_000_000);
  }

  @AfterEach
  void close() throws IOException {
    cache.close();
    LOG.setLevel(null);
  }

  private Reply answer(ReceivedRequest request) {
    Reply reply = Reply.ok("body of " + request.target()).header("Cache-Control", "max-age=3600");
    return switch (request.target()) {
      case "/large" -> reply.body(LARGE).chunked(8000);
      case "/gzip" -> reply.gzipBody("unzipped").header("Vary", "Accept-Encoding, User-Agent");
      case "/vary" -> reply.header("Vary", "Colour, Authorization");
      case "/odd" -> reply.header("Name", "caf\u00c3\u00a9").header("Empty", "").body("");
      case "/moved" -> Reply.redirect(301, "/plain").header("Cache-Control", "max-age=3600");
      case "/tagged" ->
          request.header("If-None-Match") != null
              ? Reply.status(304)
              : Reply.ok("tagged").header("ETag", "\"1\"");
      default -> reply;
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5})
  void offlineDataSurvivesTheSwap(int major) throws IOException {
    long before = System.currentTimeMillis();
    fill(major, "/plain", "/large", "/gzip", "/vary", "/odd", "/moved", "/tagged", "/tagged");
    fill(major, List.of("GET " + secure.url("/tls"), "GET " + server.url("/deleted")));
    fill(major, List.of("DELETE " + server.url("/deleted")));
    long after = System.currentTimeMillis();
    Files.writeString(directory.resolve("notes.txt"), "not OkHttp's");

    assertThat(offline("/large")).isEqualTo(LARGE);
    assertThat(offline("/gzip")).isEqualTo("unzipped");
    assertThat(offline("/moved")).isEqualTo("body of /plain");
    assertThat(offline("/vary")).isEqualTo("body of /vary");
    assertThat(offline("/deleted")).isNull();
    try (Response blue = call(offlineRequest(server.url("/vary")).header("Colour", "blue"));
        Response odd = call(offlineRequest(server.url("/odd")));
        Response tls = call(offlineRequest(secure.url("/tls")));
        Response validated = call(new Request.Builder().url(server.url("/tagged")))) {
      assertThat(blue.code()).isEqualTo(504);
      assertThat(odd.header("Name")).isEqualTo("café");
      assertThat(odd.headers().names())
          .containsExactlyInAnyOrder("Age", "Cache-Control", "Content-Length", "Empty", "Name");
      assertThat(odd.receivedResponseAtMillis()).isBetween(before, after);
      assertThat(tls.handshake().peerCertificates())
          .startsWith(TestCertificates.localhost().certificate());
      assertThat(tls.body().string()).isEqualTo("body of /tls");
      assertThat(validated.networkResponse().code()).isEqualTo(304);
      assertThat(validated.body().string()).isEqualTo("tagged");
    }

    cache.initialize();
    assertThat(directory.toFile().list()).hasSize(9);
    assertThat(otherFiles()).containsExactly("notes.txt");
  }

  @Test
  void orderOfUseDecidesWhatFitsInASmallerCache() throws IOException {
    fill(5, "/a", "/b", "/c", "/a");
    cache = new Cache(directory.toFile(), 400);

    assertThat(cache.urls()).toIterable().containsExactly(server.url("/c"), server.url("/a"));
  }

  @Test
  void migrationThatIsCutShortResumes() throws IOException {
    String[] paths = IntStream.range(0, 100).mapToObj(i -> "/" + i).toArray(String[]::new);
    fill(5, paths);

    assertThat(offline("/99")).isEqualTo("body of /99");
    call(new Request.Builder().url(server.url("/98")).delete()).close();
    cache.close();
    open();

    assertThat(cache.urls()).toIterable().hasSize(99).doesNotContain(server.url("/98"));
    assertThat(otherFiles()).isEmpty();
  }

  @Test
  void evictAllAlsoRemovesWhatIsStillToMigrate() throws IOException {
    fill(5, "/a", "/b");

    cache.evictAll();

    assertThat(directory).isEmptyDirectory();
  }

  @Test
  void damagedEntriesAndATornJournalCostOnlyThemselves() throws IOException {
    LOG.setLevel(Level.OFF);
    fill(5, "/cut", "/missing", "/dirty", "/good");
    Files.writeString(fileOf(server.url("/cut"), ".1"), "body");
    Files.delete(fileOf(server.url("/missing"), ".0"));
    String dirty = Cache.key(HttpUrl.get(server.url("/dirty")));
    Files.writeString(directory.resolve("journal"), "DIRTY " + dirty + "\nCLEAN 12", APPEND);

    assertThat(cache.urls()).toIterable().containsExactly(server.url("/good"));
    assertThat(otherFiles()).isEmpty();
  }

  /** OkHttp's files have no checksum, so a flip may go unnoticed. It must not fail a call. */
  @Test
  void bitFlipsInOkHttpsHeadNeverThrow() throws IOException {
    LOG.setLevel(Level.OFF);
    String url = secure.url("/vary");
    fill(5, List.of("GET " + url));
    List<Path> files = List.of(fileOf(url, ".0"), fileOf(url, ".1"), directory.resolve("journal"));
    List<byte[]> contents = new ArrayList<>();
    for (Path file : files) {
      contents.add(Files.readAllBytes(file));
    }
    byte[] head = contents.get(0);

    for (int position = 0; position < head.length; position += position < 400 ? 1 : 7) {
      contents.set(0, head.clone());
      contents.get(0)[position] ^= (byte) (1 << (position % 8));
      for (int i = 0; i < files.size(); i++) {
        Files.write(files.get(i), contents.get(i));
      }
      open();
      assertThat(call(offlineRequest(url)).body().string()).isIn("", "body of /vary");
      cache.delete();
    }
  }

  private void fill(int major, String... paths) {
    fill(major, Stream.of(paths).map(path -> "GET " + server.url(path)).toList());
  }

  private void fill(int major, List<String> requests) {
    BiConsumer<File, List<String>> okHttp = RealOkHttp.load(major, CacheFiller.class);
    okHttp.accept(directory.toFile(), requests);
    assertThat(directory.resolve("journal")).exists();
  }

  private Path fileOf(String url, String suffix) {
    return directory.resolve(Cache.key(HttpUrl.get(url)) + suffix);
  }

  private List<String> otherFiles() {
    return Arrays.stream(directory.toFile().list())
        .filter(name -> !name.endsWith(".tern"))
        .toList();
  }

  private static Request.Builder offlineRequest(String url) {
    return new Request.Builder()
        .url(url)
        .header("Colour", "red")
        .header("Authorization", "Bearer token")
        .cacheControl(CacheControl.FORCE_CACHE);
  }

  private Response call(Request.Builder request) throws IOException {
    return base.newBuilder().cache(cache).build().newCall(request.build()).execute();
  }

  private String offline(String path) throws IOException {
    try (Response response = call(offlineRequest(server.url(path)))) {
      return response.code() == 504 ? null : response.body().string();
    }
  }
}
