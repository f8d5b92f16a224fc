package dev.widetrail.analysis.internal.count;

import dev.widetrail.analysis.RoundCount;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Figure;
import dev.widetrail.framework.Design;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Counts in rounds that differ, where each round count is a cipher of its own. */
final class VaryingCounter implements Counter {
  /** Past so many rounds, only every so many are tried. */
  private static final int STRIDE = 128;

  private final Design design;
  private final Function<Design, IntFunction<Figure>> runsOf;
  private final Map<Integer, IntFunction<Figure>> byRounds = new HashMap<>();
  private final Map<Integer, Figure> figures = new HashMap<>();

  /** The function gives, for a cipher, the least over its runs of each length. */
  VaryingCounter(Design design, Function<Design, IntFunction<Figure>> runsOf) {
    this.design = design;
    this.runsOf = runsOf;
  }

  @Override
  public Figure least(int layers) {
    return figures.computeIfAbsent(layers, unused -> least(Chain.covering(design, layers), layers));
  }

  private Figure least(Design cipher, int layers) {
    return byRounds.computeIfAbsent(cipher.rounds(), unused -> runsOf.apply(cipher)).apply(layers);
  }

  @Override
  public RoundCount fewestRounds(int target) {
    boolean exact = true;
    for (int rounds = Math.max(1, target / design.cells()); rounds <= Design.MAX_ROUNDS; rounds++) {
      // One of two counts in a row suits a reflection.
      if (rounds > STRIDE && (rounds + 1) % STRIDE > 1) {
        exact = false;
        continue;
      }
      Optional<Figure> whole =
          Chain.withRounds(design, rounds).map(cipher -> least(cipher, cipher.sboxLayers()));
      if (whole.isPresent() && whole.get().proved() >= target) {
        return Counter.count(rounds, exact);
      }
      exact &= whole.stream().allMatch(figure -> figure.lightest().activeSboxes() < target);
    }
    return target > Design.MAX_ROUNDS * design.cells() ? NEVER : UNKNOWN;
  }
}
