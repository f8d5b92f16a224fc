package dev.widetrail.cli.security;

import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.RoundCount;
import dev.widetrail.analysis.Trail;
import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.cli.io.Prose;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.framework.Design;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The output of {@code trails} for people. */
final class TrailsText {
  static final String NOT_CLOSED =
      "a..b is not closed: a is proved, and b is the lightest trail found. More --seconds"
          + " may narrow it.\n";

  private final TrailAnalysis analysis;
  private final Design design;
  private final ActiveSboxes differential;
  private final ActiveSboxes linear;

  TrailsText(TrailAnalysis analysis) {
    this.analysis = analysis;
    design = analysis.design();
    differential = analysis.differential();
    linear = analysis.linear();
  }

  String text(List<Integer> drawn, boolean byBranch, Optional<ExperimentView> experiment) {
    // This may be the furthest question, so it goes first.
    RoundCount threshold = analysis.thresholdRounds();
    StringBuilder text = new StringBuilder();
    text.append(
        "%s, %s, branch numbers %s (differential) and %s (linear)\n"
            .formatted(
                Prose.shape(design),
                design.hasMixing() ? "layer " + design.layer().name() : "no mixing layer",
                branch(differential),
                branch(linear)));
    text.append("\nLeast active S-boxes, and the most that any one trail can reach\n");
    text.append(table()).append(caveats()).append('\n').append(summary(threshold));
    drawn.forEach(rounds -> text.append(drawings(rounds, byBranch || !hasMatrixBound())));
    experiment.ifPresent(view -> text.append('\n').append(view.text()));
    return text
        + "\nThese bounds are for single trails under one key. They say nothing of other attacks.";
  }

  private static String branch(ActiveSboxes active) {
    return (active.branch().exact().isPresent() ? "" : "at least ") + active.branch().least();
  }

  private boolean hasMatrixBound() {
    return differential.byMatrix(1).isPresent() && linear.byMatrix(1).isPresent();
  }

  private TextTable table() {
    TextTable table = new TextTable("rrrrrrr");
    table.row("", "differential", "", "", "linear", "", "squared");
    table.row(
        "rounds", "by branch", "by matrix", "probability", "by branch", "by matrix", "correlation");
    for (int r = 1; r <= design.sboxLayers(); r++) {
      table.row(
          Stream.of(List.of(r), cells(differential, r), cells(linear, r))
              .flatMap(List::stream)
              .toArray());
    }
    return table;
  }

  private static List<String> cells(ActiveSboxes active, int rounds) {
    String byBranch = range(active.byBranch(rounds), active.branchTrail(rounds));
    return active
        .trail(rounds)
        .map(
            trail ->
                List.of(
                    byBranch,
                    range(active.byMatrix(rounds).orElseThrow(), trail),
                    TrailsView.bound(active.log2Bound(rounds).orElseThrow())))
        .orElseGet(
            () -> List.of(byBranch, "-", TrailsView.bound(active.log2Bound(rounds).orElseThrow())));
  }

  private static String range(int proved, Trail trail) {
    return proved + (proved == trail.activeSboxes() ? "" : ".." + trail.activeSboxes());
  }

  private String caveats() {
    boolean open =
        IntStream.rangeClosed(1, design.sboxLayers())
            .anyMatch(r -> isOpen(differential, r) || isOpen(linear, r));
    return (open ? NOT_CLOSED : "")
        + differential
            .obstacle()
            .or(linear::obstacle)
            .map(
                "There is no bound by matrix, since %s. The rest goes by branch number.\n"
                    ::formatted)
            .orElse("")
        + (design.sboxLayers() == design.rounds()
            ? ""
            : "Rounds here are layers of S-boxes, of which the %s have %s.\n"
                .formatted(rounds(design.rounds()), design.sboxLayers()));
  }

  private static boolean isOpen(ActiveSboxes active, int rounds) {
    return !active.byMatrix(rounds).equals(active.attained(rounds))
        || active.byBranch(rounds) != active.branchTrail(rounds).activeSboxes();
  }

  private TextTable summary(RoundCount threshold) {
    FullDiffusion diffusion = analysis.fullDiffusion();
    return new TextTable("ll")
        .row(
            "Each active S-box",
            "probability at most %s, squared correlation at most %s"
                .formatted(
                    TrailsView.bound(differential.log2PerSbox()),
                    TrailsView.bound(linear.log2PerSbox())))
        .row("Threshold", threshold(threshold))
        .row(
            "Full diffusion",
            "forwards %s, backwards %s"
                .formatted(after(diffusion.forwards()), after(diffusion.backwards())));
  }

  private String threshold(RoundCount count) {
    String limit = "2^-" + design.blockBits();
    return switch (count.certainty()) {
      case EXACT -> "no trail beats %s %s".formatted(limit, after(count.rounds()));
      case AT_MOST -> "no trail beats %s %s; fewer may do".formatted(limit, after(count.rounds()));
      case NEVER ->
          differential.log2PerSbox() == 0 || linear.log2PerSbox() == 0
              ? "none: an S-box has a transition that always holds"
              : "none: the bounds do not reach %s in %s rounds".formatted(limit, Design.MAX_ROUNDS);
      case UNKNOWN -> "the bounds proved so far do not reach %s".formatted(limit);
    };
  }

  private static String after(OptionalInt rounds) {
    return rounds.isPresent()
        ? "after " + rounds(rounds.getAsInt())
        : "not within " + rounds(Design.MAX_ROUNDS);
  }

  static String rounds(int count) {
    return count + (count == 1 ? " round" : " rounds");
  }

  private String drawings(int rounds, boolean byBranch) {
    Trail differences = trail(differential, rounds, byBranch);
    Trail masks = trail(linear, rounds, byBranch);
    String source = byBranch ? "branch number" : "matrix";
    return differences.equals(masks)
        ? drawing("Differential and linear", source, masks)
        : drawing("Differential", source, differences) + drawing("Linear", source, masks);
  }

  private static Trail trail(ActiveSboxes active, int rounds, boolean byBranch) {
    return byBranch ? active.branchTrail(rounds) : active.trail(rounds).orElseThrow();
  }

  private static String drawing(String kind, String source, Trail trail) {
    return "\n%s trail by %s, %s, %s active (#); above each grid: round (active)\n%s"
        .formatted(
            kind, source, rounds(trail.rounds()), trail.activeSboxes(), TrailsView.grids(trail));
  }
}
