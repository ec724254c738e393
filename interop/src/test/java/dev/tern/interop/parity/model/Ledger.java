package dev.tern.interop.parity.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;

/** What the servers observed in one play of a scenario. Every excuse comes from here. */
public final class Ledger {
  /** What the servers know of one call. */
  private static final class Page {
    final CountDownLatch arrival = new CountDownLatch(1);
    final List<String> story = new ArrayList<>();
    final Set<String> mishaps = new HashSet<>();
    boolean unsafe;
    int processed;
    boolean leftInDoubt;
    boolean bodyInDoubt;
    boolean pastLimit;
  }

  private record Given(int code, String body, boolean last) {}

  private record HangUp(int culprit, long began, long ended) {}

  private final List<Page> pages = new ArrayList<>();
  private final Set<Given> given = new HashSet<>();
  private final List<HangUp> hangUps = new ArrayList<>();

  public Ledger(int calls) {
    for (int i = 0; i < calls; i++) {
      pages.add(new Page());
    }
  }

  /** Notes a request. Whatever befell the call's earlier ones, the client has got over it. */
  public synchronized void arrived(Heard request, String where) {
    Page page = pages.get(request.call());
    // A redirect may have turned the call's POST into a GET.
    page.unsafe = request.method().equals("POST") || request.method().equals("PATCH");
    page.leftInDoubt = false;
    page.bodyInDoubt = false;
    page.pastLimit = false;
    page.story.add("arrived " + where);
    page.arrival.countDown();
  }

  public synchronized void processed(int call) {
    pages.get(call).processed += pages.get(call).unsafe ? 1 : 0;
    pages.get(call).story.add("processed");
  }

  public synchronized void answered(int call, int code, String body, boolean last) {
    given.add(new Given(code, body, last));
    pages.get(call).story.add("answered " + code);
  }

  /** Notes that the server has the request, and by its own doing will never say what came of it. */
  public synchronized void leftInDoubt(int call, String how) {
    pages.get(call).leftInDoubt = pages.get(call).unsafe;
    pages.get(call).story.add(how);
  }

  /** Notes that the server cut the body short, or gave it framing that contradicts itself. */
  public synchronized void spoiledBody(int call) {
    pages.get(call).bodyInDoubt = true;
    pages.get(call).story.add("spoiled the body");
  }

  /** Notes that the server sent a larger head than the client had said that it would take. */
  public synchronized void passedLimit(int call) {
    pages.get(call).pastLimit = true;
    pages.get(call).story.add("passed the client's limit");
  }

  /** Notes a fault that strikes once, and so may find two clients in different places. */
  public synchronized void mishap(int call, String what) {
    pages.get(call).mishaps.add(what);
    pages.get(call).story.add(what);
  }

  /** Notes that a connection that could carry requests has just been ended without notice. */
  public synchronized void hungUp(int culprit, long began) {
    hangUps.add(new HangUp(culprit, began, System.nanoTime()));
  }

  public boolean heard(int call) {
    return arrival(call).getCount() == 0;
  }

  public CountDownLatch arrival(int call) {
    return pages.get(call).arrival;
  }

  /** Returns how many of the call's POST or PATCH requests were acted on. */
  public synchronized int timesProcessed(int call) {
    return pages.get(call).processed;
  }

  public synchronized boolean isInDoubt(int call) {
    return pages.get(call).leftInDoubt;
  }

  public synchronized boolean isBodyInDoubt(int call) {
    return pages.get(call).bodyInDoubt;
  }

  public synchronized boolean isPastLimit(int call) {
    return pages.get(call).pastLimit;
  }

  public synchronized Set<String> mishaps(int call) {
    return Set.copyOf(pages.get(call).mishaps);
  }

  /** Whether a connection was ended, over something else, while this call may have been on it. */
  public synchronized boolean hungUpDuring(int call, Outcome outcome) {
    return hangUps.stream()
        .filter(it -> it.culprit != call)
        .anyMatch(it -> it.began <= outcome.endedAt() && it.ended >= outcome.startedAt());
  }

  /** Whether a server gave this answer, as its last word or else as a detour. */
  public synchronized boolean gave(Outcome outcome, boolean last) {
    return given.stream()
        .filter(it -> it.code == outcome.code() && it.last == last)
        .anyMatch(it -> outcome.body().equals(Outcome.UNREAD) || it.body.equals(outcome.body()));
  }

  public synchronized String story(int call) {
    return String.join(", ", pages.get(call).story);
  }
}
