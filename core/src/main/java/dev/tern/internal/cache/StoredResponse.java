package dev.tern.internal.cache;

import dev.tern.internal.store.Entry;
import java.util.List;
import okhttp3.Headers;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** A response from the shelf, held open for one request. */
final class StoredResponse implements AutoCloseable {
  final String key;
  final StoredHead head;
  final Entry entry;

  private @Nullable ByteRange range;
  private boolean served;

  StoredResponse(String key, StoredHead head, Entry entry) {
    this.key = key;
    this.head = head;
    this.entry = entry;
  }

  /** Narrows the body to the request's {@code Range}, or returns false if only the server can. */
  boolean selectRange(Request request) {
    List<String> lines = request.headers("Range");
    if (lines.isEmpty() || head.code() != 200) {
      return true;
    }
    // A caller who asks for a range gets no transparent decoding, and expects no encoding.
    List<String> accepted = FieldLists.members(request.headers(), "Accept-Encoding");
    if (!accepted.containsAll(FieldLists.members(head.headers(), "Content-Encoding"))) {
      return false;
    }
    range = ByteRange.parse(lines, entry.bodyLength());
    return range != null;
  }

  /** Checks all that will be served, since damage found later could only fail the call. */
  boolean isIntact() {
    return entry.isIntact(offset(), length());
  }

  /** Makes {@code whole} the response for the caller, whose body takes over the entry. */
  Response.Builder serve(Response.Builder whole, Headers headers) {
    served = true;
    if (range != null) {
      whole.code(206).message("Partial Content");
    }
    return whole
        .headers(range != null ? range.describe(headers) : headers)
        .body(new CacheBody(entry.body(offset(), length()), headers, length()));
  }

  private long offset() {
    return range != null ? range.offset() : 0;
  }

  long length() {
    return range != null ? range.length() : entry.bodyLength();
  }

  @Override
  public void close() {
    if (!served) {
      entry.close();
    }
  }
}
