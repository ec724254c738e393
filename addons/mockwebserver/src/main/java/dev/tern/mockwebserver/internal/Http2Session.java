package dev.tern.mockwebserver.internal;

import dev.tern.internal.http1.HeadParser;
import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Fields;
import dev.tern.internal.http2.FrameListener;
import dev.tern.internal.http2.FrameReader;
import dev.tern.internal.http2.FrameWriter;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.ReceiveWindow;
import dev.tern.internal.http2.SendWindow;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkInput;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * The server's end of an HTTP/2 connection: its streams and their flow control. The connection's
 * thread reads, and each stream's thread writes for itself. One lock guards everything.
 */
final class Http2Session {
  /** The state of one stream. */
  static final class Stream {
    private final int id;
    private final Buffer received = new Buffer();
    private final SendWindow outbound;
    private boolean clientDone;
    private boolean serverDone;
    private boolean unwanted;
    private @Nullable String broken;

    private Stream(int id, int window, boolean clientDone) {
      this.id = id;
      this.outbound = new SendWindow(window);
      this.clientDone = clientDone;
    }
  }

  /** Each stream's window bounds memory, so the connection's need not hold anything back. */
  private static final int CONNECTION_WINDOW = 16 << 20;

  private final Visit visit;
  private final Link link;

  private final ReentrantLock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();
  private final FrameWriter frames = new FrameWriter();
  private final Map<Integer, Stream> streams = new HashMap<>();
  private final ReceiveWindow inbound = new ReceiveWindow(CONNECTION_WINDOW);
  private final SendWindow outbound = new SendWindow(Settings.DEFAULT_WINDOW);
  private int streamWindow = Settings.DEFAULT_WINDOW;

  /** The largest window that a client's stream was given. Data may be on its way under any. */
  private int largestOffer = Settings.DEFAULT_WINDOW;

  private boolean pushAllowed = true;
  private boolean goneAway;
  private int lastRequestId;
  private int lastPushId;

  Http2Session(Visit visit, Link link) {
    this.visit = visit;
    this.link = link;
  }

  /** Reads until the connection ends. */
  void serve() throws IOException {
    FrameReader reader = FrameReader.forServer(new Receiver(), HeadParser.MAX_BYTES);
    LinkInput in = link.input();
    try {
      locked(
          () -> {
            frames.settings(Settings.NONE);
            frames.windowUpdate(0, CONNECTION_WINDOW - Settings.DEFAULT_WINDOW);
          });
      while (in.fill()) {
        locked(() -> reader.read(in.array(), in.start(), in.available()));
        in.consumeTo(in.end());
      }
    } catch (Violation violation) {
      goAway(violation.code(), violation.reason());
      throw violation;
    } finally {
      locked(() -> new ArrayList<>(streams.values()).forEach(s -> end(s, "the connection ended")));
    }
  }

  /** Runs {@code step} under the lock, wakes whoever waits, and sends the frames that it wrote. */
  private void locked(Server.Task step) throws IOException {
    lock.lock();
    try {
      step.run();
      changed.signalAll();
      flush();
    } finally {
      lock.unlock();
    }
  }

  private void flush() throws IOException {
    if (frames.size() > 0) {
      link.output().write(frames.takeBytes());
      link.output().flush();
    }
  }

  @SuppressWarnings("WaitNotInLoop") // The loops are the callers'.
  private void await() throws IOException {
    flush();
    try {
      changed.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the mock server closed");
    }
  }

  private static void checkOpen(Stream stream) throws EOFException {
    if (stream.broken != null) {
      throw new EOFException(stream.broken);
    }
  }

  private void end(Stream stream, String why) {
    if (streams.remove(stream.id) != null) {
      stream.broken = why;
    }
  }

  /** Runs {@code task} on a thread of its own, and resets the stream if that leaves it open. */
  void spawn(Stream stream, Server.Task task) {
    Server.Task thenReset =
        () -> {
          try {
            task.run();
          } finally {
            // RFC 9113 §8.1: NO_ERROR after a whole response tells the client to stop sending.
            reset(stream, stream.serverDone ? ErrorCode.NO_ERROR : ErrorCode.INTERNAL_ERROR);
          }
        };
    visit.server.spawn("stream " + stream.id, thenReset);
  }

  /** Moves what has come of the request's body to {@code sink}. Returns false at its end. */
  boolean read(Stream stream, Buffer sink) throws IOException {
    locked(
        () -> {
          while (stream.received.size() == 0 && !stream.clientDone) {
            checkOpen(stream);
            await();
          }
          int count = (int) stream.received.size();
          sink.write(stream.received, count);
          release(stream, count);
        });
    return sink.size() > 0;
  }

  private void release(Stream stream, int count) {
    if (count > 0 && !stream.clientDone && stream.broken == null) {
      frames.windowUpdate(stream.id, count);
    }
  }

  /** Lets the stream end with the response, whether or not the client has more to send. */
  void stopReading(Stream stream) throws IOException {
    locked(() -> stream.unwanted = true);
  }

  boolean isOpen(Stream stream) {
    lock.lock();
    try {
      return stream.broken == null;
    } finally {
      lock.unlock();
    }
  }

  /** Waits while other threads may still use the stream. */
  void awaitEnd(Stream stream) throws IOException {
    locked(
        () -> {
          while (stream.broken == null
              && !(stream.serverDone && (stream.clientDone || stream.unwanted))) {
            await();
          }
        });
  }

  /** Sends a test's settings, if it has any. */
  void announce(okhttp3.internal.http2.Settings scripted) throws IOException {
    if (scripted.size() > 0) {
      locked(
          () -> {
            largestOffer = Math.max(largestOffer, scripted.getInitialWindowSize());
            frames.settings(ScriptedSettings.toFrame(scripted));
          });
    }
  }

  void sendHeaders(Stream stream, List<String> fields, boolean last) throws IOException {
    locked(
        () -> {
          checkOpen(stream);
          frames.headers(stream.id, fields, last);
          stream.serverDone = last;
        });
  }

  void sendData(Stream stream, byte[] bytes, boolean last) throws IOException {
    locked(
        () -> {
          int sent = 0;
          do {
            checkOpen(stream);
            int window = Math.min(outbound.available(), stream.outbound.available());
            int count = Math.min(bytes.length - sent, window);
            if (count == 0 && bytes.length > 0) {
              await();
              continue;
            }
            outbound.spend(count);
            stream.outbound.spend(count);
            frames.data(stream.id, bytes, sent, count, last && sent + count == bytes.length);
            sent += count;
          } while (sent < bytes.length);
          stream.serverDone = last;
        });
  }

  /** Promises a response to {@code request}. Returns its stream, or null if the client refuses. */
  @Nullable Stream promise(Stream parent, List<String> request) throws IOException {
    lock.lock();
    try {
      checkOpen(parent);
      if (!pushAllowed) {
        return null;
      }
      lastPushId += 2;
      // The block must pass through the connection's encoder, which only writes HEADERS.
      frames.headers(parent.id, request, false);
      Buffer encoded = new Buffer().write(frames.takeBytes());
      Buffer block = new Buffer().writeInt(lastPushId);
      while (encoded.size() > 0) {
        int length = encoded.readInt() >>> 8;
        encoded.skip(Frames.HEADER_SIZE - Integer.BYTES);
        block.write(encoded, length);
      }
      for (int type = Frames.PUSH_PROMISE; block.size() > 0; type = Frames.CONTINUATION) {
        byte[] payload = block.readByteArray(Math.min(block.size(), Frames.MAX_PAYLOAD));
        frames.frame(type, block.size() == 0 ? Frames.END_HEADERS : 0, parent.id, payload);
      }
      flush();
      Stream pushed = new Stream(lastPushId, streamWindow, true);
      streams.put(pushed.id, pushed);
      return pushed;
    } finally {
      lock.unlock();
    }
  }

  /** Ends the stream, and tells the client unless both sides were done with it. */
  void reset(Stream stream, ErrorCode code) throws IOException {
    locked(
        () -> {
          if (stream.broken == null && !(stream.clientDone && stream.serverDone)) {
            frames.reset(stream.id, code);
          }
          end(stream, "the server reset the stream");
        });
  }

  void goAway(ErrorCode code, String reason) throws IOException {
    locked(
        () -> {
          if (!goneAway || code != ErrorCode.NO_ERROR) {
            frames.goAway(lastRequestId, code, reason);
          }
          goneAway = true;
        });
  }

  /** Applies the client's frames, under the lock. */
  private final class Receiver implements FrameListener {
    @Override
    public void onHeaders(int id, List<String> fields, boolean endStream) throws Violation {
      Stream known = streams.get(id);
      if (id % 2 == 0) {
        throw Violation.ofConnection(ErrorCode.PROTOCOL_ERROR, "a request on stream " + id);
      } else if (known != null) {
        known.clientDone |= endStream;
      } else if (id > lastRequestId) {
        if (goneAway) {
          throw Violation.ofStream(id, ErrorCode.REFUSED_STREAM, "a request after GOAWAY");
        }
        lastRequestId = id;
        open(id, fields, endStream);
      }
    }

    private void open(int id, List<String> fields, boolean endStream) throws Violation {
      Arrival arrival = Arrival.unread(Http2Exchange.VERSION);
      long length;
      try {
        arrival = Arrival.ofHttp2(id, fields);
        length =
            endStream ? Exchange.NO_BODY : Fields.contentLength(id, fields.toArray(new String[0]));
      } catch (Violation malformed) {
        visit.fail(arrival, malformed);
        throw malformed;
      }
      start(id, arrival, length);
    }

    private void start(int id, Arrival arrival, long length) {
      Stream stream = new Stream(id, streamWindow, length == Exchange.NO_BODY);
      streams.put(id, stream);
      spawn(stream, () -> new Http2Exchange(visit, Http2Session.this, stream).run(arrival, length));
    }

    @Override
    public void onData(int id, byte[] bytes, int offset, int count, int padding, boolean endStream)
        throws Violation {
      inbound.receive(count + padding, 0);
      int credit = inbound.release(count + padding);
      if (credit > 0) {
        frames.windowUpdate(0, credit);
      }
      Stream stream = streams.get(id);
      if (stream != null) {
        if (stream.received.size() + count > largestOffer) {
          throw Violation.ofStream(id, ErrorCode.FLOW_CONTROL_ERROR, "DATA beyond the window");
        }
        stream.received.write(bytes, offset, count);
        stream.clientDone |= endStream;
        release(stream, padding);
      }
    }

    @Override
    public void onReset(int id, ErrorCode code) {
      Stream stream = streams.get(id);
      if (stream != null) {
        end(stream, "stream was reset: " + code);
      }
    }

    @Override
    public void onSettings(Settings settings) throws Violation {
      int window = settings.get(Settings.INITIAL_WINDOW_SIZE, streamWindow);
      for (Stream stream : streams.values()) {
        stream.outbound.adjust(window - streamWindow, 0);
      }
      streamWindow = window;
      pushAllowed = settings.get(Settings.ENABLE_PUSH, pushAllowed ? 1 : 0) == 1;
      frames.acknowledge(settings);
    }

    @Override
    public void onPing(long payload, boolean ack) {
      if (!ack) {
        frames.ping(payload, true);
      }
    }

    @Override
    public void onWindowUpdate(int id, int increment) throws Violation {
      Stream stream = streams.get(id);
      if (id == 0) {
        outbound.adjust(increment, 0);
      } else if (stream != null) {
        stream.outbound.adjust(increment, id);
      }
    }

    @Override
    public void onStreamViolation(Violation violation) {
      frames.reset(violation.streamId(), violation.code());
      onReset(violation.streamId(), violation.code());
    }

    @Override
    public void onGoAway(int lastStreamId, ErrorCode code, String debugText) {
      pushAllowed = false;
    }

    @Override
    public void onSettingsAck() {}

    @Override
    public void onIgnoredFrame() {}
  }
}
