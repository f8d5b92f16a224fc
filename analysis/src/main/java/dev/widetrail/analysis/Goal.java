package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;

/** How far to work: for at least so many rounds, and on until the bound reaches a figure. */
record Goal(int rounds, int activeSboxes) {
  static void checkRounds(int rounds) {
    checkArgument(
        rounds >= 1 && rounds <= Design.MAX_ROUNDS,
        "rounds must be 1 to %s, not %s",
        Design.MAX_ROUNDS,
        rounds);
  }

  Goal atLeast(int moreRounds) {
    return new Goal(Math.max(rounds, Math.min(moreRounds, Design.MAX_ROUNDS)), activeSboxes);
  }

  boolean isMet(int roundsDone, int bound) {
    return roundsDone == Design.MAX_ROUNDS || (roundsDone >= rounds && bound >= activeSboxes);
  }
}
