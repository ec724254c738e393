package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.internal.text.HttpDates;
import dev.tern.internal.wsframe.DeflateTerms;
import java.time.Instant;
import java.util.stream.Stream;
import okhttp3.CacheControl;
import okhttp3.Challenge;
import okhttp3.Headers;
import okhttp3.MediaType;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.params.provider.MethodSource;

class HeaderFuzzTest {
  static Stream<byte[]> values() {
    return Inputs.utf8(
        "text/plain; charset=\"utf-8\"; a=b",
        "Basic realm=\"a\\\"b\", charset=UTF-8, Bearer abc==, Digest",
        "max-age=60, no-cache=\"a, b\", s-maxage=\"5\", max-stale, private, immutable",
        "Sun, 06 Nov 1994 08:49:37 GMT",
        "Sunday, 06-Nov-94 08:49:37 +0100",
        "Sun Nov  6 08:49:37 1994",
        "permessage-deflate; server_max_window_bits=\"10\"; client_no_context_takeover");
  }

  @MethodSource("values")
  @FuzzTest
  void grammars(byte[] input) {
    String value = new String(input, UTF_8);

    MediaType type = MediaType.parse(value);
    if (type != null) {
      assertThat(MediaType.get(type.type() + "/" + type.subtype()).type()).isEqualTo(type.type());
      assertThat(type.charset(UTF_8)).isNotNull();
    }

    long millis = HttpDates.parse(value);
    // Only years of four digits can be written.
    if (millis >= 0 && millis < Instant.parse("9999-12-31T00:00:00Z").toEpochMilli()) {
      assertThat(HttpDates.parse(HttpDates.format(millis))).isEqualTo(millis);
    }

    DeflateTerms terms = DeflateTerms.parse(value);
    if (terms != null) {
      assertThat(terms.serverWindowBits()).isBetween(8, 15);
    }

    // This is how the engine wraps a peer's fields, which the builder would refuse.
    Headers headers = new Headers(new String[] {"Cache-Control", value, "WWW-Authenticate", value});
    assertThat(CacheControl.parse(headers).maxAgeSeconds()).isGreaterThanOrEqualTo(-1);
    Response response =
        new Response.Builder()
            .request(new Request.Builder().url("http://localhost/").build())
            .protocol(Protocol.HTTP_1_1)
            .code(401)
            .message("")
            .headers(headers)
            .build();
    for (Challenge challenge : response.challenges()) {
      assertThat(value).contains(challenge.scheme());
      assertThat(challenge.charset()).isNotNull();
    }
  }
}
