package dev.tern.interop.parity.servers;

import java.util.function.Consumer;

/** A way in which an HTTP/1.1 response is unusual or sloppy. OkHttp need not be able to read it. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Http1Quirk {
  // The status line.
  HTTP_1_0(m -> m.statusLine = "HTTP/1.0 " + m.code + " Fine"),
  NO_REASON(m -> m.statusLine = "HTTP/1.1 " + m.code),
  EMPTY_REASON(m -> m.statusLine = "HTTP/1.1 " + m.code + " "),
  LATIN_1_REASON(m -> m.statusLine = "HTTP/1.1 " + m.code + " Gr\u00fc\u00dfe\0"),
  ICY(m -> m.statusLine = "ICY " + m.code + " OK"),
  SOURCETABLE(m -> m.statusLine = "SOURCETABLE " + m.code + " OK"),
  BARE_LINE_FEEDS(m -> m.lineEnd = "\n"),
  LEADING_BLANK_LINE(m -> m.before = "\r\n"),

  // Interim responses.
  UNASKED_CONTINUE(m -> m.before = "HTTP/1.1 100 Continue\r\n\r\n"),
  CONTINUE_WITH_LENGTH(m -> m.before = "HTTP/1.1 100 Continue\r\nContent-Length: x\r\n\r\n"),
  EARLY_HINTS(m -> m.before = "HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n"),
  MANY_PROCESSING(m -> m.before = "HTTP/1.1 102 Processing\r\n\r\n".repeat(1500)),

  // Lines of the head.
  FOLDED_LINE(m -> m.add("X-Long: a").add(" b")),
  NO_COLON(m -> m.add("stray words")),
  NO_NAME(m -> m.add(": value")),
  SECOND_STATUS_LINE(m -> m.add("HTTP/1.1 200 OK")),
  BLANKS_ONLY_LINE(m -> m.add("X-A: b").add(" ")),
  INDENTED_LENGTH(m -> m.add("X-A: b").framedBy(" Content-Length: %d")),
  LARGE_HEAD(m -> m.add("X-Large: " + "x".repeat(250_000))),

  // Lengths.
  UNTIL_CLOSE(m -> m.framedBy().thenClose()),
  UNTIL_UNANNOUNCED_CLOSE(m -> m.framedBy().closes = true),
  LATE_BODY(m -> m.pauseBeforeBody = 150),
  NEGATIVE_LENGTH(m -> m.framedBy("Content-Length: -1").thenClose()),
  EMPTY_LENGTH(m -> m.framedBy("Content-Length:").thenClose()),
  WORD_FOR_LENGTH(m -> m.framedBy("Content-Length: unknown").thenClose()),
  LENGTH_WITH_UNIT(m -> m.framedBy("Content-Length: %d bytes").thenClose()),
  LENGTH_WITH_SEMICOLON(m -> m.framedBy("Content-Length: %d;").thenClose()),
  DECIMAL_LENGTH(m -> m.framedBy("Content-Length: %d.0").thenClose()),
  OVERFLOWING_LENGTH(m -> m.framedBy("Content-Length: 18446744073709551615").thenClose()),
  SIGNED_LENGTH(m -> m.framedBy("Content-Length: +%d")),
  PADDED_LENGTH(m -> m.framedBy("Content-Length:  %030d ")),
  REPEATED_LENGTH(m -> m.framedBy("Content-Length: %d", "Content-Length: %d")),
  LISTED_LENGTH(m -> m.framedBy("Content-Length: %1$d, %1$d").thenClose()),
  EMPTY_THEN_REAL_LENGTH(m -> m.framedBy("Content-Length:", "Content-Length: %d")),
  SPACE_BEFORE_COLON(m -> m.framedBy("Content-Length : %d").thenClose()),
  TWO_LENGTHS(m -> m.framedBy("Content-Length: 7", "Content-Length: %d").contradictsItself = true),
  LINE_END_AFTER_BODY(m -> m.after = "\r\n"),
  NUL_AFTER_BODY(m -> m.thenClose().after = "\0"),

  // Transfer codings.
  CHUNKED(Http1Message::chunked),
  LATE_CHUNKS(m -> m.chunked().pauseBeforeBody = 30),
  CHUNKED_IN_CAPITALS(m -> m.chunked().framedBy("TRANSFER-ENCODING: CHUNKED")),
  CHUNKED_TWICE(
      m -> m.chunked().framedBy("Transfer-Encoding: chunked", "Transfer-Encoding: chunked")),
  CHUNKED_WITH_LENGTH(
      m -> m.chunked().framedBy("Content-Length: %d", "Transfer-Encoding: chunked")),
  CHUNKED_IN_HTTP_1_0(m -> m.chunked().statusLine = "HTTP/1.0 " + m.code + " Fine"),
  CHUNK_EXTENSIONS(m -> m.chunked("%x;a=\"b\"\r\n%s\r\n", "0;end\r\n\r\n")),
  LONG_CHUNK_EXTENSION(m -> m.chunked("%x;" + "e".repeat(20_000) + "\r\n%s\r\n", "0\r\n\r\n")),
  PADDED_CHUNK_SIZES(m -> m.chunked("%020X  \r\n%s\r\n", "0000\r\n\r\n")),
  CHUNKS_WITH_BARE_LINE_FEEDS(m -> m.chunked("%x\n%s\n", "0\n\n")),
  CHUNK_LONGER_BY_A_BLANK(m -> m.chunked("%x\r\n%s \r\n", "0\r\n\r\n").contradictsItself = true),
  TRAILERS(m -> m.chunked("%x\r\n%s\r\n", "0\r\nX-Sum: 1\r\nstray\r\n\r\n")),
  IDENTITY_CODING(m -> m.framedBy("Transfer-Encoding: identity", "Content-Length: %d")),
  UNKNOWN_CODING(m -> m.framedBy("Transfer-Encoding: binary", "Content-Length: %d")),
  CHUNKED_THEN_IDENTITY(
      m ->
          m.framedBy(
                      "Transfer-Encoding: chunked",
                      "Transfer-Encoding: identity",
                      "Content-Length: %d")
                  .contradictsItself =
              true),
  GZIP_CODING_IN_NAME_ONLY(
      m -> m.framedBy("Transfer-Encoding: gzip", "Content-Length: %d").contradictsItself = true),

  // The connection.
  SAYS_CLOSE_AND_STAYS(m -> m.add("Connection: close")),
  CLOSE_AMONG_OTHERS(m -> m.add("Connection: keep-alive, close")),
  PROXY_CONNECTION_CLOSE(m -> m.add("Proxy-Connection: close")),
  KEEP_ALIVE_OF_ZERO(m -> m.add("Keep-Alive: timeout=0")),
  KEEP_ALIVE_OF_ONE(m -> m.add("Keep-Alive: timeout=1, max=1"));

  private final Consumer<Http1Message> change;

  Http1Quirk(Consumer<Http1Message> change) {
    this.change = change;
  }

  void applyTo(Http1Message message) {
    change.accept(message);
  }
}
