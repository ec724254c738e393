package okhttp3;

import static java.util.Objects.requireNonNull;

import okio.Socket;
import org.jspecify.annotations.Nullable;

/** The bodies of the members that take or return Okio's {@link Socket}. See forwarders.txt. */
final class SocketMembers {
  private SocketMembers() {}

  static @Nullable Socket socket(Response response) {
    return (Socket) response.socket;
  }

  static Response.Builder socket(Response.Builder builder, Socket socket) {
    builder.socket = requireNonNull(socket, "socket");
    return builder;
  }
}
