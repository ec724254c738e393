package dev.tern.interop.parity.model;

/** What a server does in place of going on, and when. A call meets its own fault only once. */
public record Fault(Phase phase, Blow blow) {
  public enum Phase {
    ON_ACCEPT,
    IN_PROXY_HANDSHAKE,
    IN_TLS_HANDSHAKE,
    AFTER_HANDSHAKES,
    AFTER_REQUEST_HEAD,
    AFTER_REQUEST,
    IN_RESPONSE_HEAD,
    IN_RESPONSE_BODY,
    AFTER_RESPONSE
  }

  public enum Blow {
    CLOSE,
    /** Closes without TLS's closing alert. */
    DROP,
    RESET,
    HALF_CLOSE,
    STALL,
    GARBAGE,
    /** What some HTTP/1.1 servers say as they close an idle connection. */
    IDLE_408,
    IGNORE_STREAM,
    CANCEL_STREAM,
    FAIL_STREAM,
    END_STREAM_BY_RESET,
    CALM_STREAM,
    REFUSE_STREAM,
    REQUIRE_HTTP1,
    /** A GOAWAY that leaves the stream out. */
    GO_AWAY_WITHOUT,
    /** A GOAWAY that covers the stream, and then a close. */
    GO_AWAY_AND_CLOSE;

    /** Whether the server thereby says that it has not acted. */
    public boolean disclaims() {
      return this == REFUSE_STREAM || this == REQUIRE_HTTP1 || this == GO_AWAY_WITHOUT;
    }

    public boolean needsHttp2() {
      return compareTo(IGNORE_STREAM) >= 0;
    }
  }

  /** The fault waits for the call's second request. */
  public enum Leg {
    SECOND
  }

  /** Returns the fault that {@code traits} name, or null. */
  public static Fault in(Traits traits) {
    Phase phase = traits.get(Phase.class);
    return phase == null ? null : new Fault(phase, traits.get(Blow.class, Blow.CLOSE));
  }
}
