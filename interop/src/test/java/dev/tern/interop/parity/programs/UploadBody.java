package dev.tern.interop.parity.programs;

import dev.tern.interop.parity.model.Asking.Manner;
import dev.tern.interop.parity.model.Asking.Upload;
import dev.tern.interop.parity.model.Content;
import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Traits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;

/** The request body that a call's traits describe. */
final class UploadBody extends RequestBody {
  private static final int PIECES = 4;

  private final Traits traits;
  private final byte[] content;
  private final AtomicBoolean used = new AtomicBoolean();
  private BufferedSink duplexSink;

  UploadBody(Traits traits, int call) {
    this.traits = traits;
    this.content = Content.of("upload" + call, traits.get(Upload.class, Upload.SMALL).bytes);
  }

  @Override
  public MediaType contentType() {
    return MediaType.get("text/plain");
  }

  @Override
  public long contentLength() {
    return traits.has(Manner.UNKNOWN_LENGTH) || isDuplex() ? -1 : content.length;
  }

  @Override
  public boolean isOneShot() {
    return traits.has(Manner.ONE_SHOT);
  }

  @Override
  public boolean isDuplex() {
    return traits.has(Manner.DUPLEX);
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    if (used.getAndSet(true) && isOneShot()) {
      throw new IllegalStateException("a one-shot body was written twice");
    }
    if (isDuplex()) {
      duplexSink = sink;
      return;
    }
    for (int i = 0; i < PIECES; i++) {
      writePiece(sink, i);
      if (traits.has(Manner.SLOW_UPLOAD)) {
        sink.flush();
        Play.dawdle(15);
      }
    }
  }

  /** Writes a duplex body, waiting for each piece's echo if there is one. Returns what came. */
  byte[] converse(Response response) throws IOException {
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    if (duplexSink != null && response.request().body() != null) {
      try (BufferedSink sink = duplexSink) {
        for (int i = 0; i < PIECES; i++) {
          writePiece(sink, i);
          sink.flush();
          if (response.header("x-echo") != null) {
            received.write(response.body().source().readByteArray(content.length / PIECES));
          }
        }
      }
    }
    received.write(response.body().source().readByteArray());
    return received.toByteArray();
  }

  private void writePiece(BufferedSink sink, int index) throws IOException {
    sink.write(content, index * (content.length / PIECES), content.length / PIECES);
  }
}
