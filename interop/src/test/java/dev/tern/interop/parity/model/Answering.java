package dev.tern.interop.parity.model;

import java.util.List;

/** The traits of the server's side of a call that are the same on every protocol. */
public final class Answering {
  private Answering() {}

  public enum Status {
    BELOW_100(99),
    OK(200),
    CREATED(201),
    NO_CONTENT(204),
    RESET_CONTENT(205),
    MOVED_NOWHERE(302),
    NOT_MODIFIED(304),
    BAD_REQUEST(400),
    FORBIDDEN(403),
    NOT_FOUND(404),
    TOO_LARGE(413),
    ERROR(500),
    UNAVAILABLE(503),
    UNHEARD_OF(999);

    public final int code;

    Status(int code) {
      this.code = code;
    }
  }

  public enum Size {
    EMPTY(0),
    SMALL(100),
    MEDIUM(40_000),
    LARGE(700_000);

    public final int bytes;

    Size(int bytes) {
      this.bytes = bytes;
    }
  }

  /** What the server answers before its last word. */
  public enum Detour {
    BASIC,
    /** Three legs, of which the last two must share a connection. */
    NTLM,
    FOUND,
    TEMPORARY_REDIRECT,
    TO_OTHER_HOST,
    REQUEST_TIMEOUT,
    RETRY_AT_ONCE,
    /** A 421 wherever the connection was first used for another host. */
    MISDIRECTED
  }

  /** How the server goes on, having sent its head before it read the upload. */
  public enum Early {
    THEN_READS,
    BODY_AFTER_UPLOAD,
    THEN_CLOSES,
    THEN_STOPS_READING,
    /** The last word's body is the upload, sent back as it comes. HTTP/2 only. */
    ECHOES
  }

  public enum Touch {
    /** The server takes a moment, so that calls overlap. */
    THINKS,
    /** The server takes long enough for a connection to seem quiet. */
    PONDERS,
    GZIP,
    /** The response has a body even if its status allows none. */
    CONTENT_ANYWAY,
    /** The body of a challenge or redirect has the call's size, not a few bytes. */
    WORDY_DETOURS
  }

  /** What a response says to the cache. */
  public enum Caching {
    FRESH("cache-control", "max-age=600"),
    FRESH_PRIVATE("cache-control", "private, max-age=600"),
    STALE("cache-control", "max-age=0", "etag", "\"v1\""),
    MUST_REVALIDATE("cache-control", "max-age=0, must-revalidate", "etag", "\"v1\""),
    NO_CACHE("cache-control", "no-cache", "etag", "\"v1\""),
    NO_STORE("cache-control", "no-store"),
    WEAK_TAG("etag", "W/\"v1\""),
    UNQUOTED_TAG("etag", "v1"),
    MODIFIED("last-modified", "Mon, 01 Jan 2001 00:00:00 GMT"),
    EXPIRES("expires", "Fri, 01 Jan 2100 00:00:00 GMT"),
    EXPIRES_ZERO("expires", "0"),
    PRAGMA("pragma", "no-cache", "cache-control", "max-age=600"),
    VARIES("cache-control", "max-age=600", "vary", "Accept-Language, Accept-Encoding"),
    ODD_AGE("cache-control", "max-age=600", "age", "-1"),
    QUOTED_LIFETIME("cache-control", "max-age=\"600\""),
    SEMICOLONS("cache-control", "public; max-age=600"),
    TWO_LIFETIMES("cache-control", "max-age=0", "cache-control", "max-age=600"),
    SETS_COOKIE("cache-control", "max-age=600", "set-cookie", "a=b");

    @SuppressWarnings("ImmutableEnumChecker")
    public final List<String> fields;

    Caching(String... fields) {
      this.fields = List.of(fields);
    }
  }
}
