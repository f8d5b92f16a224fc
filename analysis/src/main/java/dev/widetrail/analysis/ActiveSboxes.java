package dev.widetrail.analysis;

import static com.google.common.base.Verify.verify;

import com.google.common.base.Suppliers;
import dev.widetrail.analysis.internal.count.Counter;
import dev.widetrail.analysis.internal.count.CounterChoice;
import dev.widetrail.analysis.internal.model.Figure;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.solver.LpFormat;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.Substitution;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The least active S-boxes in the differential trails of a design, or in the linear ones. Every
 * bound is proved, and every trail is checked.
 *
 * <p>A count of {@code rounds}, from 1 to {@link Design#MAX_ROUNDS}, is one of layers of S-boxes.
 * Where rounds differ, a figure is the least over all such runs in the design, or in the shortest
 * longer one that has them.
 */
public final class ActiveSboxes {
  private final Design design;
  private final Propagation propagation;
  private final CounterChoice choice;
  private final Counter byBranch;
  private final Optional<Counter> byMatrix;
  private final Supplier<TrailChecker> checker;
  private final Supplier<Double> bestTransition;

  ActiveSboxes(Design design, Propagation propagation, CounterChoice choice) {
    this.design = design;
    this.propagation = propagation;
    this.choice = choice;
    this.byBranch = choice.byBranch(propagation);
    this.byMatrix = choice.byMatrix(propagation);
    checker = Suppliers.memoize(() -> new TrailChecker(design, propagation));
    bestTransition =
        Suppliers.memoize(
            () ->
                design.script().stateParts().stream()
                    .map(design.parts()::get)
                    .flatMap(
                        part ->
                            part instanceof Substitution layer
                                ? layer.sboxes().stream()
                                : Stream.empty())
                    .distinct()
                    .mapToDouble(sbox -> SboxProperties.of(sbox).bestTransition(propagation))
                    .max()
                    .orElseThrow());
  }

  /** What is proved of the least branch number between two layers of S-boxes. */
  public Classification.Bounds branch() {
    return choice.branch(propagation);
  }

  /** The bound that holds for every layer of this branch number. */
  public int byBranch(int rounds) {
    return figure(byBranch, rounds).proved();
  }

  /** The lightest trail found that the branch number allows, though the matrix may not. */
  public Trail branchTrail(int rounds) {
    Trail trail = new Trail(design, figure(byBranch, rounds).lightest());
    verify(checker.get().followsBranch(trail, branch().least()), "invalid trail %s", trail);
    return trail;
  }

  /**
   * The bound from the patterns that this very matrix allows. Where single bits move, it is from
   * the values that the S-boxes really let pass. If it is empty, {@link #obstacle} says why.
   */
  public OptionalInt byMatrix(int rounds) {
    return byMatrix.stream().mapToInt(counter -> figure(counter, rounds).proved()).findAny();
  }

  /** Why the design has no figures by matrix, if it has none. */
  public Optional<String> obstacle() {
    return choice.obstacle(propagation);
  }

  /** The best bound that there is: by matrix, or else by branch number. */
  public int proved(int rounds) {
    return byMatrix(rounds).orElseGet(() -> byBranch(rounds));
  }

  /** The weight of {@link #trail}. It equals {@link #byMatrix} once the search has closed. */
  public OptionalInt attained(int rounds) {
    return trail(rounds).stream().mapToInt(Trail::activeSboxes).findAny();
  }

  /** The lightest trail found that the matrix allows. */
  public Optional<Trail> trail(int rounds) {
    Optional<Trail> found =
        byMatrix.map(counter -> new Trail(design, figure(counter, rounds).lightest()));
    // A trail of values has had a stricter check.
    found.ifPresent(
        trail ->
            verify(
                choice.followValues() || checker.get().followsMatrix(trail),
                "invalid trail %s",
                trail));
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
   * The base-2 logarithm of the {@link #proved} bound on a trail's probability or squared
   * correlation. It is always present.
   */
  public OptionalDouble log2Bound(int rounds) {
    return OptionalDouble.of(proved(rounds) * log2PerSbox());
  }

  /**
   * An integer program in LP format whose optimum is the least weight by branch number. It holds
   * nothing that this analysis has proved, so another solver can check the figure.
   */
  public String lpByBranch(int rounds) {
    return lp(byBranch, rounds, "branch number");
  }

  /**
   * An integer program in LP format whose optimum is the least weight by matrix. Empty where {@link
   * #byMatrix} is.
   */
  public Optional<String> lpByMatrix(int rounds) {
    return byMatrix.map(counter -> lp(counter, rounds, "matrix"));
  }

  private String lp(Counter counter, int rounds, String source) {
    Model model =
        counter
            .model()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "an LP model needs rounds that are all alike and patterns of whole cells, which %s does not have by %s"
                            .formatted(design.name(), source)));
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

  RoundCount fewestRoundsByBranch(int target) {
    RoundCount count = byBranch.fewestRounds(target);
    return branch().exact().isPresent() ? count : atMost(count);
  }

  RoundCount fewestRounds(int target) {
    return byMatrix
        .map(counter -> counter.fewestRounds(target))
        .orElseGet(() -> atMost(byBranch.fewestRounds(target)));
  }

  /** What a looser model proves of the real one. */
  private static RoundCount atMost(RoundCount count) {
    return count.rounds().isPresent()
        ? Counter.count(count.rounds().getAsInt(), false)
        : Counter.UNKNOWN;
  }

  private static Figure figure(Counter counter, int rounds) {
    Goal.checkRounds(rounds);
    return counter.least(rounds);
  }
}
