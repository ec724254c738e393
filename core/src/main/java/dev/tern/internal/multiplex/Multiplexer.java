package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.FrameWriter;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.io.Link;
import dev.tern.internal.transport.Delivery;
import dev.tern.internal.transport.Transport;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/**
 * What the streams of one connection share. One lock guards this whole package's state, and is
 * never held across a socket operation. Methods expect it to be held, unless they say otherwise.
 */
final class Multiplexer {
  final String peer;
  final Protocol protocol;
  final FrameWriter frames = new FrameWriter();
  final ReceiveBudget budget = new ReceiveBudget();
  final FloodGuard floodGuard = new FloodGuard();
  final HeadOfLineRelief relief = new HeadOfLineRelief(this);
  final Outbox outbox;
  final SendLine sendLine;
  final Liveness liveness;

  private final SharedLock lock = new SharedLock();
  private final Link link;
  private final Transport.Listener listener;

  /** The streams that count against the peer's limit (RFC 9113 §5.1.2). */
  private final Map<Integer, Http2Stream> open = new HashMap<>();

  /** Streams that wait for a change in the connection, not for frames of their own. */
  private final List<Http2Stream> watchers = new ArrayList<>();

  private long nextStreamId = 1;
  private boolean settingsSeen;
  private boolean lastStreamRefused;
  private int initialSendWindow = Settings.DEFAULT_WINDOW;
  private volatile int capacity = 1;
  private boolean capacityChanged;

  /** Why no more streams may open. */
  private @Nullable Failure retirement;

  private boolean ended;

  Multiplexer(
      Link link,
      String peer,
      Protocol protocol,
      int pingIntervalMillis,
      Transport.Listener listener) {
    this.link = link;
    this.peer = peer;
    this.protocol = protocol;
    this.listener = listener;
    this.outbox = new Outbox(this, link, newSignal());
    this.sendLine = new SendLine(outbox);
    this.liveness = new Liveness(this, pingIntervalMillis);
  }

  void lock() {
    lock.lock();
  }

  void lockOutOfTurn() {
    lock.lockOutOfTurn();
  }

  /** Unlocks, and then tells the pool of any change. */
  void unlock() {
    boolean changed = capacityChanged;
    capacityChanged = false;
    lock.unlock();
    if (changed) {
      listener.capacityChanged();
    }
  }

  SharedLock.Signal newSignal() {
    return lock.new Signal();
  }

  /** Needs no lock. */
  int capacity() {
    return capacity;
  }

  /** Takes the lock itself. */
  void start() {
    lock();
    try {
      frames.clientPreface();
      frames.settings(
          Settings.NONE
              .with(Settings.ENABLE_PUSH, 0)
              .with(Settings.INITIAL_WINDOW_SIZE, ReceiveBudget.INITIAL_WINDOW)
              .with(Settings.MAX_HEADER_LIST_SIZE, Inbox.MAX_HEADER_LIST_SIZE));
      frames.windowUpdate(0, Inbox.CONNECTION_WINDOW - Settings.DEFAULT_WINDOW);
      outbox.flush();
      liveness.start();
    } finally {
      unlock();
    }
  }

  /** Returns why a stream cannot open here, or null if it can. */
  @Nullable Failure refusal() {
    if (retirement == null && liveness.patienceLeft() <= 0) {
      retire(Failure.shutDown(peer + " did not answer a ping", Delivery.UNANSWERED));
    }
    if (retirement != null) {
      return unsent(retirement);
    }
    if (open.size() >= capacity) {
      return Failure.shutDown(peer + " allows only " + capacity + " streams", Delivery.NOT_SENT);
    }
    return null;
  }

  /** A peer that never spoke HTTP/2 would do no better on another try, so its failure stands. */
  private Failure unsent(Failure cause) {
    Delivery known = cause.delivery == Delivery.PASSED_OVER ? Delivery.TOO_LATE : Delivery.NOT_SENT;
    return settingsSeen && cause.delivery != Delivery.NEEDS_HTTP_1 ? cause.unsent(known) : cause;
  }

  boolean hasPeerSpoken() {
    return settingsSeen;
  }

  /** Whether a new stream has to wait: for the peer to show that it is there, or to read. */
  boolean mustWaitToOpen() {
    return liveness.isInDoubt() || !outbox.hasRoomForHeaders();
  }

  /** Wakes {@code stream} when the outbox moves, a doubt is settled, or the connection retires. */
  void watch(Http2Stream stream) {
    watchers.add(stream);
  }

  void unwatch(Http2Stream stream) {
    watchers.remove(stream);
  }

  void wakeWatchers() {
    for (int i = 0; i < watchers.size(); i++) {
      watchers.get(i).wake();
    }
  }

  /** Returns the identifier of a new stream, whose headers must be queued before unlocking. */
  int add(Http2Stream stream) {
    int id = (int) nextStreamId;
    nextStreamId += 2;
    open.put(id, stream);
    outbox.onRequestQueued(open.containsKey(id - 2));
    if (nextStreamId > Integer.MAX_VALUE) {
      retire(
          Failure.shutDown("the connection to " + peer + " is out of streams", Delivery.NOT_SENT));
    }
    return id;
  }

  void remove(int id) {
    open.remove(id);
  }

  Collection<Http2Stream> openStreams() {
    return open.values();
  }

  long lastReceivedAt() {
    return link.input().lastReceivedAt();
  }

  int openCount() {
    return open.size();
  }

  /** Returns the stream that a frame names, or null if it has closed or was never opened. */
  @Nullable Http2Stream find(int id) {
    return open.get(id);
  }

  /** Notes the headers or data of a response. */
  void onAnswer() {
    lastStreamRefused = false;
    liveness.onAnswer();
  }

  /**
   * Notes that the peer has reset a stream short of its answer. The fault may lie with this
   * connection, as when a balancer has tied it to a broken server, so later calls get another. One
   * refusal is only a sign of load, and a demand for HTTP/1.1 concerns one resource.
   */
  void onStreamLost(ErrorCode code) {
    if (code == ErrorCode.REFUSED_STREAM && !lastStreamRefused) {
      lastStreamRefused = true;
    } else if (code != ErrorCode.HTTP_1_1_REQUIRED || protocol == Protocol.H2_PRIOR_KNOWLEDGE) {
      retire(Failure.shutDown(peer + " reset a stream with " + code, Delivery.PASSED_OVER));
    }
  }

  int initialSendWindow() {
    return initialSendWindow;
  }

  void apply(Settings settings) {
    frames.acknowledge(settings);
    int change = settings.get(Settings.INITIAL_WINDOW_SIZE, initialSendWindow) - initialSendWindow;
    initialSendWindow += change;
    if (change != 0) {
      for (Http2Stream stream : open.values()) {
        stream.onCredit(change);
      }
    }
    int limit =
        settings.get(Settings.MAX_CONCURRENT_STREAMS, settingsSeen ? capacity : Integer.MAX_VALUE);
    if (retirement == null && (!settingsSeen || limit != capacity)) {
      capacity = limit;
      capacityChanged = true;
    }
    settingsSeen = true;
  }

  /** Lets the streams up to {@code lastStreamId} finish, and refuses the rest (§6.8). */
  void goAway(int lastStreamId, ErrorCode code, String words) {
    boolean tookSome = lastStreamId > 0 && nextStreamId > 1;
    Delivery delivery = tookSome ? Delivery.PASSED_OVER : Delivery.NOT_PROCESSED;
    if (code == ErrorCode.HTTP_1_1_REQUIRED) {
      delivery = Delivery.NEEDS_HTTP_1;
    }
    Failure refused = Failure.reset(ErrorCode.REFUSED_STREAM, words, delivery);
    retire(refused);
    for (Http2Stream stream : new ArrayList<>(open.values())) {
      if (stream.id() > lastStreamId) {
        stream.onEnded(refused);
      }
    }
  }

  void retire(Failure reason) {
    if (retirement == null) {
      retirement = reason;
      capacity = 0;
      capacityChanged = true;
      wakeWatchers();
    }
  }

  boolean hasEnded() {
    return ended;
  }

  /** Closes in good order. Takes the lock itself. */
  void close() {
    end(
        Failure.reset(
            ErrorCode.CANCEL, "the connection to " + peer + " was closed", Delivery.UNANSWERED),
        ErrorCode.NO_ERROR);
  }

  /**
   * Fails every stream and closes the link. Takes the lock itself, and blocks briefly.
   *
   * @param farewell the code of the GOAWAY to send, or null if the peer is beyond reach
   */
  void end(Failure failure, @Nullable ErrorCode farewell) {
    boolean orderly = false;
    lock();
    if (ended) {
      unlock();
      return;
    }
    try {
      ended = true;
      liveness.clear();
      retire(failure);
      if (!open.isEmpty() || farewell == null) {
        // A request that is reported as not sent must never leave.
        outbox.discard();
      }
      for (Http2Stream stream : new ArrayList<>(open.values())) {
        stream.onEnded(outbox.hasTaken(stream.headAt()) ? failure : unsent(failure));
      }
      wakeWatchers();
      orderly = outbox.finish(farewell);
    } finally {
      unlock();
      if (orderly) {
        link.close();
      } else {
        link.abort();
      }
    }
  }
}
