package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.text.MediaTypeSyntax;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The type of a body, such as {@code text/plain; charset=utf-8}. Immutable. */
public final class MediaType {
  private final String text;
  private final String type;
  private final String subtype;
  private final String[] parameters;

  /** Wraps parts that were parsed already, with no check. Prefer {@link #get}. */
  public MediaType(
      String mediaType, String type, String subtype, String[] parameterNamesAndValues) {
    this.text = mediaType;
    this.type = type;
    this.subtype = subtype;
    this.parameters = parameterNamesAndValues;
  }

  private MediaType(String text, MediaTypeSyntax syntax) {
    this(text, syntax.type(), syntax.subtype(), syntax.parameters());
  }

  /** Parses a media type, and throws {@link IllegalArgumentException} if it is malformed. */
  public static MediaType get(String mediaType) {
    MediaTypeSyntax syntax = new MediaTypeSyntax(mediaType);
    if (syntax.problem() != null) {
      throw new IllegalArgumentException(syntax.problem());
    }
    return new MediaType(mediaType, syntax);
  }

  /** Parses a media type, and returns null if it is malformed. */
  public static @Nullable MediaType parse(String mediaType) {
    MediaTypeSyntax syntax = new MediaTypeSyntax(mediaType);
    return syntax.problem() == null ? new MediaType(mediaType, syntax) : null;
  }

  /** Returns the part before the slash, in lower case. */
  public String type() {
    return type;
  }

  /** Returns the part after the slash, in lower case. */
  public String subtype() {
    return subtype;
  }

  /** Returns the charset, or null if none is named or this platform lacks it. */
  public @Nullable Charset charset() {
    return charset(null);
  }

  /** Returns the charset, or {@code defaultValue} if none is named or this platform lacks it. */
  public @Nullable Charset charset(@Nullable Charset defaultValue) {
    String name = parameter("charset");
    try {
      return name == null ? defaultValue : Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      return defaultValue;
    }
  }

  /** Returns the first value of this parameter, ignoring the name's case, or null. */
  public @Nullable String parameter(String name) {
    requireNonNull(name, "name");
    for (int i = 0; i < parameters.length; i += 2) {
      if (name.equalsIgnoreCase(parameters[i])) {
        return parameters[i + 1];
      }
    }
    return null;
  }

  /** Returns the text that was parsed. */
  @Override
  public String toString() {
    return text;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MediaType that && text.equals(that.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
