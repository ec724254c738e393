package dev.tern.internal.cache;

import dev.tern.internal.body.StreamedBody;
import dev.tern.internal.body.UnreadableBody;
import dev.tern.internal.store.Entry;
import java.util.List;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.ResponseBody;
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
  boolean selectRange(Request request, Directives asked) {
    List<String> lines = request.headers("Range");
    if (lines.isEmpty() || head.code() != 200 || head.headers().get("Content-Range") != null) {
      return true;
    }
    // A caller who asks for a range gets no transparent decoding, and expects no encoding.
    List<String> accepted = FieldLists.members(request.headers(), "Accept-Encoding");
    if (!accepted.containsAll(FieldLists.members(head.headers(), "Content-Encoding"))) {
      return false;
    }
    range = ByteRange.parse(lines, entry.bodyLength());
    // RFC 9110 §14.2: the whole is an answer to any range.
    return range != null || asked.onlyIfCached;
  }

  /** Checks all that will be served, since damage found later could only fail the call. */
  boolean isIntact() {
    return entry.isIntact(offset(), length());
  }

  /** Returns the response as it is stored, with a body that cannot be read. */
  Response describe(Request asking) {
    HttpUrl override = asking.cacheUrlOverride();
    Request request =
        new Request.Builder()
            .url(override != null ? override : asking.url())
            .headers(Variants.named(head.headers(), asking.headers()))
            .build();
    ResponseBody whole = body(head.headers(), 0, entry.bodyLength());
    return UnreadableBody.strip(head.toResponse(request).body(whole).build());
  }

  /** Makes {@code whole} the response for the caller, whose body takes over the entry. */
  Response.Builder serve(Response.Builder whole, Headers headers) {
    served = true;
    if (range != null) {
      whole.code(206).message("Partial Content");
    }
    return whole
        .headers(range != null ? range.describe(headers) : headers)
        .body(body(headers, offset(), length()));
  }

  private ResponseBody body(Headers headers, long offset, long length) {
    return new StreamedBody(entry.body(offset, length), headers.get("Content-Type"), length);
  }

  private long offset() {
    return range != null ? range.offset() : 0;
  }

  private long length() {
    return range != null ? range.length() : entry.bodyLength();
  }

  @Override
  public void close() {
    if (!served) {
      entry.close();
    }
  }
}
