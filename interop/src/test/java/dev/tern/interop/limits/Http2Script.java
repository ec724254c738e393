package dev.tern.interop.limits;

import dev.tern.internal.http2.FrameWriter;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.Settings;
import dev.tern.testing.Peer;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.List;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;

/** What an HTTP/2 server does with each frame that it gets. It writes to {@code out}. */
interface Http2Script {
  List<String> OK = List.of(":status", "200");

  /** A frame's header, and the number that its first eight bytes at most spell. */
  record Frame(int type, int flags, int stream, int length, long start) {
    static Frame read(Peer peer) throws IOException {
      DataInputStream in = new DataInputStream(peer.input());
      int lengthAndType = in.readInt();
      int length = lengthAndType >>> 8;
      int flags = in.readUnsignedByte();
      int stream = in.readInt();
      long start = 0;
      for (int i = 0; i < Math.min(length, 8); i++) {
        start = start << 8 | in.readUnsignedByte();
      }
      in.skipNBytes(Math.max(length - 8, 0));
      return new Frame(lengthAndType & 0xFF, flags, stream, length, start);
    }

    boolean isRequest() {
      return type == Frames.HEADERS;
    }
  }

  void on(Frame frame, FrameWriter out, Peer peer) throws Exception;

  /** Runs {@code script} on every connection, and returns a client for it. */
  static OkHttpClient.Builder serve(Rig rig, Settings settings, Http2Script script) {
    rig.server.onEveryConnection(
        peer -> {
          peer.input().skipNBytes(24);
          FrameWriter out = new FrameWriter();
          out.settings(settings);
          out.windowUpdate(0, Integer.MAX_VALUE - Settings.DEFAULT_WINDOW);
          while (true) {
            peer.write(out.takeBytes());
            script.on(Frame.read(peer), out, peer);
          }
        });
    return rig.client.newBuilder().protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
  }
}
