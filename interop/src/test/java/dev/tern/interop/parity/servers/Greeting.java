package dev.tern.interop.parity.servers;

import static dev.tern.interop.parity.servers.Frame.settings;

import java.util.List;

/** How an HTTP/2 server opens its connections, and what it allows on them. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Greeting {
  PLAIN(settings()),
  ONE_STREAM_AT_A_TIME(settings(3, 1)),
  TWO_STREAMS_AT_A_TIME(settings(3, 2)),
  NO_STREAMS_AT_FIRST(settings(3, 0), settings(3, 100)),
  SMALL_WINDOW(settings(4, 4000)),
  LARGEST_WINDOW(settings(4, Integer.MAX_VALUE)),
  NO_HEADER_TABLE(settings(1, 0)),
  LARGEST_FRAMES(settings(5, (1 << 24) - 1)),
  SMALL_HEADER_LIST(settings(6, 50)),
  UNLIMITED_STREAMS(settings(3, -1, 6, -1)),
  UNKNOWN_SETTINGS(settings(8, 1, 9, 1, 0xFE03, 1)),
  ENABLES_PUSH(settings(2, 1)),
  ACK_FIRST(new Frame(Frame.SETTINGS, Frame.ACK, 0, new byte[0]), settings()),
  PINGS(settings(), Frame.ofInts(Frame.PING, 0, 1, 2)),
  UNASKED_PING_ANSWER(settings(), new Frame(Frame.PING, Frame.ACK, 0, new byte[8])),
  UNKNOWN_FRAME(settings(), new Frame(0x0C, 0, 0, new byte[2])),
  TOO_MUCH_CREDIT(settings(), Frame.ofInts(Frame.WINDOW_UPDATE, 0, Integer.MAX_VALUE)),
  /** Sends its SETTINGS only once a request has come. */
  WAITS_FOR_REQUEST(settings()),
  NEVER_ACKNOWLEDGES(settings()),
  IGNORES_PINGS(settings()),
  /** Writes one response to its end before it starts on the next. */
  ONE_THREAD(settings()),
  /** Says GOAWAY at the first request, which it still answers. */
  ONE_REQUEST_A_CONNECTION(settings());

  final List<Frame> frames;

  Greeting(Frame... frames) {
    this.frames = List.of(frames);
  }

  int streamLimit() {
    return this == ONE_STREAM_AT_A_TIME ? 1 : this == TWO_STREAMS_AT_A_TIME ? 2 : Integer.MAX_VALUE;
  }
}
