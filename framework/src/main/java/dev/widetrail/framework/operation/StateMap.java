package dev.widetrail.framework.operation;

/** An operation that needs no key. All but a {@link Substitution} are linear. */
public sealed interface StateMap extends Operation
    permits Substitution, CellPermutation, BitPermutation, Mixing {
  /** A new state: this one after the map. */
  int[] apply(int[] cells);

  StateMap inverse();
}
