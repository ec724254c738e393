package okhttp3.websocket;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Peer;
import dev.tern.testing.ScriptedServer;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A client, and a server whose every byte the test's own thread writes and reads. */
abstract class WebSocketRig {
  static final String DEFLATE = "Sec-WebSocket-Extensions: permessage-deflate";

  /** A client's frame, unmasked. {@code first} is its first byte. */
  record Frame(int first, int lengthCode, int maskKey, ByteString payload) {
    @Override
    public String toString() {
      return String.format("%02x %s", first, payload.hex()).trim();
    }
  }

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  final OkHttpClient.Builder builder = new OkHttpClient.Builder();
  final BlockingQueue<String> events = new LinkedBlockingQueue<>();
  WebSocketListener listener = new Recorder();
  OkHttpClient client;
  WebSocket socket;
  Peer peer;
  volatile Throwable failure;

  @AfterEach
  void cancel() {
    if (socket != null) {
      socket.cancel();
    }
  }

  /** Starts the client, and returns once the server has read its request. */
  void connect() throws Exception {
    CompletableFuture<Peer> arrived = new CompletableFuture<>();
    server.onConnection(accepted -> arrived.complete(accepted.readRequest()));
    client = builder.build();
    socket = client.newWebSocket(new Request.Builder().url(server.url("/chat")).build(), listener);
    peer = arrived.get(30, SECONDS);
    peer.tcpSocket().setSoTimeout(30_000);
  }

  String acceptance(String... headerLines) {
    String key = peer.request().header("Sec-WebSocket-Key");
    return "HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\n"
        + "Sec-WebSocket-Accept: "
        + ByteString.encodeUtf8(key + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11").sha1().base64()
        + (headerLines.length == 0 ? "" : "\r\n" + String.join("\r\n", headerLines))
        + "\r\n\r\n";
  }

  void open(String... headerLines) throws Exception {
    connect();
    peer.write(acceptance(headerLines));
    expect("open");
  }

  void serverSends(String hex) throws IOException {
    peer.write(ByteString.decodeHex(hex.replace(" ", "")).toByteArray());
  }

  static byte[] frame(int first, byte[] payload) {
    Buffer frame = new Buffer().writeByte(first);
    if (payload.length < 126) {
      frame.writeByte(payload.length);
    } else if (payload.length < 65_536) {
      frame.writeByte(126).writeShort(payload.length);
    } else {
      frame.writeByte(127).writeLong(payload.length);
    }
    return frame.write(payload).readByteArray();
  }

  Frame serverReads() throws IOException {
    DataInputStream in = new DataInputStream(peer.input());
    int first = in.readUnsignedByte();
    int code = in.readUnsignedByte() - 0x80;
    assertThat(code).as("the mask bit is set").isNotNegative();
    int size = code == 127 ? (int) in.readLong() : code == 126 ? in.readUnsignedShort() : code;
    int key = in.readInt();
    byte[] payload = new byte[size];
    in.readFully(payload);
    for (int i = 0; i < size; i++) {
      payload[i] ^= (byte) (key >> (24 - i % 4 * 8));
    }
    return new Frame(first, code, key, ByteString.of(payload));
  }

  void serverExpects(String... frames) throws IOException {
    for (String frame : frames) {
      assertThat(serverReads()).hasToString(frame);
    }
  }

  void serverExpectsHangUp() throws IOException {
    assertThat(peer.input().read()).isEqualTo(-1);
  }

  void expect(String... expected) throws InterruptedException {
    for (String event : expected) {
      assertThat(events.poll(30, SECONDS)).as("failure: %s", failure).isEqualTo(event);
    }
  }

  /** Expects the client to fail the connection, and to tell the server {@code code}. */
  void expectRefusal(int code, String why) throws Exception {
    serverExpects(String.format("88 %04x", code));
    peer.close();
    expect("failure ProtocolException");
    assertThat(failure).hasMessageContaining(why);
  }

  class Recorder extends WebSocketListener {
    @Override
    public void onOpen(WebSocket webSocket, Response response) {
      events.add("open");
    }

    @Override
    public void onMessage(WebSocket webSocket, String text) {
      events.add("text " + text);
    }

    @Override
    public void onMessage(WebSocket webSocket, ByteString bytes) {
      events.add("binary " + (bytes.size() > 16 ? bytes.size() + " bytes" : bytes.hex()));
    }

    @Override
    public void onClosing(WebSocket webSocket, int code, String reason) {
      events.add(("closing " + code + " " + reason).trim());
    }

    @Override
    public void onClosed(WebSocket webSocket, int code, String reason) {
      events.add(("closed " + code + " " + reason).trim());
    }

    @Override
    public void onFailure(WebSocket webSocket, Throwable t, Response response) {
      failure = t;
      events.add(
          "failure "
              + t.getClass().getSimpleName()
              + (response == null ? "" : " " + response.code()));
    }
  }
}
