package dev.tern.internal.http2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server's side of the field rules. Calls exercise the client's. */
class RequestFieldsTest {
  @Test
  void pseudoHeadersAreSeparatedFromTheRest() throws Violation {
    List<String> fields = List.of(":method", "CONNECT", ":authority", "a:1", "te", "trailers");

    assertThat(Fields.requestPseudoHeaders(1, fields)).containsOnlyKeys(":method", ":authority");
    assertThat(Fields.regular(1, fields, 2)).containsExactly("te", "trailers");
  }

  @ParameterizedTest
  @CsvSource({
    ":method GET :scheme http, without :path",
    ":method CONNECT, without :authority",
    ":method GET :method GET, unexpected :method",
    ":status 200, unexpected :status"
  })
  void malformedRequestIsRefused(String fields, String reason) {
    assertThatThrownBy(() -> Fields.requestPseudoHeaders(1, List.of(fields.split(" "))))
        .isInstanceOf(Violation.class)
        .hasMessageContaining(reason);
  }
}
