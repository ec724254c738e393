package okhttp3;

import java.io.IOException;

/** A version of HTTP, named as in ALPN. */
public enum Protocol {
  HTTP_1_0("http/1.0"),
  HTTP_1_1("http/1.1"),
  /**
   * Never spoken.
   *
   * @deprecated HTTP/2 replaced it.
   */
  @Deprecated
  SPDY_3("spdy/3.1"),
  HTTP_2("h2"),
  /** HTTP/2 in the clear, to a server that is known to speak it. */
  H2_PRIOR_KNOWLEDGE("h2_prior_knowledge"),
  /** For interceptors that bring their own transport. */
  QUIC("quic"),
  /** For interceptors that bring their own transport. */
  HTTP_3("h3");

  private final String id;

  Protocol(String id) {
    this.id = id;
  }

  /** Returns the protocol with this identifier. Drafts such as {@code h3-29} count as HTTP/3. */
  public static Protocol get(String protocol) throws IOException {
    for (Protocol known : values()) {
      if (known == HTTP_3 ? protocol.startsWith(known.id) : protocol.equals(known.id)) {
        return known;
      }
    }
    throw new IOException("Unexpected protocol: " + protocol);
  }

  /** Returns the identifier, such as {@code http/1.1} or {@code h2}. */
  @Override
  public String toString() {
    return id;
  }
}
