package mockwebserver3;

import static java.util.Objects.requireNonNull;

import dev.tern.mockwebserver.internal.Takeover;
import okhttp3.internal.http2.ErrorCode;
import okhttp3.internal.http2.Http2Stream;
import okio.Sink;
import okio.Socket;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** The members of {@link MockResponse} and its builder that need Okio 3. */
final class SocketHandlers implements Takeover {
  private final SocketHandler handler;

  private SocketHandlers(SocketHandler handler) {
    this.handler = handler;
  }

  static MockResponse.Builder socketHandler(MockResponse.Builder self, SocketHandler handler) {
    return self.takeOver(new SocketHandlers(requireNonNull(handler, "socketHandler")));
  }

  static @Nullable SocketHandler getSocketHandler(MockResponse.Builder self) {
    return self.takeover instanceof SocketHandlers own ? own.handler : null;
  }

  static @Nullable SocketHandler getSocketHandler(MockResponse self) {
    return self.takeover() instanceof SocketHandlers own ? own.handler : null;
  }

  @Override
  public void run(RecordedRequest request, Http2Stream stream) {
    Source source = stream.getSource();
    Sink sink = stream.getSink();
    handler.handle(
        new Socket() {
          @Override
          public Source getSource() {
            return source;
          }

          @Override
          public Sink getSink() {
            return sink;
          }

          @Override
          public void cancel() {
            stream.closeLater(ErrorCode.CANCEL);
          }
        });
  }
}
