package okhttp3.internal.http2;

import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** A field's name and value, as bytes. */
public final class Header {
  public final ByteString name;
  public final ByteString value;

  public Header(ByteString name, ByteString value) {
    this.name = name;
    this.value = value;
  }

  public Header(ByteString name, String value) {
    this(name, ByteString.encodeUtf8(value));
  }

  public Header(String name, String value) {
    this(ByteString.encodeUtf8(name), value);
  }

  public ByteString component1() {
    return name;
  }

  public ByteString component2() {
    return value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Header that && name.equals(that.name) && value.equals(that.value);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + value.hashCode();
  }

  @Override
  public String toString() {
    return name.utf8() + ": " + value.utf8();
  }
}
