package dev.tern.internal.cache;

import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.text.HeaderRules;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import okhttp3.Headers;
import okio.ByteString;

/** Tells a URL's responses apart by the request fields that {@code Vary} names (RFC 9111 §4.1). */
final class Variants {
  private Variants() {}

  /** Returns the fields of {@code request} to store with {@code response}. */
  static Headers selecting(Headers response, Headers request) {
    return pick(response, request, true);
  }

  /** Returns the fields of {@code request} that {@code response} varies on. */
  static Headers named(Headers response, Headers request) {
    return pick(response, request, false);
  }

  private static Headers pick(Headers response, Headers request, boolean hideSecrets) {
    List<String> names = FieldLists.members(response, "Vary");
    if (names.isEmpty()) {
      return Headers.EMPTY;
    }
    List<String> fields = new ArrayList<>();
    for (int i = 0; i < request.size(); i++) {
      String name = request.name(i);
      if (names.contains(name.toLowerCase(Locale.ROOT))) {
        fields.add(name);
        String value = request.value(i);
        fields.add(hideSecrets && HeaderRules.isSecret(name) ? digest(value) : value);
      }
    }
    return new Headers(fields.toArray(new String[0]));
  }

  static boolean matches(StoredHead stored, Headers request) {
    return stored.headers().get("Vary") == null
        || agree(stored, selecting(stored.headers(), request));
  }

  /**
   * Whether {@code newer} replaces {@code older}. It does if the two vary on different fields, so
   * that no request ever matches two entries.
   */
  static boolean supersedes(StoredHead newer, StoredHead older) {
    return !new HashSet<>(names(newer)).equals(new HashSet<>(names(older)))
        || agree(older, newer.selecting());
  }

  private static List<String> names(StoredHead head) {
    return FieldLists.members(head.headers(), "Vary");
  }

  private static boolean agree(StoredHead stored, Headers selecting) {
    if (stored.selecting().equals(selecting)) {
      return true;
    }
    for (String name : names(stored)) {
      List<String> then = stored.selecting().values(name);
      List<String> now = selecting.values(name);
      if (then.isEmpty() != now.isEmpty() || !normalize(name, then).equals(normalize(name, now))) {
        return false;
      }
    }
    return true;
  }

  /** Drops differences that cannot change a field's meaning. */
  private static List<String> normalize(String name, List<String> lines) {
    String value = String.join(",", lines);
    if (name.equals("accept-language") || name.equals("accept-encoding")) {
      List<String> members = FieldLists.members(value.replace(" ", ""));
      // Servers take the order of languages as a preference.
      if (name.equals("accept-encoding")) {
        Collections.sort(members);
      }
      return members;
    }
    if (value.indexOf('"') >= 0) {
      return lines;
    }
    List<String> members = new ArrayList<>();
    for (String member : value.split(",", -1)) {
      members.add(member.trim());
    }
    return members;
  }

  /** Credentials need only be compared, so they stay off the disk. */
  private static String digest(String secret) {
    return "sha256:" + ByteString.of(HeaderBytes.encode(secret)).sha256().hex();
  }
}
