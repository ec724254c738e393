package dev.tern.internal.websocket;

import dev.tern.internal.body.UnreadableBody;
import dev.tern.internal.call.EngineCall;
import dev.tern.internal.io.Link;
import dev.tern.internal.wsframe.DeflateTerms;
import dev.tern.internal.wsframe.Frames;
import java.io.IOException;
import java.net.ProtocolException;
import java.security.SecureRandom;
import java.util.List;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;

/** The client's opening handshake (RFC 6455 §4.1), which hands its link to a {@link Session}. */
public final class Opening implements Callback {
  private static final String EXTENSIONS = "Sec-WebSocket-Extensions";

  private final String key;
  private final EngineCall call;
  private final Session session;

  private Opening(OkHttpClient client, Request request, WebSocketListener listener) {
    byte[] nonce = new byte[16];
    new SecureRandom().nextBytes(nonce);
    key = ByteString.of(nonce).base64();
    Request handshake =
        request
            .newBuilder()
            .header("Upgrade", "websocket")
            .header("Connection", "Upgrade")
            .header("Sec-WebSocket-Key", key)
            .header("Sec-WebSocket-Version", "13")
            .header(EXTENSIONS, DeflateTerms.OFFER)
            .build();
    call = EngineCall.forUpgrade(client, handshake);
    SessionSettings settings =
        new SessionSettings(
            true,
            client.readTimeoutMillis(),
            client.writeTimeoutMillis(),
            client.pingIntervalMillis(),
            client.webSocketCloseTimeout(),
            client.minWebSocketMessageToCompress(),
            client.maxWebSocketMessageSize());
    WebSocketListener told = call.tap == null ? listener : call.tap.around(listener);
    session = new Session(request, told, settings, call::cancel);
    session.tap = call.tap;
  }

  public static WebSocket start(OkHttpClient client, Request request, WebSocketListener listener) {
    if (!request.method().equals("GET")) {
      throw new IllegalArgumentException("Request must be GET: " + request.method());
    }
    Opening opening = new Opening(client, request, listener);
    if (request.header(EXTENSIONS) != null) {
      opening.session.refuse(
          new ProtocolException("Request header not permitted: '" + EXTENSIONS + "'"), null);
    } else {
      opening.call.enqueue(opening);
    }
    return opening.session;
  }

  @Override
  public void onFailure(Call failed, IOException e) {
    session.refuse(e, null);
  }

  @Override
  public void onResponse(Call answered, Response response) {
    Link link;
    try {
      check(response);
      link = call.takeLink();
    } catch (IOException e) {
      try (response) {
        session.refuse(e, response);
      }
      return;
    }
    List<String> extensions = response.headers(EXTENSIONS);
    String answer = String.join(",", extensions);
    DeflateTerms deflate = DeflateTerms.parse(answer);
    if (deflate == null && !answer.replace(',', ' ').trim().isEmpty()) {
      session.closeNow(
          Frames.EXTENSION_MISMATCH, "unexpected " + EXTENSIONS + " in response header");
    }
    session.run(link, UnreadableBody.strip(response), deflate);
  }

  private void check(Response response) throws ProtocolException {
    if (response.code() != 101) {
      throw new ProtocolException(
          "Expected HTTP 101 response but was '"
              + response.code()
              + " "
              + response.message()
              + "'");
    }
    boolean upgrades = false;
    for (String option : String.join(",", response.headers("Connection")).split(",", -1)) {
      upgrades |= option.trim().equalsIgnoreCase("Upgrade");
    }
    expect(upgrades, response, "Connection", "Upgrade");
    expect(
        "websocket".equalsIgnoreCase(response.header("Upgrade")), response, "Upgrade", "websocket");
    String accept = Frames.acceptFor(key);
    String name = "Sec-WebSocket-Accept";
    expect(accept.equals(response.header(name)), response, name, accept);
  }

  private static void expect(boolean met, Response response, String name, String value)
      throws ProtocolException {
    if (!met) {
      throw new ProtocolException(
          "Expected '"
              + name
              + "' header value '"
              + value
              + "' but was '"
              + response.header(name)
              + "'");
    }
  }
}
