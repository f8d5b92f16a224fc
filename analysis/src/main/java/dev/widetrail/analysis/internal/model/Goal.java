package dev.widetrail.analysis.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;

/** How far to work: for at least so many rounds, and on until the bound reaches a figure. */
public record Goal(int rounds, int activeSboxes) {
  public static void checkRounds(int rounds) {
    checkArgument(
        rounds >= 1 && rounds <= Design.MAX_ROUNDS,
        "rounds must be 1 to %s, not %s",
        Design.MAX_ROUNDS,
        rounds);
  }

  public Goal atLeast(int moreRounds) {
    return new Goal(Math.max(rounds, Math.min(moreRounds, Design.MAX_ROUNDS)), activeSboxes);
  }

  public boolean isMet(int roundsDone, int bound) {
    return roundsDone == Design.MAX_ROUNDS || (roundsDone >= rounds && bound >= activeSboxes);
  }

  public static void checkTarget(int target) {
    checkArgument(target >= 1, "the target must be at least 1 active S-box, not %s", target);
  }
}
