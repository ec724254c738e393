package dev.tern.internal.cache;

import java.util.concurrent.atomic.AtomicInteger;

/** A cache's statistics, as {@link okhttp3.Cache} describes them. */
public final class Counters {
  public final AtomicInteger requests = new AtomicInteger();
  public final AtomicInteger network = new AtomicInteger();
  public final AtomicInteger hits = new AtomicInteger();
  public final AtomicInteger writeSuccesses = new AtomicInteger();
  public final AtomicInteger writeAborts = new AtomicInteger();

  Counters() {}
}
