package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.text.HeaderBytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import okio.BufferedSink;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Several bodies in one (RFC 2046 §5.1), streamed one after another. */
public final class MultipartBody extends RequestBody {
  /** Independent parts in order. This is the default. */
  public static final MediaType MIXED = MediaType.get("multipart/mixed");

  /** Versions of the same content. */
  public static final MediaType ALTERNATIVE = MediaType.get("multipart/alternative");

  /** Parts that are messages unless they say otherwise. */
  public static final MediaType DIGEST = MediaType.get("multipart/digest");

  /** Independent parts in no order. */
  public static final MediaType PARALLEL = MediaType.get("multipart/parallel");

  /** The fields and files of an HTML form (RFC 7578). */
  public static final MediaType FORM = MediaType.get("multipart/form-data");

  private final String boundary;
  private final MediaType type;
  private final MediaType contentType;
  private final List<Part> parts;

  /** Prefer the builder, which picks a boundary. */
  public MultipartBody(ByteString boundary, MediaType type, List<Part> parts) {
    this.boundary = boundary.utf8();
    this.type = type;
    this.contentType = MediaType.get(type + "; boundary=" + this.boundary);
    this.parts = Collections.unmodifiableList(new ArrayList<>(parts));
  }

  /** Returns the media type without the boundary. */
  public MediaType type() {
    return type;
  }

  public String boundary() {
    return boundary;
  }

  /** Returns the number of parts. */
  public int size() {
    return parts.size();
  }

  public List<Part> parts() {
    return parts;
  }

  public Part part(int index) {
    return parts.get(index);
  }

  /** Returns the media type with the boundary. */
  @Override
  public MediaType contentType() {
    return contentType;
  }

  /** Whether any part is one-shot. */
  @Override
  public boolean isOneShot() {
    for (Part part : parts) {
      if (part.body.isOneShot()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the total length, or -1 if any part's length is unknown. */
  @Override
  public long contentLength() throws IOException {
    long total = ending().length;
    for (Part part : parts) {
      long length = part.body.contentLength();
      if (length < 0) {
        return -1;
      }
      total += opening(part).length + length + 2;
    }
    return total;
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    for (Part part : parts) {
      sink.write(opening(part));
      part.body.writeTo(sink);
      sink.writeUtf8("\r\n");
    }
    sink.write(ending());
  }

  private byte[] opening(Part part) {
    StringBuilder text = new StringBuilder("--").append(boundary).append("\r\n");
    Headers headers = part.headers != null ? part.headers : Headers.EMPTY;
    for (int i = 0; i < headers.size(); i++) {
      text.append(headers.name(i)).append(": ").append(headers.value(i)).append("\r\n");
    }
    MediaType partType = part.body.contentType();
    if (partType != null) {
      text.append("Content-Type: ").append(partType).append("\r\n");
    }
    return HeaderBytes.encode(text.append("\r\n").toString());
  }

  private byte[] ending() {
    return HeaderBytes.encode("--" + boundary + "--\r\n");
  }

  /** One body and its headers. */
  public static final class Part {
    private final @Nullable Headers headers;
    private final RequestBody body;

    private Part(@Nullable Headers headers, RequestBody body) {
      this.headers = headers;
      this.body = requireNonNull(body, "body");
    }

    public static Part create(RequestBody body) {
      return new Part(null, body);
    }

    /** The body gives the type and length, so the headers must not. */
    public static Part create(@Nullable Headers headers, RequestBody body) {
      for (String name : new String[] {"Content-Type", "Content-Length"}) {
        if (headers != null && headers.get(name) != null) {
          throw new IllegalArgumentException("Unexpected header: " + name);
        }
      }
      return new Part(headers, body);
    }

    /** Returns a text field of a form. */
    public static Part createFormData(String name, String value) {
      return createFormData(name, null, RequestBody.create(value, null));
    }

    /** Returns a field of a form, which is a file if it has a file name. */
    public static Part createFormData(String name, @Nullable String filename, RequestBody body) {
      String disposition =
          "form-data; name="
              + quote(name)
              + (filename == null ? "" : "; filename=" + quote(filename));
      return new Part(new Headers(new String[] {"Content-Disposition", disposition}), body);
    }

    /** Escapes as HTML forms do, and NUL too. */
    private static String quote(String text) {
      String escaped =
          text.replace("\"", "%22").replace("\r", "%0D").replace("\n", "%0A").replace("\0", "%00");
      return '"' + escaped + '"';
    }

    public @Nullable Headers headers() {
      return headers;
    }

    public RequestBody body() {
      return body;
    }
  }

  /** Collects parts in order. */
  public static final class Builder {
    private final List<Part> parts = new ArrayList<>();
    private final String boundary;
    private MediaType type = MIXED;

    /** Uses a random boundary. */
    public Builder() {
      this(UUID.randomUUID().toString());
    }

    /** Uses this boundary, which must be a token that occurs in no part. */
    public Builder(String boundary) {
      this.boundary = requireNonNull(boundary, "boundary");
    }

    /** Sets a {@code multipart} type, such as {@link #FORM}. */
    public Builder setType(MediaType type) {
      if (!"multipart".equals(type.type())) {
        throw new IllegalArgumentException("multipart != " + type);
      }
      this.type = type;
      return this;
    }

    public Builder addPart(Part part) {
      parts.add(requireNonNull(part, "part"));
      return this;
    }

    public Builder addPart(RequestBody body) {
      return addPart(Part.create(body));
    }

    public Builder addPart(@Nullable Headers headers, RequestBody body) {
      return addPart(Part.create(headers, body));
    }

    public Builder addFormDataPart(String name, String value) {
      return addPart(Part.createFormData(name, value));
    }

    public Builder addFormDataPart(String name, @Nullable String filename, RequestBody body) {
      return addPart(Part.createFormData(name, filename, body));
    }

    public MultipartBody build() {
      if (parts.isEmpty()) {
        throw new IllegalStateException("Multipart body must have at least one part.");
      }
      return new MultipartBody(ByteString.encodeUtf8(boundary), type, parts);
    }
  }
}
