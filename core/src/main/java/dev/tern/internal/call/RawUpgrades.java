package dev.tern.internal.call;

import dev.tern.internal.Insides;
import dev.tern.internal.transport.Http1Stream;
import okhttp3.Headers;
import okhttp3.Response;
import okhttp3.ResponseBody;
import org.jspecify.annotations.Nullable;

/**
 * Gives the application the connection after a 101, as {@code Response.socket()}. That takes the
 * {@code kotlin} jar and an Okio that has {@code okio.Socket}. Without them nobody could close the
 * socket, so the 101 ends the call as any other response does.
 */
final class RawUpgrades {
  interface Maker {
    /** Returns an {@code okio.Socket}, which ends the exchange in its own time. */
    Object socket(Exchange exchange, Http1Stream stream);
  }

  private static final @Nullable Maker MAKER = findMaker();

  private RawUpgrades() {}

  private static @Nullable Maker findMaker() {
    try {
      Class.forName("okio.Socket");
      return Class.forName("dev.tern.internal.call.UpgradedSocket$Maker")
          .asSubclass(Maker.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException absent) {
      return null;
    }
  }

  /** Returns a 101 with its socket, or as it is if either side did not ask for the upgrade. */
  static Response withSocket(Exchange exchange, Response response) {
    if (MAKER == null
        || !(exchange.stream instanceof Http1Stream stream)
        || !upgrades(response.request().headers())
        || !upgrades(response.headers())) {
      return response;
    }
    exchange.upgraded = true;
    // Closing the body must leave the socket open, and interceptors may read it, as in OkHttp 4.
    Response.Builder builder = response.newBuilder().body(ResponseBody.EMPTY);
    Insides.get().setSocket(builder, MAKER.socket(exchange, stream));
    return builder.build();
  }

  /** As in OkHttp, a list does not count: code that sends one does not expect a socket to close. */
  private static boolean upgrades(Headers headers) {
    return "upgrade".equalsIgnoreCase(headers.get("Connection"));
  }
}
