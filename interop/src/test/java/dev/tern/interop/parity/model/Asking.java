package dev.tern.interop.parity.model;

/** The traits of the client's side of a call. */
public final class Asking {
  private Asking() {}

  public enum Method {
    GET,
    HEAD,
    DELETE,
    PUT,
    POST,
    PATCH,
    WEB_SOCKET;

    public boolean hasBody() {
      return this == PUT || this == POST || this == PATCH;
    }
  }

  public enum Upload {
    EMPTY(0),
    SMALL(300),
    MEDIUM(40_000),
    LARGE(400_000),
    /** More than a socket's buffers hold. */
    HUGE(6_000_000);

    public final int bytes;

    Upload(int bytes) {
      this.bytes = bytes;
    }
  }

  public enum Manner {
    /** The call starts without waiting for the one before it. */
    ALONGSIDE,
    /** The call is for a second host with the same addresses and certificate. */
    OTHER_HOST,
    CONNECTION_CLOSE,
    /** The caller closes the response with its body unread, and keeps only the status. */
    SKIPS_BODY,
    /** The caller cancels as soon as the server has the request's head. */
    CANCELS,
    /** The caller does something else for a while between the head and the body. */
    READS_LATE,
    /** The caller reads the body only after all the later calls. */
    HOLDS_BODY,
    /** The caller has a call timeout that is shorter than a server that ponders. */
    HASTY,
    IDEMPOTENCY_KEY,
    EXPECT_CONTINUE,
    UNKNOWN_LENGTH,
    ONE_SHOT,
    /** The body comes in a few flushed pieces, with pauses. */
    SLOW_UPLOAD,
    DUPLEX
  }

  /** A request header that speaks to the cache. */
  public enum CacheUse {
    ONLY_IF_CACHED("Cache-Control", "only-if-cached"),
    OFFLINE("Cache-Control", "only-if-cached, max-stale=2147483647"),
    ANY_STALE("Cache-Control", "max-stale=86400"),
    NO_CACHE("Cache-Control", "no-cache"),
    VALIDATE("Cache-Control", "max-age=0"),
    NO_STORE("Cache-Control", "no-store"),
    OWN_CONDITION("If-None-Match", "\"v1\""),
    GERMAN("Accept-Language", "de");

    public final String field;
    public final String value;

    CacheUse(String field, String value) {
      this.field = field;
      this.value = value;
    }
  }
}
