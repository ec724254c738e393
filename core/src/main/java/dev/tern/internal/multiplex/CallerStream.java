package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.transport.Delivery;
import dev.tern.internal.transport.Head;
import dev.tern.internal.transport.Stream;
import java.io.IOException;
import java.util.List;
import okhttp3.Headers;
import okhttp3.Request;
import okhttp3.RequestBody;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** The caller's side of an {@link Http2Stream}: the operations that wait, and their timeouts. */
final class CallerStream implements Stream {
  /** Bounds the copying that one read does while it holds the lock. */
  private static final int MAX_READ = 256 * 1024;

  private static final Failure CANCELED = Failure.reset(ErrorCode.CANCEL, null, Delivery.FAILED);

  private final Multiplexer multiplexer;
  private final Outbox outbox;
  private final Http2Stream stream;
  private final IncomingResponse response;
  private volatile long readTimeout;
  private volatile boolean firmReadTimeout;
  private volatile long writeTimeout;
  private long doubtLimit = Alarm.NEVER;
  private boolean hasBody;
  private boolean duplex;
  private boolean lastOnConnection;

  /** The position in the outbox at which the request ends, once it has. */
  private long requestEnd;

  CallerStream(Multiplexer multiplexer, long readTimeout, long writeTimeout) {
    this.multiplexer = multiplexer;
    this.outbox = multiplexer.outbox;
    this.stream = new Http2Stream(multiplexer);
    this.response = stream.response;
    this.readTimeout = readTimeout;
    this.writeTimeout = writeTimeout;
  }

  @Override
  public void limitDoubt(long nanos) {
    doubtLimit = nanos;
  }

  @Override
  public void writeHead(Request request, long bodyLength) throws IOException {
    List<String> fields = RequestFields.of(request);
    RequestBody body = request.body();
    hasBody = bodyLength != NO_BODY;
    duplex = body != null && body.isDuplex();
    lastOnConnection = "close".equalsIgnoreCase(request.header("Connection"));
    multiplexer.lock();
    try {
      awaitOpening();
      response.expectAnswerTo(request.method());
      stream.open(fields, !hasBody, duplex);
      if (!hasBody) {
        requestEnd = outbox.position();
      }
      if (!hasBody || !outbox.hasRoomForData()) {
        outbox.flush();
      }
    } finally {
      multiplexer.unlock();
    }
  }

  private void awaitOpening() throws IOException {
    long start = 0;
    while (true) {
      stream.checkNotAbandoned();
      Failure refusal = multiplexer.refusal();
      if (refusal != null) {
        stream.onEnded(refusal);
        throw refusal.toException();
      }
      if (!multiplexer.mustWaitToOpen()) {
        return;
      }
      long now = Alarm.now();
      multiplexer.watch(stream);
      start = start == 0 ? now : start;
      if (multiplexer.liveness.isInDoubt()) {
        multiplexer.liveness.expectAnswerBy(Alarm.after(start, doubtLimit));
        stream.await(now, now + multiplexer.liveness.patienceLeft());
      } else {
        stream.awaitOrTimeOut(now, sendDeadline(start, outbox.lastSentAt()));
      }
      multiplexer.unwatch(stream);
    }
  }

  /** Like a socket's, the write timeout limits a standstill, not a slow link. */
  private long sendDeadline(long waitStart, long lastProgress) {
    return Alarm.after(Math.max(waitStart, lastProgress), writeTimeout);
  }

  @Override
  public boolean awaitContinue() throws IOException {
    multiplexer.lock();
    try {
      outbox.flush();
      long deadline = Alarm.now() + Math.min(CONTINUE_NANOS, readTimeout);
      while (true) {
        stream.checkNotAbandoned();
        // A head alone may be that of a server which answers in full once it has the body.
        boolean answered = response.isWhole() || response.body.size() > 0;
        if (response.head() != null
            && (!stream.isSending() || (answered && !response.mayContinue()))) {
          stream.declineRequest();
          return false;
        }
        stream.checkAlive();
        long now = Alarm.now();
        if (response.mayContinue() || now >= deadline) {
          return true;
        }
        stream.await(now, deadline);
      }
    } finally {
      multiplexer.unlock();
    }
  }

  @Override
  public boolean heardContinue() {
    multiplexer.lock();
    try {
      return response.mayContinue();
    } finally {
      multiplexer.unlock();
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    send(bytes, offset, null, count);
  }

  @Override
  public void write(Buffer source, long count) throws IOException {
    send(null, 0, source, count);
  }

  private void send(byte @Nullable [] bytes, int offset, @Nullable Buffer source, long count)
      throws IOException {
    for (long done = 0; done < count; ) {
      multiplexer.lock();
      try {
        int step = awaitTurn(count - done);
        stream.sendWindow.spend(step);
        if (bytes != null) {
          multiplexer.frames.data(stream.id(), bytes, offset + (int) done, step, false);
        } else if (source != null) {
          multiplexer.frames.data(stream.id(), source, step);
        }
        // The peer gives credit back on both the stream and the connection.
        multiplexer.floodGuard.expect(2L * step);
        multiplexer.floodGuard.onProgress();
        done += step;
        // A body that is produced slowly reaches the server as it comes, as in HTTP/1.1.
        if (multiplexer.frames.size() >= LinkOutput.BUFFER_SIZE) {
          outbox.flush();
        }
      } finally {
        multiplexer.unlock();
      }
    }
  }

  /** Waits until some of {@code wanted} bytes may be queued, and returns how many. */
  private int awaitTurn(long wanted) throws IOException {
    SendLine line = multiplexer.sendLine;
    boolean inLine = false;
    long start = 0;
    try {
      while (true) {
        stream.checkSending();
        int allowed = (int) Math.min(wanted, stream.sendWindow.available());
        int count = allowed > 0 ? line.takeTurn(stream, allowed) : 0;
        if (count > 0) {
          return count;
        }
        // A stream that waits for its own window must not hold up the others.
        if (allowed > 0 && !inLine) {
          line.join(stream);
        } else if (allowed == 0 && inLine) {
          line.leave(stream);
        }
        inLine = allowed > 0;
        outbox.flush();
        long now = Alarm.now();
        start = start == 0 ? now : start;
        long stillSince = Math.max(start, inLine ? line.lastTurnAt() : 0);
        long deadline =
            Alarm.after(stillSince, Math.min(writeTimeout, stream.uploadPatienceNanos()));
        if (now >= deadline && (response.isWhole() || response.isRefusal())) {
          stream.declineRequest(); // The server has answered, and takes no more.
        } else {
          stream.awaitOrTimeOut(now, deadline);
        }
      }
    } finally {
      if (inLine) {
        line.leave(stream);
      }
    }
  }

  @Override
  public void flush() throws IOException {
    multiplexer.lock();
    try {
      if (hasBody && requestEnd == 0) {
        stream.checkSending();
      }
      outbox.flush();
    } finally {
      multiplexer.unlock();
    }
  }

  @Override
  public void endRequest() throws IOException {
    if (!hasBody) {
      return;
    }
    multiplexer.lock();
    try {
      stream.checkAlive();
      boolean unconfirmed = stream.isSending() && (duplex || response.head() != null);
      stream.endRequest();
      requestEnd = outbox.position();
      outbox.flush();
      if (unconfirmed) {
        awaitSent();
      }
    } finally {
      multiplexer.unlock();
    }
  }

  /**
   * No response will show that the request's end has left, and the process may be about to exit.
   */
  private void awaitSent() throws IOException {
    long start = Alarm.now();
    while (!outbox.hasSent(requestEnd)) {
      stream.checkNotAbandoned();
      if (multiplexer.hasEnded()) {
        if (outbox.hasTaken(requestEnd - 1)) {
          return; // The peer may have hung up because it has it all.
        }
        throw Failure.shutDown("lost the connection to " + multiplexer.peer, Delivery.FAILED)
            .toException();
      }
      multiplexer.watch(stream);
      stream.awaitOrTimeOut(Alarm.now(), sendDeadline(start, outbox.lastSentAt()));
      multiplexer.unwatch(stream);
    }
  }

  @Override
  public Head readHead() throws IOException {
    multiplexer.lock();
    try {
      long start = 0;
      for (int interimCount = 0; ; ) {
        stream.checkNotAbandoned();
        Head head = response.head();
        if (head != null) {
          if (lastOnConnection) {
            // HTTP/2 has no such header, but applications use it to get a new connection.
            multiplexer.retire(
                Failure.shutDown("a request said Connection: close", Delivery.NOT_SENT));
          }
          return head;
        }
        if (interimCount != response.interimCount()) {
          interimCount = response.interimCount();
          start = 0;
        }
        start = awaitResponse(start);
      }
    } finally {
      multiplexer.unlock();
    }
  }

  @Override
  public int read(byte[] target, int offset, int limit) throws IOException {
    multiplexer.lock();
    try {
      if (!awaitBody()) {
        return -1;
      }
      int count = response.body.read(target, offset, Math.min(limit, MAX_READ));
      stream.onConsumed(count);
      return count;
    } finally {
      multiplexer.unlock();
    }
  }

  @Override
  public long read(Buffer sink, long limit) throws IOException {
    multiplexer.lock();
    try {
      if (!awaitBody()) {
        return -1;
      }
      int count = response.body.read(sink, (int) Math.min(limit, MAX_READ));
      stream.onConsumed(count);
      return count;
    } finally {
      multiplexer.unlock();
    }
  }

  /** Waits for bytes of the body. Returns false at its end. */
  private boolean awaitBody() throws IOException {
    for (long start = 0; ; start = awaitResponse(start)) {
      stream.checkNotAbandoned();
      if (response.body.size() > 0) {
        return true;
      }
      if (response.isWhole()) {
        return false;
      }
    }
  }

  /**
   * Waits once for more of the response. Returns the time from which the read timeout runs, which
   * is {@code start} unless that is 0.
   */
  private long awaitResponse(long start) throws IOException {
    stream.checkAlive();
    long now = Alarm.now();
    if (duplex && stream.isSending() && !firmReadTimeout) {
      // As in OkHttp: the server may well be waiting for the rest of the request.
      stream.await(now, Alarm.NEVER);
      return 0;
    }
    long since = start == 0 ? now : start;
    long deadline = Alarm.after(since, readTimeout);
    if (!outbox.hasSent(requestEnd)) {
      deadline = Math.min(deadline, sendDeadline(since, outbox.lastSentAt()));
    }
    stream.awaitOrTimeOut(now, deadline);
    return since;
  }

  @Override
  public @Nullable Headers trailers() {
    multiplexer.lock();
    try {
      return response.trailers();
    } finally {
      multiplexer.unlock();
    }
  }

  @Override
  public void readTimeoutNanos(long nanos, boolean firm) {
    firmReadTimeout = firm;
    readTimeout = nanos;
  }

  @Override
  public void writeTimeoutNanos(long nanos) {
    writeTimeout = nanos;
  }

  @Override
  public Delivery delivery() {
    multiplexer.lock();
    try {
      return stream.delivery();
    } finally {
      multiplexer.unlock();
    }
  }

  @Override
  public void abort() {
    multiplexer.lockOutOfTurn();
    abandonAndUnlock();
  }

  @Override
  public void close() {
    multiplexer.lock();
    abandonAndUnlock();
  }

  private void abandonAndUnlock() {
    try {
      stream.abandon(CANCELED);
    } finally {
      multiplexer.unlock();
    }
  }
}
