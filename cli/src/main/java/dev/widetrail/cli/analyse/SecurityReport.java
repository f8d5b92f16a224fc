package dev.widetrail.cli.analyse;

import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.checklist.Checklist;
import dev.widetrail.analysis.impossible.Contradiction;
import dev.widetrail.analysis.integral.Integral;
import dev.widetrail.analysis.values.BestTrails;
import dev.widetrail.cli.io.Markup;
import dev.widetrail.cli.io.Page;
import dev.widetrail.cli.io.Plot;
import dev.widetrail.cli.io.Plot.Axis;
import dev.widetrail.cli.io.Plot.Point;
import dev.widetrail.cli.io.Prose;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Hex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An analysis as a page: the summary, plots by round, and the distinguishers drawn on the state.
 */
final class SecurityReport {
  static final String WEIGHTS =
      "S-boxes are the least active in any trail. A weight is -log2 of a trail's probability or squared correlation. ≥ marks a proved bound that no trail is known to attain.";

  private final Checklist checklist;
  private final Design design;
  private final int layers;

  private SecurityReport(Checklist checklist) {
    this.checklist = checklist;
    this.design = checklist.design();
    this.layers = design.sboxLayers();
  }

  static String of(Summary summary) throws IOException {
    SecurityReport report = new SecurityReport(summary.checklist);
    String title = "Analysis of " + Prose.printable(summary.design.name());
    Markup body =
        Markup.of("body")
            .add(
                Markup.of("h1", title),
                Markup.of("div").styled("answer").add(Page.paragraphs(summary.weakest())),
                Markup.of("p", summary.subject()),
                Page.table(
                    Summary.HEADINGS,
                    List.of("name", "number", "word", "number", "prose"),
                    summary.rows()),
                Page.notes(List.of(Summary.KEY)))
            .add(Page.paragraphs(summary.details()))
            .add(
                Page.charts(
                    "charts",
                    "By round",
                    "Solid: the proved bound, or the measurement. Dashed: the lightest real trail found, hidden where the two agree. Dotted: where an attack stops.",
                    report.plots()))
            .add(Markup.of("h2", "Distinguishers"));
    for (Propagation kind : Propagation.values()) {
      body.add(report.trail(kind));
    }
    for (Propagation kind : Propagation.values()) {
      summary
          .checklist
          .contradiction(kind)
          .ifPresent(found -> body.add(report.contradiction(kind, found)));
    }
    if (summary.checklist.integral().rounds() > 0) {
      body.add(report.integral(summary.checklist.integral()));
    }
    return Page.of(
        title,
        body.add(
            Markup.of("h2", "All figures"),
            report.figures(),
            Page.notes(List.of(WEIGHTS)),
            Markup.of("h2", "Limits"),
            Markup.of("p", Summary.NOT_LOOKED_AT),
            Markup.of("h2", "To repeat this"),
            Markup.of("pre", summary.command)));
  }

  private Markup figures() {
    Map<String, IntFunction<String>> columns = SecurityTables.byRound(checklist);
    return Page.table(
        List.copyOf(columns.keySet()),
        Collections.nCopies(columns.size(), "number"),
        IntStream.rangeClosed(1, layers)
            .mapToObj(
                count -> columns.values().stream().map(column -> column.apply(count)).toList())
            .toList());
  }

  private Stream<Markup> plots() {
    List<Markup> plots = new ArrayList<>();
    for (Propagation kind : Propagation.values()) {
      plots.add(
          plot(
              "Best " + Summary.word(kind) + " trail",
              "weight",
              layers,
              design.blockBits(),
              count -> checklist.weightBound(kind, count),
              checklist.bestTrails(kind)::weightAttained));
    }
    double each = -checklist.activeSboxes(Propagation.DIFFERENTIAL).log2PerSbox();
    checklist
        .related()
        .forEach(
            (kind, trails) -> {
              if (trails.obstacle().isEmpty()) {
                plots.add(
                    plot(
                        "Related-" + Summary.word(kind) + " trails",
                        "weight by active S-boxes",
                        layers,
                        design.blockBits(),
                        count -> each * trails.proved(count),
                        null));
              }
            });
    plots.add(
        plot(
            "Algebraic degree",
            "degree at most",
            layers,
            design.blockBits() - 1,
            count -> checklist.degreeBounds().get(count - 1),
            null));
    checklist
        .avalanche()
        .filter(seen -> !seen.rounds().isEmpty())
        .ifPresent(
            seen ->
                plots.add(
                    plot(
                        "Avalanche",
                        "worst deviation from 50%",
                        seen.rounds().size(),
                        100 * seen.threshold(),
                        count -> 100 * seen.rounds().get(count - 1).deviation(),
                        null)));
    return plots.stream();
  }

  private static Markup plot(
      String caption,
      String unit,
      int rounds,
      double limit,
      IntToDoubleFunction solid,
      @Nullable IntToDoubleFunction dashed) {
    Axis across = Axis.covering("rounds", 0, rounds, 1);
    Axis up =
        Axis.covering(
            unit,
            0,
            IntStream.rangeClosed(1, rounds).mapToDouble(solid).reduce(1.1 * limit, Math::max),
            1);
    Plot plot = new Plot(caption + " by round", 220, 54, across);
    plot.verticalAxis(up);
    plot.line(
        "target",
        new Point(plot.x(0), plot.y(up, limit)),
        new Point(plot.x(across.to()), plot.y(up, limit)));
    Function<IntToDoubleFunction, List<Point>> curve =
        value ->
            IntStream.rangeClosed(1, rounds)
                .takeWhile(count -> value.applyAsDouble(count) <= up.to())
                .mapToObj(count -> new Point(plot.x(count), plot.y(up, value.applyAsDouble(count))))
                .toList();
    if (dashed != null) {
      plot.line("branch", curve.apply(dashed));
    }
    plot.line("matrix", curve.apply(solid));
    return Page.figure(caption, plot.svg());
  }

  private Markup trail(Propagation kind) {
    BestTrails best = checklist.bestTrails(kind);
    int length =
        IntStream.rangeClosed(1, layers)
            .filter(count -> best.weightAttained(count) < design.blockBits())
            .max()
            .orElse(1);
    var trail = best.trail(length);
    Stream<Markup> grids =
        IntStream.range(0, length)
            .mapToObj(
                layer ->
                    grid(
                            trail.start() + layer,
                            cell -> trail.inputs().get(layer).get(cell) != 0 ? "active" : "idle")
                        .add(
                            Markup.of(
                                "code",
                                Hex.format(design.toBytes(trail.inputs().get(layer).toArray())))));
    return section(
            "The longest usable %s trail found".formatted(Summary.word(kind)),
            "%s, of weight %.1f. Each grid shows the active S-boxes of a round, and under it is what enters them."
                .formatted(Prose.rounds(length), trail.weight()))
        .add(Markup.of("div").styled("trail").add(grids));
  }

  private Markup contradiction(Propagation kind, Contradiction found) {
    String key =
        "From cell %s to cell %s, in %s. Above: what the input settles. Below: what the output settles. Dark cells are active, white ones zero and grey ones either. %s"
            .formatted(
                found.pair().input(),
                found.pair().output(),
                Prose.rounds(found.forwards().size()),
                found.clash().isPresent()
                    ? "The red cell would have to be both active and zero."
                    : "No single cell clashes, but no trail fits both rows.");
    Markup section =
        section(
            kind == Propagation.DIFFERENTIAL
                ? "An impossible differential"
                : "A zero-correlation hull",
            key);
    for (List<String> side : List.of(found.forwards(), found.backwards())) {
      section.add(
          Markup.of("div")
              .styled("trail")
              .add(
                  IntStream.range(0, side.size())
                      .mapToObj(
                          layer ->
                              grid(
                                  found.start() + layer,
                                  cell ->
                                      found
                                              .clash()
                                              .equals(
                                                  Optional.of(new Contradiction.Place(layer, cell)))
                                          ? "clash"
                                          : List.of("idle", "active", "unsettled")
                                              .get("01?".indexOf(side.get(layer).charAt(cell)))))));
    }
    return section;
  }

  private Markup integral(Integral integral) {
    return section(
            "An integral",
            "%s, from round %s. Over 2^%s texts in which the active bits take every value, the balanced bits sum to zero. Both are shown as masks on a block."
                .formatted(
                    Prose.rounds(integral.rounds()), integral.start() + 1, integral.log2Data()))
        .add(
            Markup.of(
                "pre",
                "active    "
                    + mask(integral.activeBits())
                    + "\nbalanced  "
                    + mask(integral.balancedBits())));
  }

  private String mask(List<Integer> bits) {
    int[] cells = new int[design.cells()];
    bits.forEach(bit -> cells[bit / design.cellBits()] |= 1 << (bit % design.cellBits()));
    return Hex.format(design.toBytes(cells));
  }

  private static Markup section(String heading, String key) {
    return Markup.of("section").styled("layer").add(Markup.of("h3", heading), Markup.of("p", key));
  }

  private Markup grid(int layer, IntFunction<String> style) {
    return Page.grid(
        design.rows(), design.columns(), style, String.valueOf(layer + 1), "round " + (layer + 1));
  }
}
