package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.OptionalInt;

/**
 * The fewest rounds that reach a figure, with what is known about that number.
 *
 * @param rounds present if the certainty is {@code EXACT} or {@code AT_MOST}
 */
public record RoundCount(OptionalInt rounds, Certainty certainty) {
  /** What has been proved. */
  public enum Certainty {
    /** These rounds reach the figure, and a trail shows that fewer do not. */
    EXACT,
    /** These rounds are proved to reach it; the search has not ruled out fewer. */
    AT_MOST,
    /** No number of rounds that a design may have reaches it. */
    NEVER,
    /** Nothing: the time ran out, or the bounds that there are do not reach it. */
    UNKNOWN
  }

  public RoundCount {
    checkArgument(
        rounds.isPresent() == (certainty == Certainty.EXACT || certainty == Certainty.AT_MOST),
        "%s does not go with %s",
        certainty,
        rounds);
  }

  /** For people: "7", "at most 7", "never" or "unknown". */
  @Override
  public String toString() {
    return switch (certainty) {
      case EXACT -> String.valueOf(rounds.getAsInt());
      case AT_MOST -> "at most " + rounds.getAsInt();
      case NEVER -> "never";
      case UNKNOWN -> "unknown";
    };
  }
}
