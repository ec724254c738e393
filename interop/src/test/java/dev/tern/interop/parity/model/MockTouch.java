package dev.tern.interop.parity.model;

/** A feature of the mock servers that a call's responses use. */
public enum MockTouch {
  CHUNKED,
  TRAILERS,
  THROTTLED,
  LATE_BODY,
  EARLY_HINTS,
  PUSH,
  CONNECTION_CLOSE,
  HTTP_1_0,
  NO_LENGTH,
  LENIENT_HEADER,
  UPPER_CASE_HEADER,
  OWN_BODY
}
