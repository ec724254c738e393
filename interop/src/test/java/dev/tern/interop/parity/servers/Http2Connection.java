package dev.tern.interop.parity.servers;

import dev.tern.internal.hpack.HpackDecoder;
import dev.tern.internal.hpack.HpackException;
import dev.tern.interop.parity.model.Heard;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A scripted HTTP/2 connection: it reads frames, and runs each stream on a thread of its own. */
final class Http2Connection {
  static final int REFUSED_STREAM = 7;

  final Line line;
  private final boolean forwarding;
  private final Greeting greeting;
  private final HpackDecoder decoder = new HpackDecoder();
  private final Object writing = new Object();
  private final List<Thread> threads = new ArrayList<>();

  // Guarded by this, as is the state of each stream.
  private final Map<Integer, Http2Exchange> streams = new HashMap<>();
  long sendWindow = 65_535;
  int initialSendWindow = 65_535;
  volatile int headListLimit = Integer.MAX_VALUE;
  private int highestStream;
  private boolean goneAway;

  Http2Connection(Line line, boolean forwarding) {
    this.line = line;
    this.forwarding = forwarding;
    this.greeting = line.endpoint.setting().get(Greeting.class, Greeting.PLAIN);
  }

  void serve() throws IOException, InterruptedException {
    DataInputStream in = new DataInputStream(line.peer.input());
    boolean greeted = greeting != Greeting.WAITS_FOR_REQUEST;
    if (greeted) {
      send(greeting.frames);
    }
    try {
      in.skipNBytes(24);
      while (true) {
        Frame frame = Frame.read(in);
        if (!greeted && frame.type() == Frame.HEADERS) {
          greeted = true;
          send(greeting.frames);
          send(new Frame(Frame.SETTINGS, Frame.ACK, 0, new byte[0]));
        }
        Frame reply = take(frame);
        if (reply != null && greeted) {
          reply(reply);
        }
      }
    } finally {
      threads.forEach(Thread::interrupt);
      line.peer.drop();
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  /** Returns the frame that answers {@code frame}, if any does. */
  private synchronized Frame take(Frame frame) throws IOException {
    notifyAll();
    Http2Exchange stream = streams.get(frame.stream());
    switch (frame.type()) {
      case Frame.HEADERS -> {
        return open(frame);
      }
      case Frame.SETTINGS -> {
        for (int at = 0; at < frame.payload().length; at += 6) {
          headListLimit = frame.intAt(at) >>> 16 == 6 ? frame.intAt(at + 2) : headListLimit;
          initialSendWindow = frame.intAt(at) >>> 16 == 4 ? frame.intAt(at + 2) : initialSendWindow;
        }
        return acknowledge(frame, Greeting.NEVER_ACKNOWLEDGES, new byte[0]);
      }
      case Frame.PING -> {
        return acknowledge(frame, Greeting.IGNORES_PINGS, frame.payload());
      }
      default -> {
        if (stream != null) {
          stream.take(frame);
        }
        sendWindow +=
            frame.type() == Frame.WINDOW_UPDATE && frame.stream() == 0 ? frame.intAt(0) : 0;
        int size = frame.type() == Frame.DATA ? frame.payload().length : 0;
        return size == 0 ? null : Frame.ofInts(Frame.WINDOW_UPDATE, 0, size);
      }
    }
  }

  private Frame acknowledge(Frame frame, Greeting unwilling, byte[] payload) {
    return frame.has(Frame.ACK) || greeting == unwilling
        ? null
        : new Frame(frame.type(), Frame.ACK, 0, payload);
  }

  private Frame open(Frame frame) throws IOException {
    List<String> list = new ArrayList<>();
    try {
      decoder.decode(frame.payload(), 0, frame.payload().length, Integer.MAX_VALUE, list);
    } catch (HpackException e) {
      throw new AssertionError("the client's header block is malformed", e);
    }
    Map<String, String> fields = new HashMap<>();
    for (int i = 0; i < list.size(); i += 2) {
      fields.put(list.get(i).replace(":authority", "host"), list.get(i + 1));
    }
    Heard request =
        new Heard(fields.get(":method"), fields.get(":path"), fields::get, line, forwarding);
    if (goneAway) {
      return null;
    }
    if (line.dead) {
      line.ledger.arrived(request, "at " + line);
      line.ledger.mishap(request.call(), "came to a connection that had fallen silent");
      line.ledger.leftInDoubt(request.call(), "ignored");
      return null;
    }
    if (streams.values().stream().filter(Http2Exchange::isOpen).count() >= greeting.streamLimit()) {
      line.ledger.mishap(request.call(), "was one stream too many");
      return Frame.ofInts(Frame.RST_STREAM, frame.stream(), REFUSED_STREAM);
    }
    Http2Exchange stream = new Http2Exchange(this, frame, request, highestStream > 0);
    highestStream = frame.stream();
    streams.put(frame.stream(), stream);
    if (greeting == Greeting.ONE_REQUEST_A_CONNECTION) {
      send(goAway());
    }
    Thread thread = new Thread(stream::runQuietly, line + " stream " + frame.stream());
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
    return null;
  }

  /** Takes no more streams, and returns the GOAWAY that says so. */
  synchronized Frame goAway() {
    goneAway = true;
    return Frame.ofInts(Frame.GOAWAY, 0, highestStream, 0);
  }

  /** Returns a GOAWAY that leaves a stream out, or its refusal if a later one has been taken. */
  synchronized Frame goAwayWithout(int stream) {
    if (stream != highestStream) {
      return Frame.ofInts(Frame.RST_STREAM, stream, REFUSED_STREAM);
    }
    highestStream = Math.max(stream - 2, 0);
    return goAway();
  }

  /** A client that has stopped listening may still have sent requests, which must be read. */
  private void reply(Frame frame) {
    try {
      send(frame);
    } catch (IOException e) {
      line.dead = true;
    }
  }

  void send(Frame frame) throws IOException {
    send(List.of(frame));
  }

  void send(List<Frame> frames) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    frames.forEach(frame -> bytes.writeBytes(frame.bytes()));
    send(bytes.toByteArray(), false);
  }

  /** Sends bytes, and nothing ever again if they are the {@code last}. */
  void send(byte[] bytes, boolean last) throws IOException {
    synchronized (writing) {
      if (!line.dead) {
        if (last) {
          line.dead = true;
        }
        line.peer.write(bytes);
      }
    }
  }
}
