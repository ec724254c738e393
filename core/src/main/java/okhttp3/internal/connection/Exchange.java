package okhttp3.internal.connection;

import dev.tern.internal.call.EngineCall;
import java.io.IOException;
import java.net.ProtocolException;
import okhttp3.Call;
import okhttp3.internal.ws.RealWebSocket;
import okio.Okio;

/** Lets a network interceptor write to its connection, as Docker's clients send a process input. */
public final class Exchange {
  private final Call call;
  private final RealConnection connection;

  public Exchange(Call call, RealConnection connection) {
    this.call = call;
    this.connection = connection;
  }

  public RealConnection connection() {
    return connection;
  }

  /**
   * Retires the connection, and stops the call's timeout. What comes back is the response's body.
   */
  public RealWebSocket.Streams newWebSocketStreams() throws IOException {
    if (connection.isMultiplexed()) {
      throw new ProtocolException("other calls may share an HTTP/2 connection's socket");
    }
    connection.noNewExchanges();
    EngineCall engine = EngineCall.behind(call);
    if (engine != null) {
      engine.stopTimeout();
    }
    return new RealWebSocket.Streams(Okio.buffer(Okio.sink(connection.socket())));
  }
}
