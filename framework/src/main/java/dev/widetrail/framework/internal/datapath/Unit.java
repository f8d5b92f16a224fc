package dev.widetrail.framework.internal.datapath;

import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.StateMap;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** One link of a {@link Datapath}. */
public sealed interface Unit {
  /** A direction and a clock cycle. An unrolled circuit has only cycle 0. */
  record When(boolean decrypting, int cycle) {}

  /** One of the design's additions, with its bits moved. */
  record Term(int addition, BitPermutation move) {
    Term then(BitPermutation next) {
      return new Term(addition, move.then(next));
    }
  }

  /**
   * Maps side by side, and a multiplexer if there are several. Equal maps are one circuit, which is
   * how an involution serves both directions. At times that are not listed, any will do.
   */
  record Choice(Map<When, StateMap> maps) implements Unit {
    public List<StateMap> options() {
      return maps.values().stream().distinct().toList();
    }
  }

  /**
   * Adds a round key.
   *
   * @param live the bits that are not always the same
   * @param ones of the others, those that are 1
   */
  record Keying(Map<When, List<Term>> terms, BigInteger live, BigInteger ones) implements Unit {}

  /** The multiplexer that takes the input block in cycle 0. */
  record Load() implements Unit {}
}
