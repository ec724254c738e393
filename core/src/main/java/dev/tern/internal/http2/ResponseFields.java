package dev.tern.internal.http2;

import dev.tern.internal.http1.Framing;
import dev.tern.internal.text.HeaderRules;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads the fields of a response, as alternating names and values. RFC 9113 §8.2 and §8.3 would
 * refuse much more; whatever leaves the status and the body beyond doubt is mended instead.
 */
public final class ResponseFields {
  private ResponseFields() {}

  /** Returns the status, wherever it stands. Of several, the last counts. */
  public static int status(int streamId, List<String> fields) throws Violation {
    int at = fields.size() - 2;
    while (at >= 0 && !fields.get(at).equals(":status")) {
      at -= 2;
    }
    if (at < 0) {
      throw Fields.malformed(streamId, "a response without :status");
    }
    String text = fields.get(at + 1).trim();
    // Some gateways leave HTTP/1.1's reason phrase behind the code.
    int end = text.indexOf(' ') < 0 ? text.length() : text.indexOf(' ');
    long status = end <= 3 ? Fields.parseDigits(text, 0, end) : -1;
    // §8.6: there is no switching of protocols.
    if (status < 0 || status == 101) {
      throw Fields.malformed(streamId, "a :status of \"" + Fields.printable(text) + "\"");
    }
    return (int) status;
  }

  /** Returns the fields that are for the application, each fit to stand on one line. */
  public static String[] regular(List<String> fields) {
    List<String> kept = new ArrayList<>(fields.size());
    for (int i = 0; i < fields.size(); i += 2) {
      String name = oneLine(fields.get(i)).toLowerCase(Locale.ROOT);
      String value = oneLine(fields.get(i + 1));
      if (!name.isEmpty() && name.indexOf(':') < 0 && !Fields.isConnectionSpecific(name, value)) {
        kept.add(name);
        kept.add(value);
      }
    }
    return kept.toArray(new String[0]);
  }

  /** Returns the declared length, or -1 if no field holds a number. */
  public static long contentLength(int streamId, String[] fields) throws Violation {
    long length = -1;
    for (int i = 0; i < fields.length; i += 2) {
      if (fields[i].equals("content-length")) {
        try {
          length = Framing.contentLength(fields[i + 1], length, false);
        } catch (ProtocolException conflict) {
          throw Fields.malformed(streamId, "two lengths: " + conflict.getMessage());
        }
      }
    }
    return length;
  }

  /** RFC 9110 §5.5: a line break or a NUL becomes a space. */
  private static String oneLine(String text) {
    return HeaderRules.indexOfLineBreak(text) < 0
        ? text.trim()
        : text.replace('\r', ' ').replace('\n', ' ').replace('\0', ' ').trim();
  }
}
