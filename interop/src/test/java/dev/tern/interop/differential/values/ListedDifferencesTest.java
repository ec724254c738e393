package dev.tern.interop.differential.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.Bodies;
import dev.tern.interop.differential.RealOkHttp;
import java.io.IOException;
import java.util.Map;
import java.util.function.BinaryOperator;
import okhttp3.CacheControl;
import okhttp3.Challenge;
import okhttp3.Headers;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.MultipartReader;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import okio.ByteString;
import okio.GzipSource;
import okio.Okio;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The differences that docs/compatibility.md lists for the value types are real, on both sides. */
class ListedDifferencesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          method    | GET                         | accepted                 | IllegalArgumentException
          method    | GET /                       | IllegalArgumentException | accepted
          unsafe    | a\\nb                       | IllegalArgumentException | accepted
          type      | a/b; c="\\r\\n"             | IllegalArgumentException | accepted
          field     | a\\0b                       | name="a%00b"             | name="a\\0b"
          part      | a\\rb                       | a b                      | a\\rb
          bodies    | --b\\r\\n\\r\\n--b--            | accepted                 | EOFException
          directive | a="\\\\", max-age=9, "        | -1                       | 9
          charset   | ISO-2022-CN                 | ISO-8859-1               | ISO-2022-CN
          date      | Sun, 03 Nov 24 07:52:23 GMT | 2024-11-03               | 0024-11-01
          date      | Sunday, 03-Nov-68 07:52:23 GMT | 2068-11-03            | 1968-11-03
          challenge | A b=c, Negotiate, NTLM      | NTLM authParams={}       | {null=NTLM}
          challenge | Digest nonce=YQ==           | {nonce=YQ==}             | []
          curl      | 4061                        | --data-raw '@a'          | --data '@a'
          curl      | 42b9                        | --data-binary '42b9'     | --data 'B
          gzip      | half                        | EOFException             | accepted: half
          null body | none                        | accepted                 | NullPointerException
          """)
  void differs(String topic, String input, String onTern, String onOkHttp) {
    BinaryOperator<String> okHttp = RealOkHttp.load(Outcome.class);

    assertThat(new Outcome().apply(topic, input.translateEscapes()))
        .contains(onTern.translateEscapes());
    assertThat(okHttp.apply(topic, input.translateEscapes())).contains(onOkHttp.translateEscapes());
  }

  static final class Outcome implements BinaryOperator<String> {
    @Override
    public String apply(String topic, String input) {
      try {
        return "accepted: " + run(topic, input);
      } catch (IOException | RuntimeException e) {
        return e.getClass().getSimpleName();
      }
    }

    private static Object run(String topic, String input) throws IOException {
      Request.Builder request = new Request.Builder().url("http://a.test/");
      Response.Builder response =
          new Response.Builder()
              .request(request.build())
              .protocol(Protocol.HTTP_1_1)
              .code(401)
              .message("");
      return switch (topic) {
        case "method" -> request.method(input, RequestBody.EMPTY);
        case "unsafe" -> new Headers.Builder().addUnsafeNonAscii("a", input);
        case "type" -> MediaType.get(input);
        case "field" -> MultipartBody.Part.createFormData(input, "").headers();
        case "part" -> {
          Buffer body = new Buffer().writeUtf8("--b\r\nName: " + input + "\r\n\r\n\r\n--b--");
          yield new MultipartReader(body, "b").nextPart().headers();
        }
        case "bodies" ->
            new MultipartReader(new Buffer().writeUtf8(input), "b").nextPart().body().readUtf8();
        case "directive" -> CacheControl.parse(Headers.of("Cache-Control", input)).maxAgeSeconds();
        case "charset" -> new Challenge("Basic", Map.of("charset", input)).charset();
        case "date" -> Headers.of("Date", input).getInstant("Date");
        case "challenge" -> response.header("WWW-Authenticate", input).build().challenges();
        case "curl" ->
            request.post(RequestBody.create(ByteString.decodeHex(input), null)).build().toCurl();
        case "gzip" -> inflateAfterFailure(request.post(failingAfter(input)).gzip().build());
        case "null body" -> response.body(null).build();
        default -> throw new AssertionError(topic);
      };
    }

    private static String inflateAfterFailure(Request request) throws IOException {
      Buffer sent = new Buffer();
      try {
        request.body().writeTo(sent);
        throw new AssertionError("the body should have failed");
      } catch (IOException expected) {
        return Okio.buffer(new GzipSource(sent)).readUtf8();
      }
    }

    private static RequestBody failingAfter(String content) {
      return Bodies.streamed(
          -1,
          sink -> {
            sink.writeUtf8(content);
            throw new IOException("disk gone");
          });
    }
  }
}
