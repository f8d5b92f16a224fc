package dev.widetrail.cli.report;

import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.benchmarks.Speed;
import dev.widetrail.cli.io.Markup;
import dev.widetrail.cli.io.Plot;
import dev.widetrail.cli.io.Plot.Axis;
import dev.widetrail.cli.io.Plot.Point;
import dev.widetrail.cli.io.Prose;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One engine's throughput as bars with their errors: filled for encryption, open for decryption.
 */
final class SpeedChart {
  private static final int ROW = 42;
  private static final int BAR = 9;
  private static final int LONGEST_NAME = 24;

  private SpeedChart() {}

  static Markup of(Results results, String engine, Column encrypt, Column decrypt) {
    Speed baseline = results.race().orElseThrow().baseline();
    List<Candidate> timed = results.matched();
    double most =
        Stream.concat(
                Stream.of(baseline),
                timed.stream()
                    .flatMap(
                        c ->
                            Stream.of(encrypt, decrypt)
                                .flatMap(column -> column.speed(results, c).stream())))
            .mapToDouble(speed -> speed.mbPerSecond() + speed.error())
            .max()
            .orElseThrow();
    Axis axis = Axis.covering(engine + " throughput (MB/s)", 0, most, 0.1);
    Plot plot = new Plot(axis.label(), ROW * (timed.size() + 1) + 44, 10, axis);
    int top = 0;
    for (Candidate candidate : timed) {
      String name = StringUtils.abbreviateMiddle(Findings.name(candidate), "~", LONGEST_NAME);
      label(
          plot,
          top,
          "%d. %s, %s"
              .formatted(results.number(candidate), name, Prose.rounds(Results.rounds(candidate))));
      bar(plot, top + 18, "solid", encrypt.speed(results, candidate).orElseThrow());
      bar(plot, top + 19 + BAR, "open", decrypt.speed(results, candidate).orElseThrow());
      top += ROW;
    }
    label(plot, top, "Bouncy Castle's AESEngine");
    bar(plot, top + 18, "solid", baseline);
    return plot.svg();
  }

  private static void label(Plot plot, int top, String text) {
    plot.text("start", new Point(plot.x(0), top + 13), text);
  }

  private static void bar(Plot plot, int top, String style, Speed speed) {
    plot.add("rect")
        .styled("bar " + style + (speed.steady() ? "" : " unsteady"))
        .set("x", plot.x(0))
        .set("y", top)
        .set("width", plot.x(speed.mbPerSecond()) - plot.x(0))
        .set("height", BAR)
        .add(Markup.of("title", SpeedView.text(speed) + " MB/s"));
    if (speed.hasInterval()) {
      whisker(plot, top, speed);
    }
  }

  private static void whisker(Plot plot, int top, Speed speed) {
    double low = plot.x(Math.max(0, speed.mbPerSecond() - speed.error()));
    double high = plot.x(speed.mbPerSecond() + speed.error());
    double middle = top + BAR / 2.0;
    plot.line("error", new Point(low, middle), new Point(high, middle));
    for (double end : new double[] {low, high}) {
      plot.line("error", new Point(end, middle - 3), new Point(end, middle + 3));
    }
  }
}
