package dev.tern.interop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import okhttp3.MediaType;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;
import okhttp3.sse.EventSources;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventStreamDifferentialTest {
  private static final String STREAM = "200 text/event-stream";
  private static final String[] LINES = {
    "",
    "",
    "",
    "data: a",
    "data:b",
    "data:  c ",
    "data",
    "data:",
    "data: ",
    "data: é😀: x",
    "Data: x",
    "data x",
    " data: x",
    "database: x",
    "id: 1",
    "id:2",
    "id",
    "id:",
    "id: ",
    "identity: x",
    "event: t",
    "event:u",
    "event",
    "event:",
    "event: ",
    "events: x",
    "retry: 5",
    "retry: x",
    "retry",
    ":",
    ": note",
    "other: x"
  };

  private final BiFunction<String, String, List<String>> okhttp = RealOkHttp.load(Parse.class);

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r", "\r\n"})
  void randomStreamsGiveTheSameEvents(String lineEnd) {
    Random random = new Random(lineEnd.hashCode());
    for (int round = 0; round < 3000; round++) {
      StringBuilder stream = new StringBuilder();
      for (int lines = random.nextInt(14); lines > 0; lines--) {
        stream.append(LINES[random.nextInt(LINES.length)]).append(lineEnd);
      }
      compare(STREAM, stream.toString());
    }
  }

  @Test
  void otherResponsesFailTheSameWay() {
    for (String head : List.of("500 text/event-stream", "200 text/plain", "204 none", "304 none")) {
      compare(head, "data: a\n\n");
    }
  }

  private void compare(String head, String stream) {
    // OkHttp fails on an ID that ends in a bare CR, so it gets those streams with LFs.
    String forOkHttp = stream.contains("\n") ? stream : stream.replace('\r', '\n');
    assertThat(new Parse().apply(head, stream))
        .as(() -> stream.replace("\r", "\\r").replace("\n", "\\n"))
        .isEqualTo(okhttp.apply(head, forOkHttp));
  }

  static final class Parse implements BiFunction<String, String, List<String>> {
    @Override
    public List<String> apply(String head, String stream) {
      List<String> events = new ArrayList<>();
      Response response =
          new Response.Builder()
              .request(new Request.Builder().url("http://localhost/").build())
              .protocol(Protocol.HTTP_1_1)
              .code(Integer.parseInt(head.substring(0, 3)))
              .message("")
              .body(
                  ResponseBody.create(
                      ByteString.encodeUtf8(stream), MediaType.parse(head.substring(4))))
              .build();
      EventSources.processResponse(
          response,
          new EventSourceListener() {
            @Override
            public void onOpen(EventSource source, Response opened) {
              events.add("open " + opened.body().contentType());
            }

            @Override
            public void onEvent(EventSource source, String id, String type, String data) {
              events.add(id + "|" + type + "|" + data);
            }

            @Override
            public void onClosed(EventSource source) {
              events.add("closed");
            }

            @Override
            public void onFailure(EventSource source, Throwable t, Response failed) {
              events.add(t + " " + failed);
            }
          });
      return events;
    }
  }
}
