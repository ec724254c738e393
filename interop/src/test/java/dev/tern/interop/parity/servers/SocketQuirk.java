package dev.tern.interop.parity.servers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.interop.parity.model.Heard;
import dev.tern.testing.Peer;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.Deflater;
import okio.ByteString;

/** A WebSocket server's whole side: what its 101 adds, and the frames that it sends. */
public enum SocketQuirk {
  PLAIN("", text("hi") + bye()),
  FRAGMENTS("", frame(0x01, "h") + frame(0x89, "p") + frame(0, "") + frame(0x80, "i") + bye()),
  SPLIT_CHARACTER("", frame(0x01, "\u00c3") + frame(0x80, "\u00a9") + bye()),
  LARGE_MESSAGE("", frame(0x82, "x".repeat(60_000)) + bye()),
  PADDED_LENGTH("", "\u0081\176\0\2hi" + bye()),
  UNASKED_PONG("", frame(0x8A, "p") + text("hi") + bye()),
  MANY_PINGS("", frame(0x89, "p").repeat(300) + text("hi") + bye()),
  LATIN_1_TEXT("", text("caf\u00e9") + bye()),
  ENCODED_SURROGATES("", text("\u00ed\u00a0\u00bd\u00ed\u00b8\u0080") + bye()),
  CLOSE_WITHOUT_CODE("", text("hi") + frame(0x88, "")),
  CLOSE_REASON_CUT_IN_A_CHARACTER("", text("hi") + frame(0x88, "\3\u00e8caf\u00c3")),
  CLOSE_WITH_1012("", text("hi") + frame(0x88, "\3\u00f4")),
  CLOSE_WITH_4999("", text("hi") + frame(0x88, "\23\u0087")),
  CLOSE_INSIDE_MESSAGE("", text("hi") + frame(0x01, "h") + bye()),
  BYTES_AFTER_CLOSE("", text("hi") + bye() + "junk"),
  LENGTH_IN_101("Content-Length: 0\r\n", text("hi") + bye()),
  CHUNKED_IN_101("Transfer-Encoding: chunked\r\n", text("hi") + bye()),
  UNASKED_SUBPROTOCOL("Sec-WebSocket-Protocol: chat\r\n", text("hi") + bye()),
  EMPTY_EXTENSIONS(extensions(""), text("hi") + bye()),
  DEFLATE(extensions("permessage-deflate"), squeezed("hi hi hi") + squeezed("") + bye()),
  DEFLATE_UNUSED(extensions("permessage-deflate"), text("hi") + bye()),
  DEFLATE_EMPTY_FRAME(extensions("permessage-deflate"), frame(0xC1, "") + text("hi") + bye()),
  DEFLATE_IN_CAPITALS(extensions("PerMessage-Deflate;"), squeezed("hi") + bye()),
  DEFLATE_WITH_COMMA(extensions("permessage-deflate,"), squeezed("hi") + bye()),
  DEFLATE_LINE_AND_EMPTY_LINE(
      extensions("permessage-deflate") + extensions(""), squeezed("hi") + bye()),
  DEFLATE_WITH_TERMS(
      extensions("permessage-deflate; server_no_context_takeover; server_max_window_bits=\"10\""),
      squeezed("hi") + bye()),
  DEFLATE_WITH_PADDED_BITS(
      extensions("permessage-deflate; server_max_window_bits=010"), squeezed("hi") + bye()),
  DEFLATE_WITH_CLIENT_BITS(
      extensions("permessage-deflate; client_max_window_bits=15"), squeezed("hi") + bye());

  private final String fields;
  private final String frames;

  SocketQuirk(String fields, String frames) {
    this.fields = fields;
    this.frames = frames;
  }

  void converse(Peer peer, Heard request) throws IOException {
    String key = request.get("sec-websocket-key") + "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
    peer.write(
        "HTTP/1.1 101 Switching\r\nUpgrade: WebSocket\r\nConnection: upgrade\r\n"
            + ("Sec-WebSocket-Accept: " + ByteString.encodeUtf8(key).sha1().base64() + "\r\n")
            + (fields + "\r\n"));
    // A client that has given up on the handshake's terms starts with a close, not with text.
    if ((peer.input().read() & 0x0F) == 1) {
      peer.write(frames).awaitHangUp();
    }
  }

  private static String extensions(String value) {
    return "Sec-WebSocket-Extensions: " + value + "\r\n";
  }

  private static String text(String bytes) {
    return frame(0x81, bytes);
  }

  private static String bye() {
    return frame(0x88, "\3\u00e8bye");
  }

  private static String squeezed(String text) {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    deflater.setInput(text.getBytes(ISO_8859_1));
    byte[] bytes = new byte[100];
    int size = deflater.deflate(bytes, 0, bytes.length, Deflater.SYNC_FLUSH);
    deflater.end();
    return frame(0xC1, new String(Arrays.copyOf(bytes, size - 4), ISO_8859_1));
  }

  private static String frame(int first, String payload) {
    int size = payload.length();
    String length =
        size < 126 ? "" + (char) size : "\176" + (char) (size >> 8) + (char) (size & 0xFF);
    return (char) first + length + payload;
  }
}
