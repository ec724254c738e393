package dev.tern.internal.transport;

import dev.tern.internal.http1.HeadParser;
import dev.tern.internal.http1.StatusLine;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Detail;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkInput;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** HTTP/1.1 on a link: one stream at a time, driven by the caller's own thread. */
public final class Http1Transport implements Transport {
  private static final long SECOND = 1_000_000_000L;

  /** Okio's words, by which applications know a connection that closed without an answer. */
  private static final String NOTHING_CAME = "\\n not found: limit=0 content=\u2026";

  /** The latest first response of a client's connections. The next mostly repeats its text. */
  public static final class Sample {
    private @Nullable StatusLine status;
    private String[] fields = {};

    synchronized @Nullable StatusLine prime(HeadParser parser) {
      if (status != null) {
        parser.resemble(status.text(), fields);
      }
      return status;
    }

    synchronized void replace(StatusLine newStatus, String[] newFields) {
      status = newStatus;
      fields = newFields;
    }
  }

  final Link link;
  final Object peer;

  /** Whether the peer is a proxy that forwards requests, and so needs their whole URL. */
  final boolean forwarding;

  final HeadParser parser = new HeadParser(true);
  private @Nullable StatusLine lastStatus;
  private final Sample sample;
  private volatile boolean retired;
  private long idleDeadline = Alarm.NEVER;
  private long lastAnsweredAt;
  private boolean inLogin;

  /** Whether any byte has come since the present stream was made. */
  volatile boolean heard;

  /** Talks to {@code peer}, whose text names it in messages. */
  public Http1Transport(Link link, Object peer, boolean forwarding, Sample sample) {
    this.sample = sample;
    this.link = link;
    this.peer = peer;
    this.forwarding = forwarding;
  }

  @Override
  public Protocol protocol() {
    return Protocol.HTTP_1_1;
  }

  @Override
  public int capacity() {
    return retired ? 0 : 1;
  }

  @Override
  public boolean isHealthy(boolean resendable) {
    // The race with a close cannot be won, only narrowed. Where losing it costs just a resend, a
    // connection that answered a moment ago is spared the dearer half of the check.
    boolean justAnswered = Alarm.now() - link.input().lastReceivedAt() < SECOND / 1000;
    return link.isQuiet(!(resendable && justAnswered));
  }

  @Override
  public long lastAnsweredAt() {
    return lastAnsweredAt;
  }

  @Override
  public boolean isInLogin() {
    return inLogin;
  }

  @Override
  public long idleDeadline() {
    return idleDeadline;
  }

  @Override
  public Http1Stream newStream(int readTimeoutMillis, int writeTimeoutMillis) {
    link.output().timeoutNanos(Alarm.delayOf(writeTimeoutMillis));
    heard = false;
    return new Http1Stream(this, Alarm.delayOf(readTimeoutMillis));
  }

  @Override
  public void close() {
    retired = true;
    link.close();
  }

  /** What a server says first on a new connection is its answer, even if it comes early. */
  boolean wentStale() {
    return !hasAnswered()
        ? link.wasHungUpOn()
        : (idleDeadline != Alarm.NEVER && Alarm.now() >= idleDeadline) || !link.isQuiet(true);
  }

  boolean hasAnswered() {
    return lastAnsweredAt != 0;
  }

  void retire() {
    retired = true;
  }

  /** Notes an exchange's clean end, and the server's idle limit less a margin for the way there. */
  void keepAfter(Http1Response response) {
    long nanos = response.keepAliveSeconds * SECOND;
    lastAnsweredAt = link.input().lastReceivedAt();
    idleDeadline = nanos < 0 ? Alarm.NEVER : lastAnsweredAt + nanos - Math.min(nanos / 4, SECOND);
    inLogin = response.isLogin;
  }

  /** Reads one head, interim or final, whose fields stay in {@link #parser}. */
  private StatusLine readStatus() throws IOException {
    LinkInput input = link.input();
    boolean first = lastStatus == null;
    parser.reset();
    if (first) {
      lastStatus = sample.prime(parser);
    }
    StatusLine status = null;
    while (status == null || !parser.isDone()) {
      if (!input.fill()) {
        String detail = peer + " closed the connection before the end of its headers";
        throw heard ? new EOFException(detail) : Detail.add(new EOFException(NOTHING_CAME), detail);
      }
      heard = true;
      input.consumeTo(parser.feed(input.array(), input.start(), input.end()));
      // Checked at once, since a peer that speaks another protocol may never send a blank line.
      if (status == null && parser.hasStarted()) {
        String line = parser.startLine();
        StatusLine last = lastStatus;
        status = last != null && last.text().equals(line) ? last : StatusLine.parse(line);
      }
    }
    lastStatus = status;
    if (first && parser.isSmall()) {
      sample.replace(status, parser.fields());
    }
    return status;
  }

  /** Reads past interim responses, telling {@code listener} of each. */
  Http1Response readResponse(String method, @Nullable EarlyAnswer listener) throws IOException {
    StatusLine status = readStatus();
    for (InterimCount count = null; status.isInterim(); status = readStatus()) {
      count = count != null ? count : new InterimCount();
      if (!count.add()) {
        throw new ProtocolException(peer + " passed " + InterimCount.LIMIT);
      }
      if (listener != null) {
        listener.heardInterim(status.code());
      }
    }
    return new Http1Response(this, method, status);
  }
}
