package dev.widetrail.cli.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.cli.io.Markup;
import dev.widetrail.cli.io.Plot;
import dev.widetrail.cli.io.Plot.Axis;
import dev.widetrail.cli.io.Plot.Point;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** XORs against rounds needed, with the Pareto front. Points bear their layers' numbers. */
final class ParetoChart {
  private static final double CHARACTER_WIDTH = 7.5;
  private static final int MOST_NUMBERS = 6;
  private static final int LINE_BOXES = 40;

  /** A space that is taken, by its centre and half its size. */
  private record Box(Point centre, double halfWidth, double halfHeight) {
    boolean meets(Box other) {
      return Math.abs(centre.x() - other.centre.x()) < halfWidth + other.halfWidth
          && Math.abs(centre.y() - other.centre.y()) < halfHeight + other.halfHeight;
    }
  }

  private final Results results;
  private final Axis rounds;
  private final Plot plot;
  private final List<Box> taken = new ArrayList<>();

  private ParetoChart(Results results) {
    this.results = results;
    this.rounds = axis("rounds needed", Results::rounds);
    this.plot =
        new Plot(
            "XORs against rounds needed", 280, 54, axis("XORs for one column", Candidate::xors));
  }

  static Markup of(Results results) {
    return new ParetoChart(results).draw();
  }

  private Axis axis(String label, ToIntFunction<Candidate> value) {
    IntSummaryStatistics range = results.matched().stream().mapToInt(value).summaryStatistics();
    double margin = Math.max(1, (range.getMax() - range.getMin()) / 12.0);
    return Axis.covering(label, Math.max(0, range.getMin() - margin), range.getMax() + margin, 1);
  }

  private Markup draw() {
    plot.verticalAxis(rounds);
    List<Candidate> front = results.comparison().paretoFront();
    drawFront(front.stream().map(this::at).toList());
    Map<Point, List<Candidate>> points =
        results.matched().stream().collect(groupingBy(this::at, LinkedHashMap::new, toList()));
    points.forEach(
        (point, layers) -> {
          String names = layers.stream().map(Findings::name).collect(joining(", "));
          plot.dot(front.contains(layers.get(0)) ? "solid" : "open", point)
              .add(Markup.of("title", names));
          taken.add(new Box(point, 5, 5));
        });
    points.forEach(this::label);
    return plot.svg();
  }

  /** Labels keep off the line, so small boxes are taken all along it. */
  private void drawFront(List<Point> points) {
    plot.line("front", points);
    for (int i = 1; i < points.size(); i++) {
      Point from = points.get(i - 1);
      Point to = points.get(i);
      for (int step = 0; step < LINE_BOXES; step++) {
        double part = (double) step / LINE_BOXES;
        taken.add(
            new Box(
                new Point(
                    from.x() + part * (to.x() - from.x()), from.y() + part * (to.y() - from.y())),
                1,
                1));
      }
    }
  }

  private Point at(Candidate candidate) {
    return new Point(plot.x(candidate.xors()), plot.y(rounds, Results.rounds(candidate)));
  }

  /** Takes the nearest free place on rings round the point, and draws a line to a distant one. */
  private void label(Point point, List<Candidate> layers) {
    String text =
        layers.stream()
                .limit(MOST_NUMBERS)
                .map(c -> String.valueOf(results.number(c)))
                .collect(joining(","))
            + (layers.size() > MOST_NUMBERS ? ",…" : "");
    double halfWidth = text.length() * CHARACTER_WIDTH / 2 + 1;
    for (int radius = 14; radius < Plot.WIDTH; radius += 9) {
      for (int turn = 0; turn < 12; turn++) {
        double angle = Math.PI / 2 + turn * Math.PI / 6;
        Point centre =
            new Point(
                point.x() - Math.cos(angle) * (radius + halfWidth - 6),
                point.y() - Math.sin(angle) * radius);
        Box box = new Box(centre, halfWidth, 8);
        if (plot.holds(new Point(centre.x() - halfWidth, centre.y() - 8))
            && plot.holds(new Point(centre.x() + halfWidth, centre.y() + 8))
            && taken.stream().noneMatch(box::meets)) {
          taken.add(box);
          if (radius > 14) {
            plot.line(
                "leader",
                point,
                new Point(
                    centre.x() + Math.cos(angle) * halfWidth, centre.y() + Math.sin(angle) * 7));
          }
          plot.text("middle", new Point(centre.x(), centre.y() + 4), text);
          return;
        }
      }
    }
  }
}
