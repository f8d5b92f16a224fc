package dev.widetrail.framework.internal.datapath;

import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.StateMap;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** One link of a {@link Datapath}. */
public sealed interface Link {
  /** A direction and a clock cycle. An unrolled circuit has only cycle 0. */
  record When(boolean decrypting, int cycle) {}

  /** One of the design's additions, with its bits moved. */
  record Term(int addition, BitPermutation move) {
    Term then(BitPermutation next) {
      return new Term(addition, move.then(next));
    }
  }

  /**
   * Ways side by side, each through some maps, and a multiplexer if there are several. Equal ways
   * are one circuit, which is how an involution serves both directions. At times that are not
   * listed, any will do.
   */
  record Choice(Map<When, List<StateMap>> ways) implements Link {
    public List<List<StateMap>> options() {
      return ways.values().stream().distinct().toList();
    }

    /** This and the next behind one multiplexer, if they always switch together. */
    Optional<Choice> joinedWith(Choice next) {
      Map<When, List<StateMap>> longer = new LinkedHashMap<>();
      ways.forEach(
          (when, way) ->
              longer.put(
                  when,
                  Stream.concat(way.stream(), next.ways.getOrDefault(when, List.of()).stream())
                      .toList()));
      long pairs =
          ways.keySet().stream()
              .map(when -> Arrays.asList(ways.get(when), next.ways.get(when)))
              .distinct()
              .count();
      return pairs == options().size() && pairs == next.options().size()
          ? Optional.of(new Choice(longer))
          : Optional.empty();
    }
  }

  /**
   * Adds a round key.
   *
   * @param live the bits that are not always the same
   * @param ones of the others, those that are 1
   */
  record Keying(Map<When, List<Term>> terms, BigInteger live, BigInteger ones) implements Link {}

  /** The multiplexer that takes the input block in cycle 0. */
  record Load() implements Link {}
}
