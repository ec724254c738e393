package dev.tern.cli;

import dev.tern.cli.Options.Data;
import dev.tern.cli.Options.DataFlag;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** The body that {@code -d}, {@code --json} and their relatives spell, one after another. */
final class DataBody extends RequestBody {
  private final List<RequestBody> pieces = new ArrayList<>();
  private long length;

  DataBody(Inputs inputs, List<Data> arguments) throws IOException {
    for (Data data : arguments) {
      if (length > 0 && data.flag() != DataFlag.JSON) {
        add(RequestBody.create("&", null));
      }
      String text = data.argument();
      if (data.flag() == DataFlag.RAW || !text.startsWith("@")) {
        add(RequestBody.create(text, null));
      } else if (data.flag() == DataFlag.TEXT) {
        add(withoutLineBreaks(inputs.bytes(text.substring(1))));
      } else {
        add(inputs.repeatable(text.substring(1), null));
      }
    }
  }

  private void add(RequestBody piece) throws IOException {
    pieces.add(piece);
    length += piece.contentLength();
  }

  private static RequestBody withoutLineBreaks(byte[] bytes) {
    int kept = 0;
    for (byte b : bytes) {
      if (b != '\r' && b != '\n') {
        bytes[kept++] = b;
      }
    }
    return RequestBody.create(bytes, null, 0, kept);
  }

  /** The type is a header like any other, so that {@code -H} can replace or remove it. */
  @Override
  public @Nullable MediaType contentType() {
    return null;
  }

  @Override
  public long contentLength() {
    return length;
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    for (RequestBody piece : pieces) {
      piece.writeTo(sink);
    }
  }
}
