package okhttp3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tern.internal.text.HeaderBytes;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderValuesTest {
  @ParameterizedTest
  @ValueSource(strings = {"a\rb", "a\nInjected: b", "a\0b"})
  void noWayInLetsALineEndEarly(String text) {
    List<Consumer<String>> ways =
        List.of(
            value -> new Headers.Builder().add("Name", value),
            value -> new Headers.Builder().add("Name: " + value),
            value -> new Headers.Builder().set("Name", value),
            value -> new Headers.Builder().addUnsafeNonAscii("Name", value),
            name -> new Headers.Builder().addUnsafeNonAscii(name, "value"),
            value -> Headers.of("Name", value),
            value -> Headers.of(Map.of("Name", value)),
            value -> new Request.Builder().header("Name", value),
            method -> new Request.Builder().method(method, null),
            value -> new Response.Builder().addHeader("Name", value),
            value -> MediaType.get("text/plain; name=\"" + value + '"'),
            boundary -> new MultipartBody.Builder(boundary).addFormDataPart("a", "b").build());

    assertThat(ways)
        .allSatisfy(way -> assertThatIllegalArgumentException().isThrownBy(() -> way.accept(text)));
  }

  @Test
  void anyBytesSurviveBeingReadAndWritten() {
    Random random = new Random(1);
    byte[] common = {'a', (byte) 0xC3, (byte) 0xA9, (byte) 0xED, (byte) 0xB2, (byte) 0xF0, -97};
    for (int run = 0; run < 20_000; run++) {
      byte[] bytes = new byte[random.nextInt(8)];
      for (int i = 0; i < bytes.length; i++) {
        bytes[i] =
            random.nextBoolean() ? common[random.nextInt(common.length)] : (byte) random.nextInt();
      }

      assertThat(HeaderBytes.encode(HeaderBytes.decode(bytes, 0, bytes.length))).isEqualTo(bytes);
    }
  }

  @Test
  void anOpaqueByteFromAResponseCanGoIntoARequest() {
    byte[] etag = {'"', (byte) 0xE4, '"'};

    Request request =
        new Request.Builder()
            .url("http://a.test/")
            .header("If-None-Match", HeaderBytes.decode(etag, 0, 3))
            .build();

    assertThat(HeaderBytes.encode(request.header("If-None-Match"))).isEqualTo(etag);
  }

  @Test
  void secretsStayOutOfTextAndMessages() {
    Request.Builder request = new Request.Builder().url("http://a.test/");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> request.header("authorization", "Bearer hunter2\n"))
        .withMessage("Unexpected char 0x0a at 14 in authorization value");
    Request built = request.header("Cookie", "id=hunter2").build();
    assertThat(built + " " + built.headers()).contains("Cookie").doesNotContain("hunter2");
  }

  @Test
  void copiesShareHeadersUntilOneChanges() {
    Request request = new Request.Builder().url("http://a.test/").header("A", "1").build();
    Response response =
        new Response.Builder()
            .request(request)
            .protocol(Protocol.HTTP_2)
            .code(200)
            .message("")
            .headers(request.headers())
            .build();

    assertThat(request.newBuilder().removeHeader("B").build().headers())
        .isSameAs(request.headers());
    assertThat(response.newBuilder().removeHeader("B").build().headers())
        .isSameAs(request.headers());
    assertThat(request.newBuilder().header("A", "2").build().header("A")).isEqualTo("2");
    assertThat(response.newBuilder().removeHeader("A").build().header("A")).isNull();
    assertThat(request.header("A")).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Sun, 06 Nov 1994 08:49:37 GMT",
        "Sunday, 06-Nov-94 08:49:37 GMT",
        "Sun Nov  6 08:49:37 1994"
      })
  void theThreeDateFormsOfRfc9110AreRead(String date) {
    assertThat(Headers.of("Date", date).getInstant("Date"))
        .isEqualTo(Instant.parse("1994-11-06T08:49:37Z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"+02", "GMT+2", "+0200", "GMT+2:00"})
  void anOffsetStartsWithHours(String zone) {
    assertThat(Headers.of("Date", "Sun, 06 Nov 1994 08:49:37 " + zone).getInstant("Date"))
        .isEqualTo(Instant.parse("1994-11-06T06:49:37Z"));
  }

  @Test
  void anyCharsetThatAChallengeNamesCanEncodeCredentials() {
    for (String name : Charset.availableCharsets().keySet()) {
      Challenge challenge = new Challenge("Basic", Map.of("charset", name));

      assertThat(Credentials.basic("a", "b", challenge.charset())).startsWith("Basic ");
    }
  }

  @Test
  void quotedTextIsNoDirective() {
    Headers headers = Headers.of("Cache-Control", "a=\"\\\", max-age=9, \\\\\", no-store");

    assertThat(CacheControl.parse(headers).maxAgeSeconds()).isEqualTo(-1);
    assertThat(CacheControl.parse(headers).noStore()).isTrue();
  }

  @Test
  void rubbishFromAServerNeverThrows() {
    String[] pieces = {
      "Sun",
      "Nov",
      "GMT",
      "Basic",
      "realm",
      "max-age",
      "a/b",
      "99999999",
      "06",
      "1",
      " ",
      " ",
      ",",
      ";",
      ":",
      "=",
      "-",
      "+",
      "\"",
      "\\",
      "/",
      "'",
      "charset"
    };
    String[] openings = {"", "Sun, 06 Nov ", "Sun, 06 Nov 1994 08:49:37 ", "Basic ", "a/b;"};
    Request request = new Request.Builder().url("http://a.test/").build();
    Random random = new Random(2);
    int understood = 0;
    for (int run = 0; run < 30_000; run++) {
      StringBuilder text = new StringBuilder(openings[random.nextInt(openings.length)]);
      random.ints(random.nextInt(10), 0, pieces.length).forEach(i -> text.append(pieces[i]));
      String value = text.toString();
      Response response =
          new Response.Builder()
              .request(request)
              .protocol(Protocol.HTTP_2)
              .code(401)
              .message("")
              .headers(Headers.of("WWW-Authenticate", value, "Cache-Control", value))
              .build();
      MediaType type = MediaType.parse(value);

      assertThat(response.cacheControl().maxAgeSeconds()).isGreaterThanOrEqualTo(-1);
      assertThat(response.challenges()).allMatch(challenge -> challenge.charset() != null);
      understood += response.headers().getDate("Cache-Control") != null ? 1 : 0;
      understood += type != null && type.charset() == null ? 1 : 0;
    }
    assertThat(understood).isGreaterThan(100);
  }
}
