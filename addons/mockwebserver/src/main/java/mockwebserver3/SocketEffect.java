package mockwebserver3;

/** A fault that a {@link MockResponse} causes at some point of an exchange. */
public sealed interface SocketEffect {
  /** Closes the socket, or one direction of it, with TLS's close_notify but no GOAWAY. */
  final class CloseSocket implements SocketEffect {
    private final boolean whole;
    private final boolean input;
    private final boolean output;

    /** Closes the whole socket. */
    public CloseSocket() {
      this(true, false, false);
    }

    public CloseSocket(boolean closeSocket, boolean shutdownInput, boolean shutdownOutput) {
      whole = closeSocket;
      input = shutdownInput;
      output = shutdownOutput;
    }

    public boolean getCloseSocket() {
      return whole;
    }

    public boolean getShutdownInput() {
      return input;
    }

    public boolean getShutdownOutput() {
      return output;
    }
  }

  /** Resets an HTTP/2 stream. On HTTP/1.1 it closes the socket. */
  final class CloseStream implements SocketEffect {
    private final int code;

    /** Resets with {@code NO_ERROR}. */
    public CloseStream() {
      this(0);
    }

    /** Resets with one of the codes of RFC 9113 §7. */
    public CloseStream(int http2ErrorCode) {
      code = http2ErrorCode;
    }

    public int getHttp2ErrorCode() {
      return code;
    }
  }

  /** Sends an HTTP/2 GOAWAY and gives up on the exchange. On HTTP/1.1 it closes the socket. */
  final class ShutdownConnection implements SocketEffect {
    public static final ShutdownConnection INSTANCE = new ShutdownConnection();

    private ShutdownConnection() {}
  }

  /** Does nothing more for the exchange until the server closes. */
  final class Stall implements SocketEffect {
    public static final Stall INSTANCE = new Stall();

    private Stall() {}
  }
}
