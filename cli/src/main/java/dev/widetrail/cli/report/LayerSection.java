package dev.widetrail.cli.report;

import dev.widetrail.analysis.Trail;
import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.cli.io.Markup;
import dev.widetrail.diffusion.MatrixFormat;
import java.util.Optional;
import java.util.stream.IntStream;

/** A report's section on one layer: its matrix, its construction and its lightest trail. */
final class LayerSection {
  private static final int CELL = 9;

  private LayerSection() {}

  static Markup of(Results results, Candidate candidate) {
    Markup section =
        Markup.of("section")
            .styled("layer")
            .add(
                Markup.of("h3", results.number(candidate) + ". " + Findings.name(candidate)),
                Markup.of("pre", MatrixFormat.HEX.write(candidate.layer())));
    candidate
        .construction()
        .ifPresentOrElse(
            construction ->
                section.add(Markup.of("pre", "widetrail construct " + construction.arguments())),
            () -> section.add(Markup.of("p", "The matrix was given, not constructed.")));
    int rounds = candidate.matchedDesign().orElse(results.comparison().design()).sboxLayers();
    Optional<Trail> differential = candidate.analysis().differential().trail(rounds);
    Optional<Trail> linear = candidate.analysis().linear().trail(rounds);
    if (differential.isPresent() && linear.isPresent()) {
      boolean linearIsLighter = linear.get().activeSboxes() < differential.get().activeSboxes();
      Trail trail = linearIsLighter ? linear.get() : differential.get();
      String caption =
          "%s of %s is %s, with %d active S-boxes (filled). Under each grid: its round."
              .formatted(
                  Column.isAttained(candidate.analysis(), rounds)
                      ? "A lightest trail"
                      : "The lightest trail found",
                  Findings.rounds(rounds),
                  linearIsLighter ? "linear" : "differential",
                  trail.activeSboxes());
      section.add(
          Markup.of("p", caption),
          Markup.of("div")
              .styled("trail")
              .add(IntStream.rangeClosed(1, rounds).mapToObj(round -> grid(trail, round))));
    }
    return section;
  }

  private static Markup grid(Trail trail, int round) {
    StringBuilder active = new StringBuilder();
    StringBuilder idle = new StringBuilder();
    for (int cell = 0; cell < trail.rows() * trail.columns(); cell++) {
      (trail.isActive(round, cell) ? active : idle)
          .append(
              "M%d %dh%dv%3$dh-%3$dz"
                  .formatted(cell / trail.rows() * CELL + 1, cell % trail.rows() * CELL + 1, CELL));
    }
    int width = trail.columns() * CELL + 2;
    int height = trail.rows() * CELL + 2;
    Markup svg =
        Markup.of("svg")
            .set("viewBox", "0 0 " + width + " " + height)
            .set("width", width)
            .set("role", "img")
            .set("aria-label", "round %d: %d active".formatted(round, trail.activeSboxes(round)))
            .add(
                Markup.of("path").styled("idle").set("d", idle.toString()),
                Markup.of("path").styled("active").set("d", active.toString()));
    return Markup.of("figure").add(svg, Markup.of("figcaption", String.valueOf(round)));
  }
}
