package dev.tern.interop.faults;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;

/** One WebSocket of a soak: a few messages are echoed, and then it closes. */
final class WebSocketTrial extends WebSocketListener {
  private static final int MESSAGES = 4;

  private final Lane lane;
  private final Referee referee;
  private final Tally tally;
  private final int number;
  private final SplittableRandom random;
  private final AtomicInteger echoes = new AtomicInteger();
  private final AtomicInteger outcomes = new AtomicInteger();
  private final CountDownLatch over = new CountDownLatch(1);

  WebSocketTrial(Lane lane, Referee referee, int number, SplittableRandom random) {
    this.lane = lane;
    this.referee = referee;
    this.tally = referee.tally;
    this.number = number;
    this.random = random;
  }

  void run() throws InterruptedException {
    long startedAt = System.nanoTime();
    WebSocket socket =
        lane.sockets().newWebSocket(new Request.Builder().url(lane.url() + "/echo").build(), this);
    for (int i = 0; i < MESSAGES; i++) {
      socket.send(message(i));
    }
    if (random.nextInt(10) == 0) {
      referee.disturb(random, socket::cancel);
    }
    tally.check(over.await(Referee.PATIENCE_SECONDS, SECONDS), this, "had no last callback");
    // The handshake, a ping's interval, its answer, and two waits for the close.
    referee.checkDeadline(this, startedAt, Lane.TIMEOUT.multipliedBy(5));
  }

  private ByteString message(int index) {
    return ByteString.of(Payloads.of((long) number * MESSAGES + index));
  }

  @Override
  public void onMessage(WebSocket socket, ByteString bytes) {
    tally.check(outcomes.get() == 0, this, "had a message after its end");
    tally.check(bytes.equals(message(echoes.getAndIncrement())), this, "accepted a wrong message");
    if (echoes.get() == MESSAGES) {
      socket.close(1000, null);
    }
  }

  @Override
  public void onClosing(WebSocket socket, int code, String reason) {
    socket.close(1000, null);
  }

  @Override
  public void onClosed(WebSocket socket, int code, String reason) {
    finish(echoes.get() == MESSAGES ? "verified" : "failed");
  }

  @Override
  public void onFailure(WebSocket socket, Throwable cause, Response response) {
    if (!(cause instanceof IOException)) {
      tally.crashed(this, cause);
    }
    finish("failed");
  }

  private void finish(String outcome) {
    tally.check(outcomes.incrementAndGet() == 1, this, "had two last callbacks");
    tally.count("WebSocket " + outcome);
    over.countDown();
  }

  @Override
  public String toString() {
    return "WebSocket " + number + " (" + lane.name() + ")";
  }
}
