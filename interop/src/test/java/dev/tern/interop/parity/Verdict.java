package dev.tern.interop.parity;

import dev.tern.interop.parity.Pairing.Played;
import dev.tern.interop.parity.model.Answer;
import dev.tern.interop.parity.model.Content;
import dev.tern.interop.parity.model.Ledger;
import dev.tern.interop.parity.model.Outcome;
import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Setting.Option;

/** How one call fared on Tern, beside OkHttp. The later ones are the worse. */
enum Verdict {
  /** OkHttp's caller failed, or got something that no server had said. */
  NOT_WHOLE_ON_OKHTTP,
  SAME,
  /** OkHttp's caller was left with a challenge or the like, and Tern's got the last word. */
  WENT_FURTHER,
  /** Rule 1: the server had the unsafe request, and by its own doing never told the outcome. */
  SERVER_MAY_HAVE_ACTED,
  /** Rule 1: the server ended a connection unannounced while the unsafe call was under way. */
  CROSSED_A_HANG_UP,
  /** Rule 1: the server cut the body short, or its framing contradicted itself. */
  BODY_IN_DOUBT,
  /** Not rule 1, but a bound on memory: the server ignored Tern's SETTINGS_MAX_HEADER_LIST_SIZE. */
  PAST_A_STATED_LIMIT,
  /** A fault that strikes once found Tern's call where it had not found OkHttp's. */
  MET_ANOTHER_FAULT,
  /** A cache answered, after an earlier call had left the two caches with different things. */
  CACHES_DIFFER,
  LOST,
  PROCESSED_TWICE;

  boolean isFault() {
    return compareTo(LOST) >= 0;
  }

  static Verdict of(Scenario scenario, int call, Played okHttp, Played tern) {
    Outcome expected = okHttp.outcomes().get(call);
    Outcome actual = tern.outcomes().get(call);
    Ledger seen = tern.ledger();
    boolean unsafe = scenario.isUnsafe(call);
    if (unsafe && seen.timesProcessed(call) > 1) {
      return PROCESSED_TWICE;
    }
    boolean stoppedShort = okHttp.ledger().gave(expected, false);
    if (!stoppedShort && !okHttp.ledger().gave(expected, true) && expected.code() != 101) {
      return NOT_WHOLE_ON_OKHTTP;
    }
    if (actual.isSameAs(expected)) {
      return SAME;
    }
    if (stoppedShort && (seen.gave(actual, true) || actual.code() == 101)) {
      return WENT_FURTHER;
    }
    if (unsafe && seen.isInDoubt(call)) {
      return SERVER_MAY_HAVE_ACTED;
    }
    if (unsafe && seen.hungUpDuring(call, actual)) {
      return CROSSED_A_HANG_UP;
    }
    if (seen.isBodyInDoubt(call) && (actual.isFailure() || isBareStatus(actual, expected))) {
      return BODY_IN_DOUBT;
    }
    if (seen.isPastLimit(call) && actual.isFailure()) {
      return PAST_A_STATED_LIMIT;
    }
    boolean fromCache = !okHttp.ledger().heard(call) || !(actual.isFailure() || seen.heard(call));
    if (fromCache && scenario.setting().has(Option.CACHE) && differBefore(call, okHttp, tern)) {
      return CACHES_DIFFER;
    }
    return okHttp.ledger().mishaps(call).containsAll(seen.mishaps(call)) ? LOST : MET_ANOTHER_FAULT;
  }

  private static boolean isBareStatus(Outcome actual, Outcome expected) {
    return actual.code() == expected.code()
        && !Answer.allowsContent(actual.code())
        && actual.body().equals(Content.digest(new byte[0]));
  }

  /** Such an earlier call has a verdict of its own, so no fault is hidden by this. */
  private static boolean differBefore(int call, Played okHttp, Played tern) {
    for (int i = 0; i < call; i++) {
      Outcome one = okHttp.outcomes().get(i);
      Outcome other = tern.outcomes().get(i);
      if (!one.isSameAs(other) && !(one.isFailure() && other.isFailure())) {
        return true;
      }
    }
    return false;
  }
}
