package dev.tern.interop.parity.model;

import java.util.List;

/**
 * A response before any protocol has framed it.
 *
 * @param fields names in lower case and values, in turn
 * @param content the body, with any coding
 * @param last whether it is the server's last word, and not a challenge or the like
 */
@SuppressWarnings("ArrayRecordComponent")
public record Answer(int code, List<String> fields, byte[] content, boolean last) {
  public static boolean allowsContent(int code) {
    return code != 204 && code != 205 && code != 304;
  }
}
