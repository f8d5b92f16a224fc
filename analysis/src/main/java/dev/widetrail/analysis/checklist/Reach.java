package dev.widetrail.analysis.checklist;

import java.util.OptionalInt;

/**
 * How many of a design's layers of S-boxes one kind of attack covers, before any key recovery.
 *
 * @param rounds empty if the kind does not apply, or nothing is known of it
 * @param remark what the figure rests on, or why there is none, for people
 */
public record Reach(Attack attack, OptionalInt rounds, Evidence evidence, String remark) {
  /** A kind of attack, or a property that attacks feed on. Later releases may add kinds. */
  public enum Attack {
    DIFFERENTIAL("differential trail"),
    LINEAR("linear trail"),
    RELATED_KEY("related-key trail"),
    RELATED_TWEAK("related-tweak trail"),
    IMPOSSIBLE_DIFFERENTIAL("impossible differential"),
    ZERO_CORRELATION("zero-correlation hull"),
    INTEGRAL("integral"),
    LOW_DEGREE("low algebraic degree"),
    INVARIANT("invariant"),
    INCOMPLETE_DIFFUSION("incomplete diffusion"),
    AVALANCHE("avalanche bias");

    private final String words;

    Attack(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** What kind of figure the rounds are. */
  public enum Evidence {
    /** It reaches this far, and it is proved to reach no further. */
    PROVED,
    /** It is proved to reach no further, and may not reach this far. */
    AT_MOST,
    /** It reaches this far, and may reach further. */
    FOUND,
    /** It was seen this far in a sample. */
    MEASURED,
    /** There is no figure. */
    NONE
  }
}
