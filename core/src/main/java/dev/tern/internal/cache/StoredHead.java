package dev.tern.internal.cache;

import dev.tern.internal.text.HeaderBytes;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import okhttp3.Handshake;
import okhttp3.Headers;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * All that is stored of a response but its body. As an entry's metadata, it is:
 *
 * <pre>
 * metadata = sent:i64 received:i64 code:u32 protocol:text message:text
 *            selecting:fields headers:fields [handshake]
 * fields   = count:u32 (name:text value:text)*
 * text     = length:u32 bytes
 * </pre>
 *
 * @param selecting the request's fields that {@code Vary} names, and any {@link CacheOwner}
 */
record StoredHead(
    long sentMillis,
    long receivedMillis,
    int code,
    Protocol protocol,
    String message,
    Headers selecting,
    Headers headers,
    @Nullable Handshake handshake) {

  StoredHead {
    if (code < 0) {
      throw new IllegalArgumentException("no response has the status " + code);
    }
  }

  /**
   * The selecting fields are those that the server saw. So if a network interceptor adds one, the
   * entry matches no later request, whose value the cache could not know.
   */
  static StoredHead of(Response response, @Nullable String owner) {
    return new StoredHead(
        response.sentRequestAtMillis(),
        response.receivedResponseAtMillis(),
        response.code(),
        response.protocol(),
        response.message(),
        CacheOwner.mark(
            Variants.selecting(response.headers(), response.request().headers()), owner),
        StoredFields.endToEnd(response.headers()),
        response.handshake());
  }

  /** Returns this head once {@code news}, a 304 or the answer to a HEAD, has confirmed it. */
  StoredHead refreshedBy(Response news) {
    Headers merged = StoredFields.refresh(headers, news);
    return new StoredHead(
        news.sentRequestAtMillis(),
        news.receivedResponseAtMillis(),
        code,
        protocol,
        message,
        CacheOwner.mark(Variants.selecting(merged, news.request().headers()), owner()),
        merged,
        news.handshake() != null ? news.handshake() : handshake);
  }

  /** Returns this head with an age that is unknown, so that it is used only offline. */
  StoredHead inDoubt() {
    Headers marked = headers.newBuilder().set("Age", "unknown").build();
    return new StoredHead(
        sentMillis, receivedMillis, code, protocol, message, selecting, marked, handshake);
  }

  @Nullable String owner() {
    return CacheOwner.of(selecting);
  }

  Response.Builder toResponse(Request request) {
    return new Response.Builder()
        .request(request)
        .sentRequestAtMillis(sentMillis)
        .receivedResponseAtMillis(receivedMillis)
        .code(code)
        .protocol(protocol)
        .message(message)
        .headers(headers)
        .handshake(handshake);
  }

  byte[] encode() throws IOException {
    Buffer out = new Buffer().writeLong(sentMillis).writeLong(receivedMillis).writeInt(code);
    writeText(out, protocol.toString());
    writeText(out, message);
    writeFields(out, selecting);
    writeFields(out, headers);
    if (handshake != null) {
      StoredHandshakes.write(out, handshake);
    }
    return out.readByteArray();
  }

  static StoredHead decode(byte[] metadata) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(metadata);
    try {
      return new StoredHead(
          in.getLong(),
          in.getLong(),
          in.getInt(),
          Protocol.get(readText(in)),
          readText(in),
          readFields(in),
          readFields(in),
          in.hasRemaining() ? StoredHandshakes.read(in) : null);
    } catch (BufferUnderflowException | IllegalArgumentException e) {
      throw new IOException("the entry's metadata is malformed", e);
    }
  }

  private static void writeFields(Buffer out, Headers fields) {
    out.writeInt(fields.size());
    for (int i = 0; i < fields.size(); i++) {
      writeText(out, fields.name(i));
      writeText(out, fields.value(i));
    }
  }

  private static Headers readFields(ByteBuffer in) {
    String[] fields = new String[2 * readCount(in)];
    for (int i = 0; i < fields.length; i++) {
      fields[i] = readText(in);
    }
    return new Headers(fields);
  }

  static void writeText(Buffer out, String text) {
    byte[] bytes = HeaderBytes.encode(text);
    out.writeInt(bytes.length).write(bytes);
  }

  static String readText(ByteBuffer in) {
    int length = readCount(in);
    int start = in.position();
    // Through Buffer, as Android has no ByteBuffer.position(int) of its own.
    ((java.nio.Buffer) in).position(start + length);
    int offset = in.arrayOffset() + start;
    return HeaderBytes.decode(in.array(), offset, offset + length);
  }

  /** Reads a number of things that follow, each of at least one byte. */
  static int readCount(ByteBuffer in) {
    int count = in.getInt();
    if (count < 0 || count > in.remaining()) {
      throw new BufferUnderflowException();
    }
    return count;
  }
}
