package dev.widetrail.analysis;

import dev.widetrail.framework.Design;

/** How far to work: for at least so many rounds, and on until the bound reaches a figure. */
record Goal(int rounds, int activeSboxes) {
  Goal atLeast(int moreRounds) {
    return new Goal(Math.max(rounds, Math.min(moreRounds, Design.MAX_ROUNDS)), activeSboxes);
  }

  boolean isMet(int roundsDone, int bound) {
    return roundsDone == Design.MAX_ROUNDS || (roundsDone >= rounds && bound >= activeSboxes);
  }
}
