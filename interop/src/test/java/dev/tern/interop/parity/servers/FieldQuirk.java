package dev.tern.interop.parity.servers;

/** An odd field in a response, on either protocol. Each character is one byte. */
public enum FieldQuirk {
  EMPTY_VALUE("x-odd", ""),
  PADDED_VALUE("x-odd", " \ta\t "),
  LATIN_1_VALUE("x-odd", "caf\u00e9"),
  NUL_IN_VALUE("x-odd", "a\0b"),
  CARRIAGE_RETURN_IN_VALUE("x-odd", "a\rb"),
  FOLDED_VALUE("x-odd", "a\r\n b"),
  CONTROL_IN_VALUE("x-odd", "a\1\177b"),
  SPACE_IN_NAME("x odd", "a"),
  SPACE_AFTER_NAME("x-odd ", "a"),
  COLON_IN_NAME("x:odd", "a"),
  UTF_8_NAME("x-caf\u00c3\u00a9", "a"),
  CAPITALS_IN_NAME("X-Odd", "a"),
  EMPTY_NAME("", "a"),
  KEEP_ALIVE("connection", "keep-alive"),
  UPGRADE_OFFER("upgrade", "h2,h2c"),
  ODD_CONTENT_TYPE("content-type", "text/;;charset=\"?"),
  ODD_COOKIE("set-cookie", "=; expires=never; \u00ff"),
  ODD_DATE("date", "yesterday"),
  ODD_RETRY_AFTER("retry-after", "soon"),
  ODD_LOCATION("content-location", "http://[/");

  final String field;
  final String value;

  FieldQuirk(String field, String value) {
    this.field = field;
    this.value = value;
  }
}
