package okhttp3.dnsoverhttps;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.fuzz.Inputs;
import dev.tern.internal.dns.AnswerCache.Answer;
import java.io.IOException;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.junit.jupiter.params.provider.MethodSource;

class AnswerFuzzTest {
  private static final HttpUrl RESOLVER = HttpUrl.get("https://localhost/");

  static Stream<byte[]> messages() {
    String name = "0161 0474657374 00";
    return Inputs.hex(
        "0000 8180 0001 0002 0000 0000"
            + name
            + "0001 0001"
            + "c00c 0005 0001 0000003c 0004 0162c00e c024 0001 0001 0000003c 0004 7f000001",
        "0000 8180 0001 0001 0000 0000"
            + name
            + "001c 0001"
            + "c00c 001c 0001 0000003c 0010 00000000000000000000000000000001",
        "0000 8180 0001 0001 0000 0000"
            + name
            + "0041 0001"
            + "c00c 0041 0001 0000003c 0028 0001 00 0000 0002 0001 0001 0003 026832 0002 0000"
            + "0003 0002 01bb 0004 0004 7f000001 0005 0002 0102");
  }

  @MethodSource("messages")
  @FuzzTest
  void message(byte[] input) {
    for (int type : new int[] {Question.A, Question.AAAA, Question.HTTPS}) {
      Answer answer;
      try {
        answer = AnswerReader.read(input, new Question(RESOLVER, "a.test", type, 443));
      } catch (IOException refused) {
        continue;
      }
      assertThat(answer.ttlSeconds()).isNotNegative();
      // A record takes at least eleven bytes.
      assertThat(answer.records()).hasSizeLessThanOrEqualTo(input.length / 11);
    }
  }
}
