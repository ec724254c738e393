package dev.tern.inspector.internal;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import okhttp3.Connection;
import org.jspecify.annotations.Nullable;

/**
 * The recorded calls, oldest first, held to a budget. Its monitor guards every live record. Nothing
 * that blocks, and no rendering, happens under it: readers take copies.
 */
public final class Journal {
  /** How many calls under way an eviction passes over in search of one that is finished. */
  private static final int SPARED = 64;

  final long budget;
  final int bodyLimit;
  private final Map<Long, CallRecord> calls = new LinkedHashMap<>();
  private final Map<Connection, Long> connections = new WeakHashMap<>();
  private long lastConnection;
  private long used;
  private long lastId;
  private long version;
  private boolean closed;

  /** What a page that is up to date as of one version needs to reach the next. */
  record Changes(long version, long used, List<CallRecord> calls, List<Long> ids) {}

  public Journal(long budget, long bodyLimit) {
    this.budget = budget;
    this.bodyLimit = (int) Math.min(Math.min(bodyLimit, budget / 4), 1 << 28);
  }

  synchronized void add(CallRecord call, long weight) {
    call.id = ++lastId;
    if (closed) {
      call.drop();
    } else {
      calls.put(call.id, call);
      charge(call, weight);
    }
  }

  /** Notes a change that makes {@code call} so much heavier. It may be evicted itself. */
  synchronized void charge(CallRecord call, long bytes) {
    if (call.dropped || call.id == 0) {
      call.drop();
      return;
    }
    call.version = ++version;
    call.weight += bytes;
    used += bytes;
    while (used > budget) {
      remove(call.weight > budget ? call : victim());
    }
  }

  private CallRecord victim() {
    Iterator<CallRecord> oldest = calls.values().iterator();
    for (int i = 0; i < SPARED && oldest.hasNext(); i++) {
      CallRecord call = oldest.next();
      if (call.end >= 0) {
        return call;
      }
    }
    return calls.values().iterator().next();
  }

  private void remove(CallRecord call) {
    calls.remove(call.id);
    used -= call.weight;
    version++;
    call.drop();
  }

  /** Numbers connections from 1, so that the page can tell which calls shared one. */
  synchronized long numberOf(Connection connection) {
    return connections.computeIfAbsent(connection, unused -> ++lastConnection);
  }

  synchronized void clear() {
    for (CallRecord call : new ArrayList<>(calls.values())) {
      remove(call);
    }
  }

  public synchronized void close() {
    closed = true;
    clear();
  }

  synchronized @Nullable CallRecord find(long id) {
    CallRecord call = calls.get(id);
    return call == null ? null : call.copy();
  }

  /** Returns a copy of every call. */
  public List<CallRecord> all() {
    return changes(-1).calls();
  }

  /** Calls under way count as changed, since their times grow. */
  synchronized Changes changes(long seen) {
    List<CallRecord> changed = new ArrayList<>();
    for (CallRecord call : calls.values()) {
      if (call.version > seen || call.end < 0) {
        changed.add(call.copy());
      }
    }
    return new Changes(version, used, changed, new ArrayList<>(calls.keySet()));
  }
}
