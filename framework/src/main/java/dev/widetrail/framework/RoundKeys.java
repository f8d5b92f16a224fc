package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Comparator.comparingInt;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.widetrail.framework.internal.States;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keys at the ends of the rounds, as a {@link KeySchedule} has them. As one, it gives those of a
 * script.
 */
record RoundKeys(Script script) implements KeySchedule {
  @Override
  public int[][] roundKeys(Design design, byte[] key) {
    int tweakBits = script.names("tweak") ? Math.max(design.tweakBits(), design.blockBits()) : 0;
    Design scripted =
        design.script().equals(script)
            ? design
            : design.toBuilder().script(script).tweakBits(tweakBits).build();
    return scripted.roundKeys(key);
  }

  /** Keyless operations, with key r added at the end of round r. */
  static ImmutableList<RoundStep> addedAtEnds(List<RoundStep> steps, int rounds) {
    Stream<RoundStep> keys =
        IntStream.rangeClosed(0, rounds)
            .mapToObj(round -> new RoundStep(round, new KeyAddition(round)));
    return Stream.concat(steps.stream(), keys)
        .sorted(comparingInt(RoundStep::round))
        .collect(toImmutableList());
  }

  /** The keys that, at the ends of the rounds, do what these additions do. */
  static int[][] atEnds(List<RoundStep> steps, int[][] added, Design design) {
    int[][] keys = new int[design.rounds() + 1][design.cells()];
    List<StateMap> before = new ArrayList<>();
    int round = 0;
    for (RoundStep step : steps) {
      if (step.round() != round) {
        before.clear();
      }
      round = step.round();
      if (step.operation() instanceof KeyAddition addition) {
        States.add(keys[round], added[addition.index()]);
      } else if (step.operation() instanceof Substitution) {
        for (StateMap map : Lists.reverse(before)) {
          keys[round] = map.inverse().apply(keys[round]);
        }
        States.add(keys[round - 1], keys[round]);
        keys[round] = new int[design.cells()];
      } else if (step.operation() instanceof StateMap map) {
        keys[round] = map.apply(keys[round]);
        before.add(map);
      }
    }
    return keys;
  }

  /** Refuses what a schedule in Java gave, unless it fits the design. */
  static int[][] checked(int[][] keys, Design design) {
    int rounds = design.rounds();
    checkArgument(
        keys.length == rounds + 1,
        "the key schedule gave %s round keys, but %s rounds need %s",
        keys.length,
        rounds,
        rounds + 1);
    for (int round = 0; round <= rounds; round++) {
      checkArgument(
          keys[round].length == design.cells()
              && IntStream.of(keys[round]).allMatch(cell -> cell >>> design.cellBits() == 0),
          "round key %s must have %s cells of %s bits",
          round,
          design.cells(),
          design.cellBits());
    }
    return keys;
  }

  @Override
  public String toString() {
    return "that of the steps";
  }
}
