package dev.tern.interop.parity.servers;

/** What the scripted servers of a scenario do on every connection. */
public enum Habit {
  /** HTTP/1.1: closes after each response, without saying that it will. */
  CLOSES_AT_ONCE,
  CLOSES_SOON,
  SAYS_CLOSE,
  IGNORES_EXPECT,
  TLS_1_2,
  NO_ALPN,
  WANTS_CLIENT_CERTIFICATE,
  /** HTTP/1.1: renews TLS's keys before each response. */
  RENEWS_KEYS
}
