package dev.widetrail.analysis.internal.count;

import dev.widetrail.analysis.RoundCount;
import dev.widetrail.analysis.internal.model.Figure;
import dev.widetrail.analysis.internal.model.Model;
import java.util.Optional;
import java.util.OptionalInt;

/** The least active S-boxes of one design, for one kind of trail and one model of its layers. */
public interface Counter {
  RoundCount NEVER = new RoundCount(OptionalInt.empty(), RoundCount.Certainty.NEVER);
  RoundCount UNKNOWN = new RoundCount(OptionalInt.empty(), RoundCount.Certainty.UNKNOWN);

  /**
   * Over all runs of so many layers of S-boxes: in the design, or in the shortest longer one that
   * has them.
   */
  Figure least(int layers);

  /** The least round count at which the whole cipher reaches a figure. */
  RoundCount fewestRounds(int target);

  /** The model, if every round has the same. */
  default Optional<Model> model() {
    return Optional.empty();
  }

  static RoundCount count(int rounds, boolean exact) {
    return new RoundCount(
        OptionalInt.of(rounds), exact ? RoundCount.Certainty.EXACT : RoundCount.Certainty.AT_MOST);
  }
}
