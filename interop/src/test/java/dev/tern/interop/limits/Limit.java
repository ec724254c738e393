package dev.tern.interop.limits;

/**
 * A row of docs/limits.md, and a way to try it at any size.
 *
 * @param usual what real traffic brings
 * @param largest a size at or just under the limit
 * @param past a size over it
 * @param refusal words in the outcome at that size
 */
record Limit(String name, int usual, int largest, int past, String refusal, Attempt attempt) {
  static final String ACCEPTED = "accepted";

  /** As a size, more than a run could get through or hold. */
  static final int ENDLESS = Integer.MAX_VALUE;

  static final int KIB = 1024;
  static final int MIB = 1024 * KIB;

  interface Attempt {
    /** Returns {@link #ACCEPTED} if the input took full effect. It may throw its refusal. */
    String run(Rig rig, int size) throws Exception;
  }

  static String acceptedIf(boolean whole, String otherwise) {
    return whole ? ACCEPTED : otherwise;
  }

  /** Returns a limit that yields to the heap. */
  static int shareOfHeap(int divisor) {
    return (int) (Runtime.getRuntime().maxMemory() / divisor);
  }
}
