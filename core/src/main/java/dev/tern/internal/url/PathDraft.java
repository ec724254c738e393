package dev.tern.internal.url;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An encoded path being edited. It always starts with a slash and never holds a dot segment. */
public final class PathDraft {
  /** The path, until an edit splits it. */
  private String whole = "/";

  private @Nullable List<String> segments;

  /** Returns the segments of an encoded path. A trailing slash makes an empty last one. */
  public static List<String> split(String path) {
    List<String> segments = new ArrayList<>();
    for (int start = 1; start <= path.length(); ) {
      int end = nextSlash(path, start);
      segments.add(path.substring(start, end));
      start = end + 1;
    }
    return segments;
  }

  static boolean isSlash(char c) {
    return c == '/' || c == '\\';
  }

  /** Returns the index of the next slash or backslash, or the length. */
  static int nextSlash(String text, int start) {
    int i = start;
    while (i < text.length() && !isSlash(text.charAt(i))) {
      i++;
    }
    return i;
  }

  void set(String canonical) {
    whole = canonical;
    segments = null;
  }

  private List<String> segments() {
    if (segments == null) {
      segments = split(whole);
    }
    return segments;
  }

  /** Follows an encoded absolute or relative path from here (RFC 3986 §5.2.3). */
  public void resolve(String reference) {
    if (reference.isEmpty()) {
      return;
    }
    boolean absolute = isSlash(reference.charAt(0));
    if (absolute) {
      set("/");
    } else {
      segments().set(segments().size() - 1, "");
    }
    addAll(absolute ? reference.substring(1) : reference, true);
  }

  /** Adds segments that slashes or backslashes separate. */
  public void addAll(String path, boolean encoded) {
    for (int start = 0; start <= path.length(); ) {
      int end = nextSlash(path, start);
      if (add(path.substring(start, end), encoded) && end < path.length()) {
        segments().add("");
      }
      start = end + 1;
    }
  }

  /** Adds one segment and returns true, or obeys a dot segment and returns false. */
  public boolean add(String segment, boolean encoded) {
    String canonical = canonical(segment, encoded);
    int dots = dots(canonical);
    List<String> all = segments();
    int last = all.size() - 1;
    boolean inDirectory = all.get(last).isEmpty();
    if (dots == 0 && inDirectory) {
      all.set(last, canonical);
    } else if (dots == 0) {
      all.add(canonical);
    } else if (dots == 2) {
      if (inDirectory && last > 0) {
        all.remove(last--);
      }
      all.set(last, "");
    }
    return dots == 0;
  }

  /** Replaces the segment at {@code index}. */
  public void replace(int index, String segment, boolean encoded) {
    String canonical = canonical(segment, encoded);
    // Where both arguments are wrong, OkHttp reports a plain segment, or an encoded one's index.
    if (dots(canonical) != 0 && (!encoded || (index >= 0 && index < segments().size()))) {
      throw new IllegalArgumentException("unexpected path segment: " + segment);
    }
    segments().set(index, canonical);
  }

  /** Removes the segment at {@code index}. */
  public void remove(int index) {
    segments().remove(index);
    if (segments().isEmpty()) {
      set("/");
    }
  }

  @Override
  public String toString() {
    StringBuilder path = new StringBuilder();
    appendTo(path);
    return path.toString();
  }

  void appendTo(StringBuilder url) {
    if (segments == null) {
      url.append(whole);
      return;
    }
    for (String segment : segments) {
      url.append('/').append(segment);
    }
  }

  private static String canonical(String segment, boolean encoded) {
    return encoded
        ? Escaping.PATH_SEGMENT.normalize(segment)
        : Escaping.PATH_SEGMENT.encode(segment);
  }

  /** Returns 1 for "." and 2 for "..", escaped or not, and 0 for any other segment. */
  private static int dots(String segment) {
    String decoded = segment.length() <= "%2e%2e".length() ? Escaping.decode(segment) : segment;
    return decoded.equals(".") || decoded.equals("..") ? decoded.length() : 0;
  }
}
