package dev.tern.internal.transport;

import dev.tern.internal.io.Alarm;

/**
 * Decides what becomes of an upload that the server has begun to answer. Stopping saves time, but
 * some servers finish their answer only when they have read the request, and others keep what they
 * read. So an upload goes on while the server takes it, unless it has been refused outright.
 */
public final class UploadPolicy {
  /** The patience for a server whose answer needs nothing more from us. */
  public static final long BRIEF_NANOS = 1_000_000_000L;

  private static final long TOO_LARGE_NANOS = 500_000_000L;

  /** A socket takes more only once much of its buffer is free, so slow reading looks like none. */
  private static final long UNCERTAIN_NANOS = 4_000_000_000L;

  private UploadPolicy() {}

  /**
   * Returns how long the upload may stand still before it is stopped: 0 to stop it now, and {@link
   * Alarm#NEVER} to leave that to the write timeout.
   *
   * @param whole whether all of the answer has come
   * @param trustsStandstill whether a standstill is good evidence that the server has stopped
   */
  public static long patienceNanos(int status, boolean whole, boolean trustsStandstill) {
    if (status < 300) {
      return Alarm.NEVER;
    }
    if (whole) {
      return status >= 400 ? 0 : BRIEF_NANOS;
    }
    // Of all answers, only this one says that the server will not read on.
    if (status != 413) {
      return Alarm.NEVER;
    }
    return trustsStandstill ? TOO_LARGE_NANOS : UNCERTAIN_NANOS;
  }
}
