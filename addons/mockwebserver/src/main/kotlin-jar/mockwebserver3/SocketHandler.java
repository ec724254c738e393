package mockwebserver3;

import okio.Socket;

/** Talks to the client in place of a response's body. */
public interface SocketHandler {
  /**
   * On HTTP/1.1, {@code socket} is the connection, which ends when this returns. On HTTP/2 it is
   * the stream, which other threads may go on using until its sink is closed.
   */
  void handle(Socket socket);
}
