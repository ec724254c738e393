package okhttp3.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Reply;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest extends LoggingScenario {
  @ParameterizedTest
  @CsvSource({"ann:SECRET, ann:██", "SECRET, ██"})
  void loginOfAUrlIsHiddenInBothLogs(String login, String shown) throws IOException {
    server.enqueue(Reply.ok(""));
    client.eventListenerFactory(new LoggingEventListener.Factory(log::add));
    String url = server.url("/a@b");
    request.url(url.replace("//", "//" + login + "@"));

    call();

    assertThat(log)
        .contains("--> GET " + url.replace("//", "//" + shown + "@"))
        .anyMatch(line -> line.contains("callStart"))
        .noneMatch(line -> line.contains("SECRET"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Location  | /next?a=1&Token=SECRET&b=2           | /next?a=1&Token=██&b=2
          Location  | app://done#token=SECRET              | app://done#token=██
          Location  | //ann:SEC@RET@a.test/?%74oken=SECRET | //ann:██@a.test/?%74oken=██
          Location  | /in?to=%2F%3Ftoken%3DSECRET%26b%3D2  | /in?to=%2F%3Ftoken%3D██%26b%3D2
          Location  | /?token=SEC%26RET&tokens=1&%=2       | /?token=██&tokens=1&%=2
          Link      | </1?token=SECRET>, </2?token=SECRET> | </1?token=██>, </2?token=██>
          Refresh   | 5; url=/?token=SECRET                | 5; url=/?token=██
          X-Poll-At | https://a.test:8/b@c?token=SECRET    | https://a.test:8/b@c?token=██
          """)
  void urlsInHeadersAreRedactedToo(String name, String value, String shown) throws IOException {
    logging.redactQueryParams("token");
    server.enqueue(Reply.ok("").header(name, value));
    request.header("Referer", value);

    call();

    assertThat(log).contains("Referer: " + shown, name + ": " + shown);
  }

  @Test
  void urlThatAFailureQuotesIsRedacted() {
    logging.redactQueryParams("token");
    request.url("http://ann:SECRET@localhost/?token=SECRET&to=%2F%3Ftoken%3DSECRET#token=SECRET");
    client.addInterceptor(
        chain -> {
          throw new IOException("no fixture for " + chain.request().url());
        });

    assertThatIOException().isThrownBy(this::call);

    assertThat(log).last().asString().contains("no fixture for http://ann:██@localhost/?token=██");
    assertThat(log).noneMatch(line -> line.contains("SECRET"));
  }

  private void call() throws IOException {
    client.build().newCall(request.build()).execute().close();
  }
}
