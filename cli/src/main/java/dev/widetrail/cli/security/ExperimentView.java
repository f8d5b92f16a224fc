package dev.widetrail.cli.security;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.DifferentialExperiment;
import dev.widetrail.analysis.DifferentialTrail;
import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.bouncycastle.crypto.BlockCipher;

/** The part of {@code trails} that sets the bound beside a small cipher's real behaviour. */
final class ExperimentView {
  private record Row(double log2Bound, DifferentialTrail trail, IntSummaryStatistics counts) {}

  private final Design design;
  private final Engine engine;
  private final long seed;
  private final List<Row> rows = new ArrayList<>();

  private ExperimentView(Design design, Engine engine, long seed) {
    this.design = design;
    this.engine = engine;
    this.seed = seed;
  }

  static ExperimentView run(
      TrailAnalysis analysis, Engine engine, int keys, long seed, Duration limit) {
    Deadline deadline = Deadline.after(limit);
    Design design = analysis.design();
    ExperimentView view = new ExperimentView(design, engine, seed);
    DifferentialExperiment experiment = DifferentialExperiment.of(design);
    for (int r = 1; r <= view.plannedRounds() && !deadline.hasPassed(); r++) {
      DifferentialTrail trail = experiment.bestTrail(r);
      BlockCipher cipher = design.withRounds(r).newCipher(engine);
      view.rows.add(
          new Row(
              analysis.differential().log2Bound(r).orElseThrow(),
              trail,
              experiment.measure(trail, cipher, keys, seed, deadline.remaining())));
    }
    return view;
  }

  private int plannedRounds() {
    return Math.min(design.rounds(), DifferentialExperiment.MAX_ROUNDS);
  }

  ObjectNode json() {
    ObjectNode json = Json.object().put("engine", engineName()).put("seed", seed);
    ArrayNode list = json.put("plaintexts", plaintexts()).putArray("byRounds");
    for (Row row : rows) {
      ObjectNode entry = list.addObject().put("rounds", row.trail.rounds());
      entry.put("input", hex(row.trail.input())).put("output", hex(row.trail.output()));
      row.trail.differences().stream().map(this::hex).forEach(entry.putArray("differences")::add);
      entry
          .put("activeSboxes", row.trail.activeSboxes())
          .put("bound", Math.pow(2, row.log2Bound))
          .put("trailProbability", row.trail.probability())
          .put("differentialProbability", row.trail.differentialProbability())
          .put("measuredProbability", row.counts.getAverage() / plaintexts())
          .put("keys", row.counts.getCount())
          .put("leastCount", row.counts.getMin())
          .put("mostCount", row.counts.getMax());
    }
    return json;
  }

  String text() {
    if (rows.isEmpty()) {
      return "No time was left to measure the running cipher.\n";
    }
    TextTable table = new TextTable("rrrrrrrrr");
    table.row("", "", "", "", "best", "", "", "", "plaintexts");
    table.row(
        "rounds", "input", "output", "bound", "trail", "differential", "measured", "keys", "a key");
    for (Row row : rows) {
      table.row(
          row.trail.rounds(),
          hex(row.trail.input()),
          hex(row.trail.output()),
          TrailsView.bound(row.log2Bound),
          TrailsView.probability(row.trail.probability()),
          TrailsView.probability(row.trail.differentialProbability()),
          TrailsView.probability(row.counts.getAverage() / plaintexts()),
          row.counts.getCount(),
          row.counts.getMin() + " to " + row.counts.getMax());
    }
    DifferentialTrail longest = rows.get(rows.size() - 1).trail;
    return """
        Theory against the running cipher: all %s plaintexts, on the %s engine
        %s%sLongest trail: %s
        The bound holds for the best trail. Its differential sums all trails from the same input to the
        same output, and that is what the cipher shows: with more rounds it tends to a random
        permutation's 2^-%s, not to the bound. The count also varies from key to key.
        """
        .formatted(
            plaintexts(),
            engineName(),
            table,
            rows.size() < plannedRounds() ? "The time ran out before the later rounds.\n" : "",
            longest.differences().stream().map(this::hex).collect(joining(" "))
                + " "
                + hex(longest.output()),
            design.blockBits());
  }

  private String engineName() {
    return engine.name().toLowerCase(Locale.ROOT);
  }

  private int plaintexts() {
    return 1 << design.blockBits();
  }

  private String hex(ImmutableIntArray cells) {
    return TrailsView.hex(design, cells);
  }
}
