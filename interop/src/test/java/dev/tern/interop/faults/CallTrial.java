package dev.tern.interop.faults;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tern.interop.Bodies;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;

/** One call of a soak. The seed and its number decide what it asks and what is done to it. */
final class CallTrial extends EventListener implements Callback {
  private static final int CACHED_URLS = 100;

  private enum Kind {
    GET,
    GZIP,
    MOVED,
    CACHED,
    PUT,
    POST,
    STREAMED_POST
  }

  private enum Trouble {
    NONE,
    CANCEL,
    INTERRUPT,
    SHORT_TIMEOUT,
    SOCKET_TIMEOUTS,
    CLOSE_UNREAD
  }

  private final Lane lane;
  private final Referee referee;
  private final Tally tally;
  private final SplittableRandom random;
  private final int number;
  private final Kind kind;
  private final Trouble trouble;
  private final int subject;
  private final AtomicInteger outcomes = new AtomicInteger();
  private final AtomicInteger endEvents = new AtomicInteger();
  private final CountDownLatch over = new CountDownLatch(1);
  private volatile long startedAt;
  private Duration limit = Lane.TIMEOUT;

  /** The thread that works on the call, while one does. Guarded by this. */
  private Thread runner;

  CallTrial(Lane lane, Referee referee, int number, SplittableRandom random) {
    this.lane = lane;
    this.referee = referee;
    this.tally = referee.tally;
    this.random = random;
    this.number = number;
    this.kind =
        random.nextBoolean()
            ? Kind.values()[random.nextInt(Kind.values().length)]
            : random.nextBoolean() ? Kind.GET : Kind.POST;
    int lot = random.nextInt(200);
    this.trouble = lot < Trouble.values().length ? Trouble.values()[lot] : Trouble.NONE;
    this.subject = kind == Kind.CACHED ? random.nextInt(CACHED_URLS) : number;
  }

  void run() throws InterruptedException {
    Call call = newCall();
    call.addEventListener(this);
    tally.count("trouble " + trouble);
    if (trouble == Trouble.CANCEL) {
      referee.disturb(random, call::cancel);
    } else if (trouble == Trouble.INTERRUPT) {
      referee.disturb(random, this::interrupt);
    }
    if (random.nextInt(5) == 0) {
      call.enqueue(this);
      tally.check(over.await(Referee.PATIENCE_SECONDS, SECONDS), this, "had no callback");
      return;
    }
    try {
      onResponse(call, call.execute());
    } catch (IOException e) {
      onFailure(call, e);
    }
  }

  private Call newCall() {
    String path =
        switch (kind) {
          case GZIP -> "/gzip/";
          case MOVED -> "/moved/";
          case CACHED -> "/cached/";
          default -> "/plain/";
        };
    Request.Builder request =
        new Request.Builder().url(lane.url() + path + subject).tag(CallTrial.class, this);
    switch (kind) {
      case PUT -> request.put(streamed(Payloads.upload(number)));
      case POST -> request.post(RequestBody.create(Payloads.upload(number), null));
      case STREAMED_POST -> request.post(streamed(Payloads.upload(number)));
      default -> {}
    }
    if (trouble == Trouble.SOCKET_TIMEOUTS) {
      // The timeout may pass once for a shared dial, a dial of its own, a ping and the answer.
      limit = Lane.TIMEOUT.multipliedBy(5);
      return lane.impatient().newCall(request.build());
    }
    if (trouble == Trouble.SHORT_TIMEOUT) {
      limit = Duration.ofNanos(random.nextInt(1, 5_000_000));
    }
    Call call = (kind == Kind.CACHED ? lane.cached() : lane.client()).newCall(request.build());
    call.timeout().timeout(limit.toNanos(), TimeUnit.NANOSECONDS);
    return call;
  }

  private RequestBody streamed(byte[] bytes) {
    AtomicInteger writes = new AtomicInteger();
    return Bodies.oneShot(
        sink -> {
          tally.check(writes.incrementAndGet() == 1, this, "wrote a one-shot body twice");
          sink.write(bytes);
        });
  }

  /** Notes when and on which thread a call leaves the queue. */
  static Response intercept(Interceptor.Chain chain) throws IOException {
    CallTrial trial = chain.request().tag(CallTrial.class);
    if (trial != null) {
      trial.startedAt = System.nanoTime();
      synchronized (trial) {
        trial.runner = Thread.currentThread();
      }
    }
    return chain.proceed(chain.request());
  }

  private synchronized void interrupt() {
    if (runner != null) {
      runner.interrupt();
    }
  }

  @Override
  public void onResponse(Call call, Response response) {
    String outcome = "failed";
    try (response) {
      // Jetty answers a request that was cut short with an error.
      if (response.code() == 200 && trouble != Trouble.CLOSE_UNREAD) {
        tally.check(
            Arrays.equals(read(response.body()), Payloads.of(subject)),
            this,
            "accepted a wrong body");
        outcome = "verified";
        if (response.cacheResponse() != null) {
          tally.count(response.networkResponse() == null ? "cache hits" : "cache validations");
        }
      }
      tally.check(response.code() == 200 || response.code() >= 400, this, "got " + response.code());
    } catch (IOException e) {
      checkCause(e);
    }
    finish(outcome);
  }

  private byte[] read(ResponseBody body) throws IOException {
    return switch (number / 3 % 3) {
      case 0 -> body.bytes();
      case 1 -> body.byteStream().readAllBytes();
      default -> body.source().readByteArray();
    };
  }

  @Override
  public void onFailure(Call call, IOException e) {
    checkCause(e);
    finish("failed");
  }

  /** Another call's cancel or interrupt must not be what ends this one. */
  private void checkCause(IOException e) {
    String message = String.valueOf(e.getMessage());
    if ((message.equals("Canceled") && trouble != Trouble.CANCEL)
        || (message.contains("interrupted") && trouble != Trouble.INTERRUPT)
        || e.getCause() instanceof RuntimeException) {
      tally.crashed(this, e);
    }
  }

  private void finish(String outcome) {
    synchronized (this) {
      runner = null;
    }
    Thread.interrupted();
    tally.check(outcomes.incrementAndGet() == 1, this, "had two callbacks");
    tally.check(endEvents.get() == 1, this, "is over for its caller, but not for its listener");
    referee.checkDeadline(this, startedAt, limit);
    tally.count(lane.name() + " " + outcome);
    over.countDown();
  }

  @Override
  public void callEnd(Call call) {
    tally.check(endEvents.incrementAndGet() == 1, this, "ended twice");
  }

  @Override
  public void callFailed(Call call, IOException e) {
    callEnd(call);
  }

  @Override
  public String toString() {
    return "call " + number + " (" + lane.name() + ", " + kind + ", " + trouble + ")";
  }
}
