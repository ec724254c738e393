package dev.tern.interop.parity.servers;

import static java.util.Collections.nCopies;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import okio.Buffer;

/** A way in which an HTTP/2 response is unusual or sloppy. OkHttp need not be able to read it. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Http2Quirk {
  // Pseudo-headers.
  STATUS_WITH_REASON(m -> m.fields.set(1, m.code + " Fine")),
  STATUS_LAST(m -> Collections.rotate(m.add("server", "x").fields, -2)),
  STATUS_TWICE(m -> m.add(":status", "" + m.code)),
  UNKNOWN_PSEUDO_HEADER(m -> m.fields.addAll(2, List.of(":version", "HTTP/1.1"))),
  ECHOED_PSEUDO_HEADER(m -> m.fields.addAll(2, List.of(":path", "/"))),

  // Lengths.
  LENGTH(m -> m.length("%d")),
  REPEATED_LENGTH(m -> m.length("%d").length("%d")),
  SIGNED_LENGTH(m -> m.length("+%d")),
  NEGATIVE_LENGTH(m -> m.length("-1")),
  EMPTY_LENGTH(m -> m.length("")),
  WORD_FOR_LENGTH(m -> m.length("unknown")),
  TWO_LENGTHS(m -> m.length("7").length("%d").contradictsItself = true),
  WRONG_LENGTH(m -> m.length("1%d").contradictsItself = true),
  SAYS_CHUNKED(m -> m.add("transfer-encoding", "chunked")),

  // Header blocks.
  CONTINUATIONS(m -> m.fragmentSize = 3),
  LARGE_HEAD(m -> m.add("x-large", "x".repeat(200_000))),
  MANY_FIELDS(m -> nCopies(8000, "a").forEach(value -> m.add("x", value))),
  TABLE_EMPTIED(m -> m.blockStart = new byte[] {0x20}),
  TABLE_SIZE_AFTER_FIELDS(m -> m.blockEnd = new byte[] {0x20}),
  EARLY_HINTS(m -> m.before.add(interim(m, "103"))),
  UNASKED_CONTINUE(m -> m.before.add(interim(m, "100"))),
  MANY_PROCESSING(m -> m.before.addAll(nCopies(1500, interim(m, "102")))),

  // Data.
  PADDED(m -> m.padding = 200),
  SMALL_FRAMES(m -> m.frameSize = 1 + m.length / 200),
  EMPTY_FRAMES(m -> m.end.addAll(0, nCopies(50, new Frame(Frame.DATA, 0, m.id, new byte[0])))),
  IGNORES_WINDOW(m -> m.ignoresWindow = true),

  // The stream's end.
  TRAILERS(m -> m.trailers("grpc-status", "0")),
  EMPTY_TRAILERS(m -> m.trailers()),
  STATUS_IN_TRAILERS(m -> m.trailers(":status", m.fields.get(1), "grpc-status", "0")),
  OTHER_STATUS_IN_TRAILERS(m -> m.trailers(":status", "418").contradictsItself = true),
  LINE_BREAK_IN_TRAILER(m -> m.trailers("grpc-message", "first\nsecond")),
  TRAILERS_THEN_EMPTY_DATA(
      m -> m.end.add(0, Http2Message.headers(m.id, 0, List.of("grpc-status", "0")))),
  ENDS_TWICE(m -> m.end.add(m.end.get(0))),
  CREDIT_AFTER_END(m -> m.end.add(Frame.ofInts(Frame.WINDOW_UPDATE, m.id, 1))),

  // Frames around the response.
  PRIORITY(m -> m.before.add(new Frame(Frame.PRIORITY, 0, m.id, new byte[5]))),
  UNKNOWN_FRAME(m -> m.before.add(new Frame(0x0A, 0xFF, m.id, new byte[20]))),
  PING(m -> m.before.add(Frame.ofInts(Frame.PING, 0, 1, 2))),
  NEW_SETTINGS(m -> m.before.add(Frame.settings(1, 100, 3, 50))),
  TOO_MUCH_CREDIT(m -> m.before.add(Frame.ofInts(Frame.WINDOW_UPDATE, m.id, Integer.MAX_VALUE))),
  CREDIT_FOR_UNOPENED_STREAM(m -> m.before.add(Frame.ofInts(Frame.WINDOW_UPDATE, 1001, 1))),
  RESET_OF_UNOPENED_STREAM(m -> m.before.add(Frame.ofInts(Frame.RST_STREAM, 1001, 8))),
  PUSHES_ANYWAY(Http2Quirk::push),
  SHUTDOWN_WARNING(m -> m.before.add(Frame.ofInts(Frame.GOAWAY, 0, Integer.MAX_VALUE, 0))),
  GOES_AWAY(m -> m.warnsOfShutdown = true);

  private final Consumer<Http2Message> change;

  Http2Quirk(Consumer<Http2Message> change) {
    this.change = change;
  }

  void applyTo(Http2Message message) {
    change.accept(message);
  }

  private static Frame interim(Http2Message message, String code) {
    return Http2Message.headers(message.id, 0, List.of(":status", code));
  }

  private static void push(Http2Message message) {
    int promised = message.id + 1;
    List<String> request =
        List.of(":method", "GET", ":scheme", "https", ":authority", "a.test", ":path", "/pushed");
    byte[] promise = new Buffer().writeInt(promised).write(Frame.block(request)).readByteArray();
    message.before.add(new Frame(Frame.PUSH_PROMISE, Frame.END_HEADERS, message.id, promise));
    message.before.add(Http2Message.headers(promised, 0, List.of(":status", "200")));
    message.before.add(new Frame(Frame.DATA, Frame.END_STREAM, promised, new byte[5]));
  }
}
