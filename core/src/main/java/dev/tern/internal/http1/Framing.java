package dev.tern.internal.http1;

import dev.tern.internal.text.Tokens;
import java.net.ProtocolException;

/** What a message's fields say about where its body ends and what follows it (RFC 9112 §6, §9). */
public final class Framing {
  /** The length of a body that ends with the connection. */
  public static final long UNTIL_CLOSE = -1;

  /** The length of a body that comes in chunks. */
  public static final long CHUNKED = -2;

  private Framing() {}

  /**
   * Returns a request's body length, {@link #CHUNKED}, or {@link #UNTIL_CLOSE} if no field says.
   */
  public static long bodyLength(String[] fields) throws ProtocolException {
    return bodyLength(fields, true);
  }

  /** Returns the same for a response, in which a length that is no number counts as none. */
  public static long responseLength(String[] fields) throws ProtocolException {
    return bodyLength(fields, false);
  }

  private static long bodyLength(String[] fields, boolean strict) throws ProtocolException {
    boolean chunked = false;
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i].equalsIgnoreCase("Transfer-Encoding")) {
        chunked |= isChunked(fields[i + 1], fields);
      }
    }
    if (chunked) {
      return CHUNKED;
    }
    long length = UNTIL_CLOSE;
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i].equalsIgnoreCase("Content-Length")) {
        length = contentLength(fields[i + 1], length, strict);
      }
    }
    return length;
  }

  /** Whether a field called {@code name} lists {@code token}. */
  public static boolean hasToken(String[] fields, String name, String token) {
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i].equalsIgnoreCase(name) && hasToken(fields[i + 1], token)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isChunked(String codings, String[] fields) throws ProtocolException {
    boolean chunked = false;
    for (int at = Tokens.skipAny(codings, 0, ", \t"); at < codings.length(); ) {
      int end = Tokens.findAny(codings, at, ",; \t");
      if (matches(codings, at, end, "chunked")) {
        chunked = true;
      } else if (isCompression(codings, at, end)
          && !hasToken(fields, "Content-Encoding", codings.substring(at, end))) {
        // We offer none (no TE field), and handing over the coded bytes would be a wrong body,
        // unless the field only repeats the content's own coding.
        throw new ProtocolException(
            "Unsupported Transfer-Encoding: " + StatusLine.quotable(codings));
      }
      at = Tokens.skipAny(codings, end, ",; \t");
    }
    return chunked;
  }

  /** Other names, such as {@code binary} or {@code 8bit}, are mistakes that change no byte. */
  private static boolean isCompression(String codings, int start, int end) {
    int at = codings.regionMatches(true, start, "x-", 0, 2) ? start + 2 : start;
    return matches(codings, at, end, "gzip")
        || matches(codings, at, end, "deflate")
        || matches(codings, at, end, "compress")
        || matches(codings, at, end, "br")
        || matches(codings, at, end, "zstd");
  }

  /**
   * Reads a number, or a list that repeats one. It must equal {@code earlier} unless that is -1.
   */
  public static long contentLength(String value, long earlier) throws ProtocolException {
    return contentLength(value, earlier, true);
  }

  /** Unless {@code strict}, a value that is no number leaves the length at {@code earlier}. */
  public static long contentLength(String value, long earlier, boolean strict)
      throws ProtocolException {
    long length = earlier;
    int at = 0;
    do {
      at = Tokens.skipBlanks(value, at);
      int start = value.startsWith("+", at) ? at + 1 : at;
      long number = 0;
      for (at = start; at < value.length() && number < Long.MAX_VALUE / 10; at++) {
        int digit = value.charAt(at) - '0';
        if (digit < 0 || digit > 9) {
          break;
        }
        number = number * 10 + digit;
      }
      boolean empty = at == start;
      at = Tokens.skipBlanks(value, at);
      if (empty || (at < value.length() && value.charAt(at) != ',')) {
        if (!strict) {
          return earlier;
        }
        throw new ProtocolException("Invalid Content-Length: " + StatusLine.quotable(value));
      }
      if (length >= 0 && length != number) {
        throw new ProtocolException("Conflicting Content-Length: " + length + " and " + number);
      }
      length = number;
    } while (++at < value.length());
    return length;
  }

  /** Whether the sender will take another message on this connection. */
  public static boolean persists(String[] fields, boolean http10) {
    boolean keepAlive = false;
    boolean hasLength = false;
    boolean hasCoding = false;
    for (int i = 0; i < fields.length; i += 2) {
      String name = fields[i];
      if (name.equalsIgnoreCase("Connection") || name.equalsIgnoreCase("Proxy-Connection")) {
        if (hasToken(fields[i + 1], "close")) {
          return false;
        }
        keepAlive |= http10 && hasToken(fields[i + 1], "keep-alive");
      }
      hasLength |= name.equalsIgnoreCase("Content-Length");
      hasCoding |= name.equalsIgnoreCase("Transfer-Encoding");
    }
    // RFC 9112 §6.1: framing that could be read in two ways leaves the next message in doubt.
    return !(hasCoding && (hasLength || http10)) && (!http10 || keepAlive);
  }

  /** Returns the seconds in {@code Keep-Alive: timeout=N}, or -1. */
  public static long keepAliveSeconds(String[] fields) {
    for (int i = 0; i < fields.length; i += 2) {
      String value = fields[i].equalsIgnoreCase("Keep-Alive") ? fields[i + 1] : "";
      for (int at = 0; at < value.length(); at = Tokens.findAny(value, at, ",;") + 1) {
        at = Tokens.skipBlanks(value, at);
        if (matches(value, at, Tokens.tokenEnd(value, at), "timeout")) {
          int start = Tokens.skipAny(value, at + "timeout".length(), "= \t\"");
          int end = Tokens.skipAny(value, start, "0123456789");
          return end == start || end - start > 8 ? -1 : Long.parseLong(value.substring(start, end));
        }
      }
    }
    return -1;
  }

  /** Whether a comma-separated list holds {@code token}, in any case. */
  public static boolean hasToken(String list, String token) {
    for (int at = 0; at + token.length() <= list.length(); ) {
      int end = Tokens.findAny(list, at, ", \t");
      if (matches(list, at, end, token)) {
        return true;
      }
      at = end + 1;
    }
    return false;
  }

  private static boolean matches(String text, int start, int end, String word) {
    return end - start == word.length() && text.regionMatches(true, start, word, 0, end - start);
  }
}
