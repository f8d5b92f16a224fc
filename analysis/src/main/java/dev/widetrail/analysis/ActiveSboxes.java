package dev.widetrail.analysis;

import static com.google.common.base.Verify.verify;

import com.google.common.base.Suppliers;
import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.analysis.internal.model.LayerModels;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.solver.LpFormat;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.framework.Design;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The least active S-boxes in the differential trails of a design, or in the linear ones, for any
 * rounds from 1 to {@link Design#MAX_ROUNDS}. Every bound is proved, and every trail is checked.
 *
 * <p>The figures by matrix are empty for a layer of order above 8 that is not proved MDS.
 */
public final class ActiveSboxes {
  private final Design design;
  private final Propagation propagation;
  private final LayerModels models;
  private final Solver solver;
  private final IntConsumer reach;
  private final Supplier<TrailChecker> checker;
  private final Supplier<Double> bestTransition;

  /** {@code reach} has the solver work as far as a number of rounds. */
  ActiveSboxes(
      Design design,
      Propagation propagation,
      Map<Propagation, LayerModels> layer,
      Solver solver,
      IntConsumer reach) {
    this.design = design;
    this.models = Objects.requireNonNull(layer.get(propagation));
    this.propagation = propagation;
    this.solver = solver;
    this.reach = reach;
    checker = Suppliers.memoize(() -> new TrailChecker(design, propagation));
    bestTransition =
        Suppliers.memoize(
            () ->
                design.sboxes().stream()
                    .distinct()
                    .mapToDouble(sbox -> SboxProperties.of(sbox).bestTransition(propagation))
                    .max()
                    .orElseThrow());
  }

  /** What is proved of the layer's branch number. {@link #byBranch} rests on its least value. */
  public Classification.Bounds branch() {
    return models.branch();
  }

  /** The bound that holds for every layer of this branch number. */
  public int byBranch(int rounds) {
    return solved(models.byBranch(), rounds).proved(rounds);
  }

  /** The lightest trail found that the branch number allows, though the matrix may not. */
  public Trail branchTrail(int rounds) {
    Trail trail = new Trail(design, solved(models.byBranch(), rounds).lightest(rounds));
    verify(checker.get().followsBranch(trail, branch().least()), "invalid trail %s", trail);
    return trail;
  }

  /** The bound from the patterns that this very matrix allows. */
  public OptionalInt byMatrix(int rounds) {
    return models.byMatrix().stream()
        .mapToInt(model -> solved(model, rounds).proved(rounds))
        .findAny();
  }

  /** The weight of {@link #trail}. It equals {@link #byMatrix} once the search has closed. */
  public OptionalInt attained(int rounds) {
    return trail(rounds).stream().mapToInt(Trail::activeSboxes).findAny();
  }

  /** The lightest trail found that the matrix allows. */
  public Optional<Trail> trail(int rounds) {
    Optional<Trail> found =
        models.byMatrix().map(model -> new Trail(design, solved(model, rounds).lightest(rounds)));
    found.ifPresent(trail -> verify(checker.get().followsMatrix(trail), "invalid trail %s", trail));
    return found;
  }

  /**
   * The base-2 logarithm of the best probability, or squared correlation, that any one of the
   * design's S-boxes has when it is active.
   */
  public double log2PerSbox() {
    int exponent = Math.getExponent(bestTransition.get());
    return exponent + Math.log(Math.scalb(bestTransition.get(), -exponent)) / Math.log(2);
  }

  /**
   * The base-2 logarithm of the bound by matrix on a trail's probability or squared correlation.
   */
  public OptionalDouble log2Bound(int rounds) {
    return byMatrix(rounds).stream().mapToDouble(active -> active * log2PerSbox()).findAny();
  }

  /**
   * An integer program in LP format whose optimum is the least weight by branch number. It holds
   * nothing that this analysis has proved, so another solver can check the figure.
   */
  public String lpByBranch(int rounds) {
    return lp(models.byBranch(), rounds, "branch number");
  }

  /**
   * An integer program in LP format whose optimum is the least weight by matrix. Empty where {@link
   * #byMatrix} is.
   */
  public Optional<String> lpByMatrix(int rounds) {
    return models.byMatrix().map(model -> lp(model, rounds, "matrix"));
  }

  private String lp(Model model, int rounds, String source) {
    Goal.checkRounds(rounds);
    String title =
        "Least active S-boxes by %s in %s rounds of a %s trail"
            .formatted(source, rounds, propagation.name().toLowerCase(Locale.ROOT));
    return LpFormat.write(model, rounds, title);
  }

  /** The active S-boxes that bring a trail down to 2^-blockBits, unless they can all be free. */
  OptionalInt threshold() {
    if (bestTransition.get() == 1) {
      return OptionalInt.empty();
    }
    // The figure is a fraction with a power of 2 below, so this arithmetic is exact.
    BigDecimal each = new BigDecimal(bestTransition.get());
    BigDecimal blocks = BigDecimal.valueOf(2).pow(design.blockBits());
    double estimate = design.blockBits() / -log2PerSbox();
    int nearest = (int) Math.round(estimate);
    boolean enough =
        Math.abs(estimate - nearest) > 1e-6
            ? nearest > estimate
            : each.pow(nearest).multiply(blocks).compareTo(BigDecimal.ONE) <= 0;
    return OptionalInt.of(enough ? nearest : nearest + 1);
  }

  LayerModels models() {
    return models;
  }

  private Bounds solved(Model model, int rounds) {
    reach.accept(rounds);
    return solver.bounds(model);
  }
}
