package okhttp3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import okio.Buffer;
import okio.BufferedSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A body is whole or reading it fails, and what browsers accept is accepted. */
class ResponseFramingTest {
  private static final String CHUNKED = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @AutoClose final OkHttpClient client = new OkHttpClient();

  private Response answer(String bytes) throws IOException {
    server.onConnection(peer -> peer.readRequest().write(bytes).close());
    return client.newCall(get(server.url("/"))).execute();
  }

  private Response answerGzip(byte[]... parts) throws IOException {
    Buffer body = new Buffer();
    Arrays.stream(parts).forEach(body::write);
    server.enqueue(Reply.status(200).header("Content-Encoding", "gzip").body(body.readByteArray()));
    return client.newCall(get(server.url("/"))).execute();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK\nContent-Length: 2\n\nab",
        "\r\n\r\nHTTP/1.1 200\r\nContent-Length : 2\r\n\r\nab",
        "http/1.1  200  Fine\r\nContent-Length: 2, 2\r\nContent-Length: 02\r\n\r\nab",
        "ICY 200 OK\r\nno colon here\r\n: no name\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: identity\r\n\r\nab",
        "HTTP/1.1 103 Hints\r\nLink: x\r\n\r\nHTTP/1.1 100 Go\r\n\r\nHTTP/1.1 200 OK\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: Chunked, chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n",
        CHUNKED + "1 ;x=\"y\"\na\n0001 \r\nb\r\n0\n\n",
        CHUNKED + "2\r\nab\r\n0\r\n",
        "HTTP/1.1 200 OK\r\nContent-Length: -1\r\nConnection: close\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nContent-Length: -2\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nContent-Length: 99999999999999999999\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nContent-Length: 1 bytes\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nContent-Length:\r\nContent-Length: 2\r\n\r\nabc",
        "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n x: y\r\n\r\nabc",
        "SOURCETABLE 200 OK\r\nContent-Length: 2\r\n\r\nab",
        "HTTP/1.1 099 Odd\r\nContent-Length: 2\r\n\r\nab",
        "HTTP/1.1 204 Yet\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n",
        "HTTP/1.1 205 Yet\r\nConnection: close\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: br\r\nContent-Encoding: br\r\n\r\nab",
      })
  void sloppyButUnambiguousResponseIsRead(String bytes) throws IOException {
    assertThat(answer(bytes).body().string()).isEqualTo("ab");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SSH-2.0-OpenSSH\r\n",
        "HTTP/1.1 20 OK\r\n\r\n",
        "HTTP/1.1 2000 OK\r\n\r\n",
        "HTTP/1.1 200 OK\r\nContent-Le",
        "HTTP/1.1 200 OK\r\nContent-Length: 3\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nContent-Length: 2\r\nContent-Length: 1\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nContent-Length: 1, 2\r\n\r\nab",
        "HTTP/1.1 404 No\r\nContent-Length: 1, 2\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nContent-Length: 2000000000\r\n\r\nab",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: gzip, chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: gzip;q=1, chunked\r\n\r\n2\r\nab\r\n0\r\n\r\n",
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked;a=b\r\n\r\n2\r\nab\r\n",
        CHUNKED + "2\r\nab\r\n",
        CHUNKED + "3\r\nab",
        CHUNKED + "1\r\nab\r\n0\r\n\r\n",
        CHUNKED + "-2\r\nab\r\n0\r\n\r\n",
        CHUNKED + "0x2\r\nab\r\n0\r\n\r\n",
        CHUNKED + "10000000000000002\r\nab\r\n0\r\n\r\n",
      })
  void brokenResponseFailsOnEveryWayOfReading(String bytes) {
    assertThatIOException().isThrownBy(() -> answer(bytes).body().string());
    assertThatIOException().isThrownBy(() -> answer(bytes).body().bytes());
    assertThatIOException().isThrownBy(() -> answer(bytes).body().byteStream().readAllBytes());
    assertThatIOException().isThrownBy(() -> answer(bytes).trailers());
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  @Test
  void shortBodyKeepsFailingAndSaysHowShortItWas() throws IOException {
    BufferedSource body = answer("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nab").body().source();

    for (int i = 0; i < 2; i++) {
      assertThatIOException()
          .isThrownBy(body::readUtf8)
          .withMessage("unexpected end of stream")
          .withStackTraceContaining(
              "127.0.0.1:" + server.port() + " ended the body after 2 of 9 bytes");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {204, 304})
  void statusWithoutABodyIgnoresItsLength(int code) throws IOException {
    server.enqueue("HTTP/1.1 " + code + " None\nContent-Length: 5\nContent-Encoding: gzip");

    assertThat(text(client, get(server.url("/")))).isEmpty();
  }

  @Test
  void foldedAndDirtyFieldsBecomeSingleLines() throws IOException {
    Headers headers =
        answer("HTTP/1.1 200 OK\r\nA: 1\r\n\t2\r\n 3\r\nB: x\ry\0z\r\n\r\n").headers();

    assertThat(headers).isEqualTo(Headers.of("A", "1 2 3", "B", "x y z"));
  }

  @Test
  void opaqueHeaderByteGoesBackAsItCame() throws IOException {
    String tag = answer("HTTP/1.1 200 OK\r\nETag: \"\u00e4\"\r\n\r\n").header("ETag");
    server.enqueue(Reply.status(304));

    code(client, get(server.url("/")).newBuilder().header("If-None-Match", tag).build());
    assertThat(server.requests().get(1).header("If-None-Match")).isEqualTo("\"\u00e4\"");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, text/plain",
    "ISO-8859-1, text/plain;charset=latin1",
    "UTF-16, a/b;charset=utf-8"
  })
  void textIsDecodedByItsMarkElseItsType(String charset, String type) throws IOException {
    server.enqueue(Reply.status(200).header("Content-Type", type).body("bär".getBytes(charset)));

    assertThat(text(client, get(server.url("/")))).isEqualTo("bär");
  }

  @Test
  void trailersFollowTheBody() throws IOException {
    Response response = answer(CHUNKED + "2\r\nab\r\n0\r\nSum: 3\r\n\r\n");

    assertThat(response.peekTrailers()).isNull();
    assertThat(response.body().string()).isEqualTo("ab");
    assertThat(response.trailers()).isEqualTo(Headers.of("Sum", "3"));
  }

  @Test
  void bodyThatWasDiscardedForItsTrailersIsNotTakenForAnEmptyOne() throws IOException {
    Response response = answer(CHUNKED + "2\r\nab\r\n0\r\nSum: 3\r\n\r\n");

    assertThat(response.trailers()).isEqualTo(Headers.of("Sum", "3"));
    assertThatIOException().isThrownBy(response.body()::string).withMessageContaining("discarded");
  }

  @Test
  void everyGzipMemberIsDecodedAndPaddingIsIgnored() throws IOException {
    byte[] first = Reply.gzip("ab".getBytes(UTF_8));
    byte[] second = Reply.gzip("cd".repeat(100_000).getBytes(UTF_8));

    Response response = answerGzip(first, Reply.gzip(new byte[0]), second, new byte[7]);

    assertThat(response.body().string()).isEqualTo("ab" + "cd".repeat(100_000));
    assertThat(client.connectionPool().idleConnectionCount()).isEqualTo(1);
  }

  @Test
  void gzipThatIsCutOrFlippedAnywhereNeverYieldsAWrongBody() throws IOException {
    byte[] whole = Reply.gzip("the whole text".getBytes(UTF_8));
    for (int i = 1; i < whole.length; i++) {
      try (Response cut = answerGzip(Arrays.copyOf(whole, i))) {
        assertThatIOException().isThrownBy(cut.body()::string);
      }
      byte[] flipped = whole.clone();
      flipped[i] ^= 1;
      try (Response response = answerGzip(flipped)) {
        assertThat(response.body().string()).isEqualTo("the whole text");
      } catch (IOException refused) {
        assertThat(refused).hasStackTraceContaining("gzip");
      }
    }
  }

  @Test
  void largeBodyIsTheSameThroughEveryMixOfReads() throws IOException {
    byte[] content = new byte[3_000_000];
    Random random = new Random(1);
    random.nextBytes(content);
    Reply reply = Reply.status(200).body(content);
    for (Reply framed : List.of(reply, reply.chunked(70_001))) {
      server.enqueue(framed, framed);
      assertThat(client.newCall(get(server.url("/"))).execute().body().bytes()).isEqualTo(content);

      ResponseBody body = client.newCall(get(server.url("/"))).execute().body();
      Buffer seen = new Buffer();
      byte[] piece = new byte[200_000];
      for (int count = 0; count >= 0; ) {
        int size = 1 + random.nextInt(random.nextBoolean() ? 10 : piece.length);
        count =
            random.nextBoolean()
                ? body.byteStream().read(piece, 0, size)
                : body.source().read(piece, 0, size);
        seen.write(piece, 0, Math.max(count, 0));
      }
      assertThat(seen.readByteArray()).isEqualTo(content);
    }
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "HTTP/1.1 200 OK~|A: b~|256 KiB",
        "HTTP/1.1 200 OK~A: |b|256 KiB",
        "''|~|256 KiB",
        "''|HTTP/1.1 102 Busy~~|10000 interim",
        "HTTP/1.1 200 OK~Transfer-Encoding: chunked~~1;|x|256 KiB",
        "HTTP/1.1 200 OK~Transfer-Encoding: chunked~~0~|A: b~|256 KiB",
        "HTTP/1.1 200 OK~Content-Encoding: gzip~~\037\213\010\010......|name|1 MiB",
      })
  void endlessResponseMeetsANamedLimit(String start, String repeated, String limit) {
    server.onConnection(
        peer -> {
          peer.readRequest().write(start.replace("~", "\r\n"));
          while (true) {
            peer.write(repeated.replace("~", "\r\n").repeat(1000));
          }
        });

    assertThatIOException()
        .isThrownBy(() -> text(client, get(server.url("/"))))
        .withMessageContaining(limit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\r"})
  void trailersThatLackOnlyTheBlankLineAreKept(String tail) throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply("HTTP/1.1 200 OK\nTransfer-Encoding: chunked")
                .write("1\r\na\r\n0\r\nStatus: declined\r\n" + tail)
                .close());

    try (Response response = client.newCall(get(server.url("/"))).execute()) {
      assertThat(response.body().source().readUtf8()).isEqualTo("a");
      assertThat(response.trailers()).isEqualTo(Headers.of("Status", "declined"));
    }
  }

  @Test
  void bodyThatIsCutInsideATrailerFails() {
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply("HTTP/1.1 200 OK\nTransfer-Encoding: chunked")
                .write("1\r\na\r\n0\r\nStatus: decl")
                .close());

    assertThatIOException()
        .isThrownBy(() -> text(client, get(server.url("/"))))
        .withStackTraceContaining("unfinished");
  }

  @Test
  void redirectIsFollowedThoughItsBodyCannotBeRead() throws IOException {
    server.enqueue("HTTP/1.1 302 Found\nLocation: /b\nContent-Length: 1\nContent-Length: 2\n\nab");
    server.enqueue(Reply.ok("moved"));

    assertThat(text(client, get(server.url("/")))).isEqualTo("moved");
    assertThat(server.connectionCount()).isEqualTo(2);
  }
}
