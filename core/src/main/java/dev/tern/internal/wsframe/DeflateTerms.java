package dev.tern.internal.wsframe;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a handshake settled about permessage-deflate (RFC 7692 §7.1).
 *
 * @param clientForgets whether the client compresses each message without the ones before it
 * @param serverForgets the same for the server
 * @param serverWindowBits the logarithm of the farthest that the server may refer back
 */
public record DeflateTerms(boolean clientForgets, boolean serverForgets, int serverWindowBits) {
  /** The client's offer. It leaves out {@code client_max_window_bits}: Java's window is fixed. */
  public static final String OFFER = "permessage-deflate";

  /**
   * Reads a server's {@code Sec-WebSocket-Extensions}, or returns null if it is no answer to {@link
   * #OFFER}.
   */
  public static @Nullable DeflateTerms parse(String answer) {
    // RFC 9110 §5.6.1.2: empty members of a list do not count.
    String sole = answer.replaceAll("^[\\s,]++|(?<![\\s,])[\\s,]++$", "");
    String[] parts = sole.toLowerCase(Locale.ROOT).split(";", -1);
    if (!parts[0].trim().equals(OFFER)) {
      return null;
    }
    boolean clientForgets = false;
    boolean serverForgets = false;
    int serverWindowBits = 15;
    Set<String> seen = new HashSet<>();
    for (int i = 1; i < parts.length; i++) {
      int equals = parts[i].indexOf('=');
      String name = (equals < 0 ? parts[i] : parts[i].substring(0, equals)).trim();
      if (!seen.add(name)) {
        return null;
      } else if (equals >= 0) {
        serverWindowBits = windowBits(parts[i].substring(equals + 1).trim());
        if (!name.equals("server_max_window_bits") || serverWindowBits < 0) {
          return null;
        }
      } else if (name.equals("client_no_context_takeover")) {
        clientForgets = true;
      } else if (name.equals("server_no_context_takeover")) {
        serverForgets = true;
      } else if (!name.isEmpty()) {
        return null;
      }
    }
    return new DeflateTerms(clientForgets, serverForgets, serverWindowBits);
  }

  private static int windowBits(String value) {
    try {
      int bits = Integer.parseInt(value.replace("\"", ""));
      return bits >= 8 && bits <= 15 ? bits : -1;
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
