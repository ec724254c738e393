package dev.tern.interop.parity.model;

/** The traits of a whole scenario. A {@link Fault} among them is that of its first address. */
public final class Setting {
  private Setting() {}

  public enum Wire {
    HTTP1,
    HTTP1_TLS,
    HTTP2_CLEAR,
    HTTP2_TLS;

    public boolean isTls() {
      return this == HTTP1_TLS || this == HTTP2_TLS;
    }

    public boolean isHttp2() {
      return this == HTTP2_CLEAR || this == HTTP2_TLS;
    }
  }

  public enum Via {
    DIRECT,
    /** Forwards requests in the clear, and answers CONNECT. */
    HTTP_PROXY,
    SOCKS_PROXY
  }

  public enum ProxyLogin {
    BASIC,
    NTLM,
    /** Basic, which the caller puts on its requests itself. It has no authenticator. */
    BY_HAND
  }

  /** What ails the first address, or the first proxy. The last one is always healthy. */
  public enum Flaw {
    REFUSES_CONNECTIONS,
    UNREACHABLE,
    WRONG_CERTIFICATE,
    UNTRUSTED_CERTIFICATE,
    CANNOT_REACH_ORIGIN
  }

  public enum Option {
    MOCK_SERVER,
    /** Six addresses have the flaw or fault, not one. */
    MANY_BAD_ADDRESSES,
    /** The proxies are the addresses of one name, not a selector's list. */
    ONE_PROXY_NAME,
    NO_RETRY,
    NO_FAST_FALLBACK,
    NO_POOL,
    OWN_SOCKET_FACTORY,
    NETWORK_INTERCEPTOR,
    PINGS,
    /** The server dates every response years ago. */
    SLOW_CLOCK,
    /** The client has a cache, and all calls are for one URL. */
    CACHE
  }
}
