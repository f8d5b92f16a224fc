package dev.widetrail.analysis.internal.paths;

import java.util.BitSet;

/**
 * The states through which shortest paths run, one for each round.
 *
 * <p>A cost is the weight of the lightest trail into a state, less that of the round's lightest
 * trail. Costs far above it are cut down to fit their table, which can lower a bound but never
 * raise one.
 *
 * @param <T> the array that holds the costs of all states
 */
public interface StateSpace<T> {
  /**
   * One round.
   *
   * @param gain by how much its lightest trail outweighs that of the round before
   * @param lightest the state in which that trail ends
   */
  record Round<T>(T costs, int gain, int lightest) {}

  /** A step back along a trail: the active cells of a round, and the state before it. */
  record Link(BitSet pattern, int previous) {}

  Round<T> first();

  Round<T> next(Round<T> round);

  /** The last step of a lightest trail into a state. */
  Link back(Round<T> before, Round<T> round, int state);

  /** The active cells of a first round that is in this state. */
  BitSet pattern(int state);

  /** The memory that one round takes. */
  long bytes();

  /** Whether a round takes so little time that a limit need not apply. */
  boolean isSmall();
}
