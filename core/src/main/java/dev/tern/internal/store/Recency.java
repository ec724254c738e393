package dev.tern.internal.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sizes of a store's entries, in order of use. Its monitor guards memory only. */
final class Recency {
  /** An entry's last use, in microseconds since the epoch. */
  record Use(long address, long micros) {}

  private static final class Node {
    final long address;
    long size;
    long usedMicros;
    boolean saved = true;
    Node older = this;
    Node newer = this;

    Node(long address) {
      this.address = address;
    }

    void unlink() {
      older.newer = newer;
      newer.older = older;
    }

    void linkAfter(Node previous) {
      older = previous;
      newer = previous.newer;
      older.newer = this;
      newer.older = this;
    }
  }

  private final Map<Long, Node> nodes = new HashMap<>();

  /** Closes the ring: the oldest entry follows it, and the newest precedes it. */
  private final Node ends = new Node(0);

  private long size;
  private long lastMicros;

  synchronized long size() {
    return size;
  }

  /** Records an entry, new or replaced, as the most recently used. */
  synchronized void put(long address, long entrySize) {
    remove(address);
    addOldest(address, entrySize, 0);
    use(address);
  }

  /** Records an entry as the least recently used, unless it is known already. */
  synchronized void addOldest(long address, long entrySize, long usedMicros) {
    Node node = new Node(address);
    if (nodes.putIfAbsent(address, node) == null) {
      node.size = entrySize;
      node.usedMicros = usedMicros;
      node.linkAfter(ends);
      size += entrySize;
    }
  }

  /** Makes an entry the most recently used, or returns false if it is unknown. */
  synchronized boolean use(long address) {
    Node node = nodes.get(address);
    if (node == null) {
      return false;
    }
    lastMicros = Math.max(lastMicros + 1, System.currentTimeMillis() * 1000);
    node.usedMicros = lastMicros;
    node.saved = false;
    node.unlink();
    node.linkAfter(ends.older);
    return true;
  }

  synchronized void remove(long address) {
    Node node = nodes.remove(address);
    if (node != null) {
      node.unlink();
      size -= node.size;
    }
  }

  synchronized boolean contains(long address) {
    return nodes.containsKey(address);
  }

  /** Returns the entry to evict next, or null if all fit in {@code maxSize}. */
  synchronized @Nullable Long excess(long maxSize) {
    return size > maxSize ? ends.newer.address : null;
  }

  /** Returns the first free one of the slots that start at {@code first}, or else the stalest. */
  synchronized long vacancy(long first) {
    long stalest = first;
    long stalestMicros = Long.MAX_VALUE;
    for (int slot = 0; slot < Store.SLOTS; slot++) {
      Node node = nodes.get(first + slot);
      if (node == null) {
        return first + slot;
      }
      if (node.usedMicros < stalestMicros) {
        stalest = node.address;
        stalestMicros = node.usedMicros;
      }
    }
    return stalest;
  }

  /** Returns all addresses, the least recently used first. */
  synchronized List<Long> addresses() {
    List<Long> addresses = new ArrayList<>(nodes.size());
    for (Node node = ends.newer; node != ends; node = node.newer) {
      addresses.add(node.address);
    }
    return addresses;
  }

  /** Returns the uses since the last call. They are all at the newest end of the ring. */
  synchronized List<Use> takeUnsaved() {
    List<Use> uses = new ArrayList<>();
    for (Node node = ends.older; !node.saved; node = node.older) {
      node.saved = true;
      uses.add(new Use(node.address, node.usedMicros));
    }
    return uses;
  }
}
