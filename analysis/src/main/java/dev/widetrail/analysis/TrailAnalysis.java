package dev.widetrail.analysis;

import static java.util.Comparator.comparingInt;

import com.google.common.base.Suppliers;
import dev.widetrail.analysis.RoundCount.Certainty;
import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.count.Counter;
import dev.widetrail.analysis.internal.count.CounterChoice;
import dev.widetrail.analysis.internal.model.Figure;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Bounds on the single-key differential and linear trails of a design. It works when it is asked,
 * and remembers what it found. It is for one thread.
 *
 * <pre>{@code
 * TrailAnalysis analysis = TrailAnalysis.of(design);
 * OptionalInt active = analysis.differential().byMatrix(4);
 * RoundCount rounds = analysis.matchedRounds(analysis.defaultTarget().activeSboxes());
 * }</pre>
 *
 * <p>States of up to 16 cells, with layers of order up to 8, are always solved exactly. Larger ones
 * draw on the time limit, and the first question may use it up, so ask the furthest one first.
 */
public final class TrailAnalysis {
  static final Duration DEFAULT_LIMIT = Duration.ofSeconds(60);

  /**
   * The active S-boxes that an MDS layer gives a design in its own rounds.
   *
   * @param exact whether a trail attains the figure; if not, it is only a proved lower bound
   */
  public record Target(int activeSboxes, boolean exact) {
    public Target {
      Goal.checkTarget(activeSboxes);
    }
  }

  private final Design design;
  private final Solver solver;
  private final CounterChoice choice;
  private final Supplier<Counter> withMds;
  private final ActiveSboxes differential;
  private final ActiveSboxes linear;

  private TrailAnalysis(Design design, Solver solver) {
    this.design = design;
    this.solver = solver;
    this.choice = new CounterChoice(design, solver);
    this.withMds = Suppliers.memoize(choice::withMds);
    differential = new ActiveSboxes(design, Propagation.DIFFERENTIAL, choice);
    linear = new ActiveSboxes(design, Propagation.LINEAR, choice);
  }

  /** An analysis with a time limit of a minute. */
  public static TrailAnalysis of(Design design) {
    return of(design, DEFAULT_LIMIT);
  }

  /** An analysis that computes for this long in all. Time between questions does not count. */
  public static TrailAnalysis of(Design design, Duration limit) {
    return new TrailAnalysis(design, new Solver(limit));
  }

  /**
   * The analysis of this design with another layer, under a time limit of its own. The two share
   * what they have in common, such as the bounds of one branch number, and so must share a thread.
   */
  public TrailAnalysis withLayer(Layer layer, Duration limit) {
    return new TrailAnalysis(design.withLayer(layer), solver.sibling(limit));
  }

  public Design design() {
    return design;
  }

  public ActiveSboxes differential() {
    return differential;
  }

  public ActiveSboxes linear() {
    return linear;
  }

  /**
   * The fewest rounds at which the whole cipher's {@linkplain ActiveSboxes#proved bounds} keep
   * every trail to 2^-blockBits.
   */
  public RoundCount thresholdRounds() {
    if (differential.threshold().isEmpty() || linear.threshold().isEmpty()) {
      return Counter.NEVER;
    }
    // The furthest question goes first, so that one search answers both.
    return Stream.of(differential, linear)
        .sorted(comparingInt(kind -> -kind.threshold().getAsInt()))
        .map(kind -> kind.fewestRounds(kind.threshold().getAsInt()))
        .reduce(TrailAnalysis::both)
        .orElseThrow();
  }

  /**
   * The fewest rounds at which the whole cipher's {@linkplain ActiveSboxes#proved bounds} both
   * reach a number of active S-boxes.
   */
  public RoundCount matchedRounds(int target) {
    Goal.checkTarget(target);
    return both(differential.fewestRounds(target), linear.fewestRounds(target));
  }

  /** The fewest rounds at which both bounds by branch number reach a number of active S-boxes. */
  public RoundCount matchedRoundsByBranch(int target) {
    Goal.checkTarget(target);
    return both(differential.fewestRoundsByBranch(target), linear.fewestRoundsByBranch(target));
  }

  private static RoundCount both(RoundCount one, RoundCount other) {
    if (one.rounds().isEmpty() || other.rounds().isEmpty()) {
      return one.equals(Counter.NEVER) || other.equals(Counter.NEVER)
          ? Counter.NEVER
          : Counter.UNKNOWN;
    }
    int order = one.rounds().getAsInt() - other.rounds().getAsInt();
    return order > 0 || (order == 0 && one.certainty() == Certainty.EXACT) ? one : other;
  }

  /**
   * The target at which layers are compared by default. It takes at most half the time left. Where
   * a design does not mix whole columns once between its S-boxes, it is the design's own bound.
   */
  public Target defaultTarget() {
    int layers = design.sboxLayers();
    if (choice.mixOnce()) {
      Figure mds = withMds.get().least(layers);
      return new Target(mds.proved(), mds.proved() == mds.lightest().activeSboxes());
    }
    int least = Math.min(differential.proved(layers), linear.proved(layers));
    return new Target(
        least,
        Stream.of(differential, linear)
            .anyMatch(kind -> kind.attained(layers).equals(OptionalInt.of(least))));
  }

  public FullDiffusion fullDiffusion() {
    return FullDiffusion.of(design);
  }

  /** Whether a figure is open that CP-SAT would have worked on, had its native library loaded. */
  public boolean missedSolver() {
    return solver.missedCpSat();
  }
}
