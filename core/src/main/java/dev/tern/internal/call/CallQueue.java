package dev.tern.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tern.QueueFullException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import okhttp3.Call;
import org.jspecify.annotations.Nullable;

/**
 * Starts enqueued calls by priority and then in order, within a limit in all and a limit per host.
 * Each host has a lane, and only the head of each lane that has room competes for the next place,
 * so no operation scans the waiting calls. Guarded by its own monitor, under which no application
 * code runs.
 */
@SuppressWarnings("ReferenceEquality")
public final class CallQueue {
  /** Canceled calls fail without waiting for a place, but do not each get a thread. */
  private static final int MAX_FAILING_AT_ONCE = 4;

  /** The calls to one host. */
  static final class Lane {
    final Object key;
    final TreeSet<QueuedCall> waiting = new TreeSet<>();
    int running;

    /** This lane's entry among the contenders. */
    @Nullable QueuedCall contender;

    Lane(Object key) {
      this.key = key;
    }
  }

  private final ExecutorService executor;

  /** The executor, unless it is the application's, which gets each call when its turn comes. */
  private final @Nullable CallThreads ownThreads;

  private int maxRequests = 64;
  private int maxRequestsPerHost = 5;
  private int maxQueued = Integer.MAX_VALUE;
  private @Nullable Runnable idleCallback;
  private boolean closing;

  private final Map<Object, Lane> lanes = new HashMap<>();
  private final TreeSet<QueuedCall> contenders = new TreeSet<>();
  private final Deque<QueuedCall> canceled = new ArrayDeque<>();
  private final Set<QueuedCall> running = new LinkedHashSet<>();
  private final Set<EngineCall> blocking = new LinkedHashSet<>();
  private int failingCount;
  private int waitingCount;

  /** Calls that have been given a place to wait, and are telling their listeners so. */
  private int arrivingCount;

  private long nextSequence;

  public CallQueue(@Nullable ExecutorService executor) {
    this.ownThreads = executor == null ? new CallThreads() : null;
    this.executor = executor == null ? requireNonNull(ownThreads) : executor;
  }

  public ExecutorService executor() {
    return executor;
  }

  public synchronized int maxRequests() {
    return maxRequests;
  }

  public synchronized int maxRequestsPerHost() {
    return maxRequestsPerHost;
  }

  public void setMaxRequests(int max) {
    synchronized (this) {
      maxRequests = max;
    }
    startWhatFits();
  }

  public void setMaxRequestsPerHost(int max) {
    synchronized (this) {
      maxRequestsPerHost = max;
      for (Lane lane : new ArrayList<>(lanes.values())) {
        review(lane);
      }
    }
    startWhatFits();
  }

  public synchronized int maxQueued() {
    return maxQueued;
  }

  public synchronized void setMaxQueued(int max) {
    maxQueued = max;
  }

  public synchronized @Nullable Runnable idleCallback() {
    return idleCallback;
  }

  public synchronized void setIdleCallback(@Nullable Runnable callback) {
    idleCallback = callback;
  }

  public synchronized int queuedCount() {
    return waitingCount;
  }

  public synchronized int runningCount() {
    return running.size() + blocking.size();
  }

  public synchronized List<Call> queuedCalls() {
    List<QueuedCall> jobs = new ArrayList<>(canceled);
    for (Lane lane : lanes.values()) {
      jobs.addAll(lane.waiting);
    }
    Collections.sort(jobs);
    return callsOf(jobs, new ArrayList<>());
  }

  public synchronized List<Call> runningCalls() {
    return callsOf(running, new ArrayList<>(blocking));
  }

  /** Returns the waiting calls and then the running ones, as of one instant. */
  public synchronized List<Call> allCalls() {
    List<Call> all = new ArrayList<>(queuedCalls());
    all.addAll(runningCalls());
    return all;
  }

  private static List<Call> callsOf(Iterable<QueuedCall> jobs, List<Call> calls) {
    for (QueuedCall job : jobs) {
      calls.add(job.call);
    }
    return Collections.unmodifiableList(calls);
  }

  /** Shuts the executor down once the calls that are here have ended. */
  public void close() {
    synchronized (this) {
      closing = true;
      shutDownIfDrained();
    }
  }

  synchronized void addBlocking(EngineCall call) {
    blocking.add(call);
  }

  void removeBlocking(EngineCall call) {
    Runnable idle;
    synchronized (this) {
      blocking.remove(call);
      idle = idleCallbackIfIdle();
    }
    if (idle != null) {
      idle.run();
    }
  }

  /** Takes what {@link EngineCall#enqueue} has passed through the dispatcher. */
  public void add(Runnable call) {
    QueuedCall job = (QueuedCall) call;
    boolean admitted;
    IOException refusal = null;
    synchronized (this) {
      job.sequence = nextSequence++;
      Lane lane = laneOf(job);
      admitted = hasRoom() && contenders.isEmpty() && lane.running < maxRequestsPerHost;
      if (admitted) {
        admit(job, lane);
      } else if (waitingCount + arrivingCount >= maxQueued) {
        refusal = new QueueFullException(maxQueued);
      } else {
        arrivingCount++;
      }
      review(lane);
    }
    if (refusal != null) {
      job.fail(refusal);
      return;
    }
    if (admitted && hand(job)) {
      return;
    }
    if (!admitted) {
      try {
        job.announceWait();
        if (ownThreads != null) {
          job.task = ownThreads.inCurrentContext(job);
        }
      } catch (Throwable e) {
        synchronized (this) {
          arrivingCount--;
        }
        throw e;
      }
      synchronized (this) {
        arrivingCount--;
        waitingCount++;
        if (job.call.isCanceled()) {
          canceled.add(job);
        } else {
          Lane lane = laneOf(job);
          job.lane = lane;
          lane.waiting.add(job);
          review(lane);
        }
      }
    }
    startWhatFits();
  }

  /** Lets a waiting call that was canceled fail now. */
  void expedite(QueuedCall job) {
    synchronized (this) {
      Lane lane = job.lane;
      if (lane == null || !lane.waiting.remove(job)) {
        return;
      }
      job.lane = null;
      canceled.add(job);
      review(lane);
    }
    startWhatFits();
  }

  /** Frees a call's place. The next call may follow on this thread, if {@code threadIsFree}. */
  void finish(QueuedCall job, boolean threadIsFree) {
    CallThreads threads = threadIsFree ? ownThreads : null;
    boolean more;
    Runnable idle;
    synchronized (this) {
      vacate(job);
      QueuedCall next = threads != null && threads.canRunNext() ? poll() : null;
      if (next != null) {
        requireNonNull(threads).runNext(next.task);
      }
      more = waitingCount > 0 && ((hasRoom() && !contenders.isEmpty()) || !canceled.isEmpty());
      idle = idleCallbackIfIdle();
    }
    if (more) {
      startWhatFits();
    }
    if (idle != null) {
      idle.run();
    }
  }

  private void startWhatFits() {
    while (true) {
      QueuedCall job;
      synchronized (this) {
        job = poll();
      }
      if (job == null) {
        return;
      }
      hand(job);
    }
  }

  /** Gives an admitted call to the executor. Returns false if that refused it. */
  private boolean hand(QueuedCall job) {
    job.endWait();
    try {
      executor.execute(job.task);
      return true;
    } catch (RuntimeException | Error e) {
      if (job.running) {
        throw e; // The executor ran the call on this thread, so this is no refusal.
      }
      job.reject(e);
      Runnable idle;
      synchronized (this) {
        vacate(job);
        idle = idleCallbackIfIdle();
      }
      if (idle != null) {
        idle.run();
      }
      return false;
    }
  }

  private @Nullable QueuedCall poll() {
    QueuedCall job = null;
    if (!canceled.isEmpty() && failingCount < MAX_FAILING_AT_ONCE) {
      job = canceled.remove();
      failingCount++;
      running.add(job);
    } else if (hasRoom() && !contenders.isEmpty()) {
      job = contenders.first();
      Lane lane = requireNonNull(job.lane);
      lane.waiting.remove(job);
      admit(job, lane);
      review(lane);
    }
    waitingCount -= job == null ? 0 : 1;
    return job;
  }

  private boolean hasRoom() {
    return running.size() - failingCount < maxRequests;
  }

  private Lane laneOf(QueuedCall job) {
    // A WebSocket's handshake does not count against its host.
    Object key = job.call.forUpgrade ? job : job.call.request().url().host();
    Lane lane = lanes.get(key);
    if (lane == null) {
      lane = new Lane(key);
      lanes.put(key, lane);
    }
    return lane;
  }

  private void admit(QueuedCall job, Lane lane) {
    job.lane = lane;
    lane.running++;
    running.add(job);
  }

  private void vacate(QueuedCall job) {
    if (!running.remove(job)) {
      return;
    }
    Lane lane = job.lane;
    job.lane = null;
    if (lane == null) {
      failingCount--;
    } else {
      lane.running--;
      review(lane);
    }
    shutDownIfDrained();
  }

  /** Brings a lane's entries up to date after a change to it. */
  private void review(Lane lane) {
    boolean contends = lane.running < maxRequestsPerHost && !lane.waiting.isEmpty();
    QueuedCall head = contends ? lane.waiting.first() : null;
    if (head != lane.contender) {
      if (lane.contender != null) {
        contenders.remove(lane.contender);
      }
      if (head != null) {
        contenders.add(head);
      }
      lane.contender = head;
    }
    if (lane.running == 0 && lane.waiting.isEmpty()) {
      lanes.remove(lane.key);
    }
  }

  private @Nullable Runnable idleCallbackIfIdle() {
    return running.isEmpty() && blocking.isEmpty() && waitingCount == 0 ? idleCallback : null;
  }

  private void shutDownIfDrained() {
    if (closing && ownThreads != null && running.isEmpty() && waitingCount == 0) {
      ownThreads.shutdown();
    }
  }
}
