package dev.tern.internal.sse;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.fuzz.Inputs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import okio.BufferedSource;
import org.junit.jupiter.params.provider.MethodSource;

class EventFuzzTest {
  static Stream<byte[]> streams() {
    return Inputs.utf8(
        "\ufeffid: 1\nevent: add\ndata: a\ndata\n\n: note\r\nretry: 300\r\rdata:é\r\n\r\nid\n\ndata: x");
  }

  @MethodSource("streams")
  @FuzzTest
  void events(byte[] input) throws IOException {
    Inputs.sameHoweverSplit(
        input,
        size -> {
          EventParser parser = new EventParser(null);
          BufferedSource source = Inputs.source(input, size);
          List<Object> seen = new ArrayList<>();
          for (var event = parser.next(source); event != null; event = parser.next(source)) {
            assertThat(event.data()).doesNotContain("\r");
            seen.add(event);
          }
          assertThat(parser.retryMillis()).isGreaterThanOrEqualTo(-1);
          // The ID goes back to the server in a header.
          assertThat(String.valueOf(parser.lastId())).doesNotContain("\r", "\n", "\0");
          return Arrays.asList(seen, parser.lastId(), parser.retryMillis());
        });
  }
}
