package dev.tern.internal.hpack;

import java.net.ProtocolException;

/** A header block that cannot be decoded. The decoder's state is lost with it. */
public final class HpackException extends ProtocolException {
  private static final long serialVersionUID = 1L;

  HpackException(String reason) {
    super(reason);
  }
}
