package dev.widetrail.cli.report;

import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.cli.io.Markup;
import dev.widetrail.cli.io.Plot;
import dev.widetrail.cli.io.Plot.Axis;
import dev.widetrail.cli.io.Plot.Point;
import dev.widetrail.framework.Design;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** One layer's active S-boxes by round. All of a report's charts share their axes. */
final class BoundsChart {
  private final Results results;
  private final Axis rounds;
  private final Axis active;

  BoundsChart(Results results) {
    this.results = results;
    int horizon = results.comparison().horizon();
    int most =
        results.candidates().stream()
            .map(Candidate::analysis)
            .mapToInt(
                analysis ->
                    Column.leastActive(analysis, horizon).orElse(byBranch(analysis, horizon)))
            .reduce(results.comparison().target().activeSboxes(), Math::max);
    this.rounds = Axis.covering("rounds", 0, horizon, 1);
    this.active = Axis.covering("active S-boxes", 0, most, 1);
  }

  Markup of(Candidate candidate) {
    TrailAnalysis analysis = candidate.analysis();
    Plot plot =
        new Plot("Active S-boxes by round for " + Findings.name(candidate), 220, 54, rounds);
    plot.verticalAxis(active);
    int target = results.comparison().target().activeSboxes();
    plot.line("target", at(plot, rounds.from(), target), at(plot, rounds.to(), target));
    double height = plot.y(active, target);
    plot.text(
        "start",
        new Point(plot.x(0) + 5, active.fraction(target) > 0.5 ? height + 14 : height - 5),
        "target " + target);
    plot.line("branch", curve(plot, r -> byBranch(analysis, r)));
    if (Column.leastActive(analysis, 1).isPresent()) {
      IntUnaryOperator byMatrix = r -> Column.leastActive(analysis, r).orElseThrow();
      plot.line("matrix", curve(plot, byMatrix));
      candidate
          .matchedDesign()
          .map(Design::sboxLayers)
          .ifPresent(r -> plot.dot("solid", at(plot, r, byMatrix.applyAsInt(r))));
    }
    return plot.svg();
  }

  private List<Point> curve(Plot plot, IntUnaryOperator bound) {
    return IntStream.rangeClosed(1, results.comparison().horizon())
        .mapToObj(r -> at(plot, r, bound.applyAsInt(r)))
        .toList();
  }

  private Point at(Plot plot, double round, double sboxes) {
    return new Point(plot.x(round), plot.y(active, sboxes));
  }

  private static int byBranch(TrailAnalysis analysis, int rounds) {
    return Math.min(analysis.differential().byBranch(rounds), analysis.linear().byBranch(rounds));
  }
}
