package okhttp3;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.url.Escaping;
import dev.tern.internal.url.FormEncoding;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** The fields of an HTML form, as {@code application/x-www-form-urlencoded}. Immutable. */
public final class FormBody extends RequestBody {
  private static final MediaType TYPE = MediaType.get("application/x-www-form-urlencoded");

  private final List<String> names;
  private final List<String> values;
  private final byte[] content;

  /** Takes names and values that are encoded already, with no check. Prefer the builder. */
  public FormBody(List<String> encodedNames, List<String> encodedValues) {
    names = new ArrayList<>(encodedNames);
    values = new ArrayList<>(encodedValues);
    StringJoiner fields = new StringJoiner("&");
    for (int i = 0; i < names.size(); i++) {
      fields.add(names.get(i) + '=' + values.get(i));
    }
    content = fields.toString().getBytes(UTF_8);
  }

  /** Returns the number of fields. */
  public int size() {
    return names.size();
  }

  public String encodedName(int index) {
    return names.get(index);
  }

  public String name(int index) {
    return Escaping.decodeQuery(names.get(index));
  }

  public String encodedValue(int index) {
    return values.get(index);
  }

  public String value(int index) {
    return Escaping.decodeQuery(values.get(index));
  }

  @Override
  public MediaType contentType() {
    return TYPE;
  }

  @Override
  public long contentLength() {
    return content.length;
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    sink.write(content);
  }

  /** Collects fields in order. */
  public static final class Builder {
    private final List<String> names = new ArrayList<>();
    private final List<String> values = new ArrayList<>();
    private final Charset charset;

    public Builder() {
      this(null);
    }

    /** Encodes in this charset, or in UTF-8 if it is null. */
    public Builder(@Nullable Charset charset) {
      this.charset = charset != null ? charset : UTF_8;
    }

    public Builder add(String name, String value) {
      return append(FormEncoding.encode(name, charset), FormEncoding.encode(value, charset));
    }

    /** Adds a field whose percent escapes and plus signs are to stay as they are. */
    public Builder addEncoded(String name, String value) {
      return append(FormEncoding.repair(name, charset), FormEncoding.repair(value, charset));
    }

    public FormBody build() {
      return new FormBody(names, values);
    }

    private Builder append(String name, String value) {
      names.add(name);
      values.add(value);
      return this;
    }
  }
}
