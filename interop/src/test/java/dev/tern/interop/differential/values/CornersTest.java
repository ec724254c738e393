package dev.tern.interop.differential.values;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.BinaryOperator;
import okhttp3.CompressionInterceptor;
import okhttp3.Gzip;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.MultipartReader;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okio.Buffer;
import okio.BufferedSource;
import okio.ByteString;
import okio.ForwardingSource;
import okio.Okio;
import okio.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Odd input gives OkHttp's result, or OkHttp's exception to the letter. */
class CornersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gzip      | 7b2261223a2262636465666768227d
          gzip      | 1f8b08
          gzip      | 1f8b08000000000000ff 4b
          gzip      | 1f8b08000000000000ff ffffff
          gzip      | 1f8b08000000000000ff 4b0400 43be
          gzip      | 1f8b08000000000000ff 4b0400 00beb7e8 01000000
          gzip      | 1f8b08000000000000ff 4b0400 43beb7e8 02000000
          gzip      | 1f8b07000000000000ff 4b0400 43beb7e8 01000000
          codings   | gzip
          codings   | identity
          multipart | --b\\r\\n
          multipart | --b\\r\\nA: b
          multipart | --b\\r\\n\\r\\nabc
          multipart | --b\\r\\n\\r\\n--bold\\r\\n--b--
          timeout   | 5
          date      | Thu, 01-Jan-70 00:00:01 GMT
          date      | Wednesday, 31-Dec-69 16:00:00 PST
          date      | Sun, 03 Nov 2024 07:52:23 NZDT
          date      | Sun, 03 Nov 2024 07:52:23 Pacific Standard Time
          date      | Sun, 03 Nov 2024 07:52:23 Nowhere
          method    | rpc:call
          segments  | http://a.test/b/c
          """)
  void sameAsOkHttp(String topic, String input) {
    BinaryOperator<String> okHttp = RealOkHttp.load(Outcome.class);
    String text = input.translateEscapes();

    assertThat(new Outcome().apply(topic, text)).isEqualTo(okHttp.apply(topic, text));
  }

  static final class Outcome implements BinaryOperator<String> {
    @Override
    public String apply(String topic, String input) {
      try {
        return String.valueOf(run(topic, input));
      } catch (IOException e) {
        return e.toString();
      }
    }

    private static Object run(String topic, String input) throws IOException {
      return switch (topic) {
        case "gzip" -> {
          byte[] body = ByteString.decodeHex(input.replace(" ", "")).toByteArray();
          yield fetch(new OkHttpClient(), Reply.status(200).body(body));
        }
        case "codings" ->
            fetch(
                new OkHttpClient.Builder()
                    .addInterceptor(new CompressionInterceptor(Gzip.INSTANCE))
                    .build(),
                Reply.status(200)
                    .body(Reply.gzip(new byte[] {'a'}))
                    .header("Content-Encoding", input));
        case "multipart" ->
            new MultipartReader(new Buffer().writeUtf8(input), "b").nextPart().body().readUtf8();
        case "timeout" -> timeoutsAroundAPart(Integer.parseInt(input));
        case "date" -> Headers.of("Date", input).getInstant("Date");
        case "method" -> new Request.Builder().url("http://a.test/").method(input, null).build();
        case "segments" -> {
          List<String> segments = HttpUrl.get(input).pathSegments();
          Iterator<String> each = segments.iterator();
          each.next();
          each.remove();
          yield segments;
        }
        default -> throw new AssertionError(topic);
      };
    }

    private static String fetch(OkHttpClient client, Reply reply) throws IOException {
      try (ScriptedServer server = new ScriptedServer()) {
        server.enqueue(reply.header("Content-Encoding", "gzip"));
        Request request = new Request.Builder().url(server.url("/")).build();
        return client.newCall(request).execute().body().string();
      }
    }

    /** Returns the whole body's timeout at its last read for the part, and afterwards. */
    private static List<Long> timeoutsAroundAPart(int seconds) throws IOException {
      Timeout whole = new Timeout();
      long[] during = {0};
      BufferedSource trickle =
          Okio.buffer(
              new ForwardingSource(new Buffer().writeUtf8("--b\r\n\r\npart\r\n--b--")) {
                @Override
                public long read(Buffer sink, long byteCount) throws IOException {
                  during[0] = whole.timeoutNanos();
                  return super.read(sink, 1);
                }

                @Override
                public Timeout timeout() {
                  return whole;
                }
              });
      BufferedSource part = new MultipartReader(trickle, "b").nextPart().body();
      part.timeout().timeout(seconds, SECONDS);
      part.readUtf8();
      return List.of(during[0], whole.timeoutNanos());
    }
  }
}
