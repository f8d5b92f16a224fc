package dev.widetrail.analysis;

import static dev.widetrail.framework.Design.MAX_ROUNDS;

import dev.widetrail.analysis.RoundCount.Certainty;
import dev.widetrail.analysis.internal.Solver;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.analysis.internal.model.LayerModels;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.ToIntFunction;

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
  private final List<Model> models = new ArrayList<>();
  private final ActiveSboxes differential;
  private final ActiveSboxes linear;

  private TrailAnalysis(Design design, Solver solver) {
    this.design = design;
    this.solver = solver;
    Map<Propagation, LayerModels> layer =
        solver.spend(2, deadline -> LayerModels.of(design, deadline.remaining()));
    for (LayerModels kind : layer.values()) {
      models.add(kind.byBranch());
      kind.byMatrix().ifPresent(models::add);
    }
    differential = new ActiveSboxes(design, Propagation.DIFFERENTIAL, layer, solver, this::reach);
    linear = new ActiveSboxes(design, Propagation.LINEAR, layer, solver, this::reach);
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

  /** The fewest rounds at which the bounds by matrix keep every trail to 2^-blockBits. */
  public RoundCount thresholdRounds() {
    if (differential.threshold().isEmpty() || linear.threshold().isEmpty()) {
      return RoundCount.NEVER;
    }
    return roundsByMatrix(kind -> kind.threshold().getAsInt());
  }

  /** The fewest rounds at which both bounds by matrix reach a number of active S-boxes. */
  public RoundCount matchedRounds(int target) {
    Goal.checkTarget(target);
    return roundsByMatrix(unused -> target);
  }

  /** The fewest rounds at which both bounds by branch number reach a number of active S-boxes. */
  public RoundCount matchedRoundsByBranch(int target) {
    Goal.checkTarget(target);
    solver.solve(models, new Goal(design.rounds(), target), 1);
    RoundCount count =
        fewestRounds(
            new Need(solver.bounds(differential.models().byBranch()), target),
            new Need(solver.bounds(linear.models().byBranch()), target));
    if (differential.branch().exact().isPresent() && linear.branch().exact().isPresent()) {
      return count;
    }
    return count.rounds().isPresent()
        ? new RoundCount(count.rounds(), Certainty.AT_MOST)
        : RoundCount.UNKNOWN;
  }

  /** The target at which layers are compared by default. It takes at most half the time left. */
  public Target defaultTarget() {
    Model mds = Model.of(design, Transitions.byBranch(design.rows(), design.rows() + 1));
    solver.solve(List.of(mds), new Goal(design.rounds(), 0), 2);
    Bounds bounds = solver.bounds(mds);
    return new Target(bounds.proved(design.rounds()), bounds.isClosed(design.rounds()));
  }

  public FullDiffusion fullDiffusion() {
    return FullDiffusion.of(design);
  }

  /** Whether a figure is open that CP-SAT would have worked on, had its native library loaded. */
  public boolean missedSolver() {
    return solver.missedCpSat();
  }

  private void reach(int rounds) {
    Goal.checkRounds(rounds);
    solver.solve(models, new Goal(Math.max(rounds, design.rounds()), 0), 1);
  }

  private record Need(Bounds bounds, int activeSboxes) {
    boolean isMissedAt(int rounds) {
      return bounds.attained(rounds) < activeSboxes;
    }
  }

  private RoundCount roundsByMatrix(ToIntFunction<ActiveSboxes> target) {
    if (differential.models().byMatrix().isEmpty() || linear.models().byMatrix().isEmpty()) {
      return RoundCount.UNKNOWN;
    }
    Need first = need(differential, target);
    Need second = need(linear, target);
    int most = Math.max(first.activeSboxes, second.activeSboxes);
    solver.solve(models, new Goal(design.rounds(), most), 1);
    return fewestRounds(first, second);
  }

  private Need need(ActiveSboxes kind, ToIntFunction<ActiveSboxes> target) {
    return new Need(solver.bounds(kind.models().byMatrix().orElseThrow()), target.applyAsInt(kind));
  }

  private static RoundCount fewestRounds(Need first, Need second) {
    OptionalInt one = first.bounds.roundsToProve(first.activeSboxes);
    OptionalInt other = second.bounds.roundsToProve(second.activeSboxes);
    if (one.isEmpty() || other.isEmpty()) {
      return first.isMissedAt(MAX_ROUNDS) || second.isMissedAt(MAX_ROUNDS)
          ? RoundCount.NEVER
          : RoundCount.UNKNOWN;
    }
    int rounds = Math.max(one.getAsInt(), other.getAsInt());
    boolean least = first.isMissedAt(rounds - 1) || second.isMissedAt(rounds - 1);
    return new RoundCount(OptionalInt.of(rounds), least ? Certainty.EXACT : Certainty.AT_MOST);
  }
}
