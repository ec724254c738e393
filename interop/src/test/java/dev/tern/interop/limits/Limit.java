package dev.tern.interop.limits;

/**
 * A row of docs/limits.md, and a way to try it at any size.
 *
 * @param usual what real traffic brings
 * @param largest a size at or just under the limit
 * @param past a size over it
 * @param refusal words in the outcome at that size
 * @param fullHeap the MiB of heap in which to try it at full size, or 0 if the small heap will do
 */
record Limit(
    String name, int usual, int largest, int past, String refusal, Attempt attempt, int fullHeap) {
  static final String ACCEPTED = "accepted";

  /** As a size, more than a run could get through or hold. */
  static final int ENDLESS = Integer.MAX_VALUE;

  static final int KIB = 1024;
  static final int MIB = 1024 * KIB;

  interface Attempt {
    /** Returns {@link #ACCEPTED} if the input took full effect. It may throw its refusal. */
    String run(Rig rig, int size) throws Exception;
  }

  /** An attempt in which the peer either does its part at once, or never. */
  interface Wait {
    String run(Rig rig, boolean prompt) throws Exception;
  }

  Limit(String name, int usual, int largest, int past, String refusal, Attempt attempt) {
    this(name, usual, largest, past, refusal, attempt, 0);
  }

  Limit fullIn(int heapMebibytes) {
    return new Limit(name, usual, largest, past, refusal, attempt, heapMebibytes);
  }

  /** Returns a limit on a wait, which must last its time and then end. */
  static Limit ofWait(String name, int millis, String refusal, Wait wait) {
    Attempt timed =
        (rig, size) -> {
          long start = System.nanoTime();
          String outcome = wait.run(rig, size != ENDLESS);
          long took = (System.nanoTime() - start) / 1_000_000;
          return size == ENDLESS && took < millis ? "ended after " + took + " ms" : outcome;
        };
    return new Limit(name, 1, 1, ENDLESS, refusal, timed).withTries();
  }

  /** Allows several tries within the limit, since a busy machine may miss a short deadline. */
  Limit withTries() {
    Attempt persistent =
        (rig, size) -> {
          for (int spare = size <= largest ? 10 : 0; spare > 0; spare--) {
            try (Rig fresh = new Rig(rig.folder)) {
              if (attempt.run(fresh, size).equals(ACCEPTED)) {
                return ACCEPTED;
              }
            }
          }
          return attempt.run(rig, size);
        };
    return new Limit(name, usual, largest, past, refusal, persistent, fullHeap);
  }

  static String acceptedIf(boolean whole, String otherwise) {
    return whole ? ACCEPTED : otherwise;
  }

  /** Returns a limit that yields to the heap. */
  static int withinHeap(int full, int divisor) {
    return (int) Math.min(full, Runtime.getRuntime().maxMemory() / divisor);
  }
}
