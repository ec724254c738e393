package dev.tern.internal.cache;

import dev.tern.internal.text.HttpDates;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import okhttp3.Headers;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Which header fields are stored, and how validation uses and changes them. */
final class StoredFields {
  private StoredFields() {}

  /** RFC 9111 §3.1: all but those that concern one connection or proxy. */
  static Headers endToEnd(Headers headers) {
    Set<String> dropped = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    dropped.addAll(FieldLists.members(headers, "Connection"));
    for (int i = 0; i < headers.size(); i++) {
      if (isHopByHop(headers.name(i))) {
        dropped.add(headers.name(i));
      }
    }
    return without(headers, dropped);
  }

  /** One pass, since the server chooses how many fields and how many names there are. */
  private static Headers without(Headers headers, Set<String> names) {
    List<String> kept = new ArrayList<>();
    for (int i = 0; i < headers.size(); i++) {
      if (!names.contains(headers.name(i))) {
        kept.add(headers.name(i));
        kept.add(headers.value(i));
      }
    }
    return new Headers(kept.toArray(new String[0]));
  }

  private static boolean isHopByHop(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "connection", "keep-alive", "proxy-connection", "te", "transfer-encoding", "upgrade" ->
          true;
      case "proxy-authenticate", "proxy-authentication-info", "proxy-authorization" -> true;
      default -> false;
    };
  }

  /** RFC 9111 §3.2: the fields of a 304 replace the stored ones. */
  static Headers refresh(Headers stored, Response notModified) {
    Headers.Builder news = endToEnd(notModified.headers()).newBuilder();
    // These describe the stored bytes, which a 304 cannot change. Servers often put a default type
    // on one.
    for (String name :
        List.of(
            "Content-Length", "Content-Encoding", "Content-Type", "Content-Range", "Content-MD5")) {
      news.removeAll(name);
    }
    // The server vouched for the tag that it was sent, even if it now spells it another way.
    if (stored.get("ETag") != null) {
      news.removeAll("ETag");
    }
    // The old Date and Age would make the response as old as it was before.
    if (news.get("Date") == null && stored.get("Date") != null) {
      news.add("Date", HttpDates.format(notModified.receivedResponseAtMillis()));
    }
    Headers updates = news.build();
    return without(stored, updates.names()).newBuilder().removeAll("Age").addAll(updates).build();
  }

  /** RFC 9111 §4.3.1. Returns null if there is nothing to validate with. */
  static @Nullable Request conditional(Request request, StoredHead head) {
    Headers stored = head.headers();
    String tag = stored.get("ETag");
    String date = stored.get("Last-Modified");
    if (tag != null) {
      // A server that accepts either condition would miss two changes within one second.
      date = null;
    } else if (head.code() >= 300) {
      // A server that has recovered would hold the error's date against the resource, and say 304.
      date = null;
    } else if (date == null) {
      date = stored.get("Date");
    }
    if (tag == null && date == null) {
      return null;
    }
    Headers.Builder headers = request.headers().newBuilder();
    if (tag != null) {
      headers.addAll(new Headers(new String[] {"If-None-Match", tag}));
    }
    if (date != null) {
      headers.addAll(new Headers(new String[] {"If-Modified-Since", date}));
    }
    return request.newBuilder().headers(headers.build()).build();
  }
}
