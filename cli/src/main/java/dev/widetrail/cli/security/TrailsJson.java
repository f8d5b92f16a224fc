package dev.widetrail.cli.security;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.Trail;
import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.cli.io.Json;
import dev.widetrail.framework.Design;
import java.util.Optional;

/** The output of {@code trails --json}. */
final class TrailsJson {
  private TrailsJson() {}

  static ObjectNode of(TrailAnalysis analysis, Optional<ExperimentView> experiment) {
    Design design = analysis.design();
    ObjectNode json =
        Json.object()
            .put("design", design.name())
            .put("layer", design.hasMixing() ? design.layer().name() : null)
            .put("rounds", design.rounds())
            .put("sboxLayers", design.sboxLayers())
            .put("rows", design.rows())
            .put("columns", design.columns())
            .put("blockBits", design.blockBits());
    TrailsView.put(json, "thresholdRounds", analysis.thresholdRounds());
    json.set("fullDiffusion", TrailsView.json(analysis.fullDiffusion()));
    json.set("differential", detailed(analysis.differential(), design.sboxLayers()));
    json.set("linear", detailed(analysis.linear(), design.sboxLayers()));
    experiment.ifPresent(view -> json.set("experiment", view.json()));
    return json;
  }

  private static ObjectNode detailed(ActiveSboxes active, int rounds) {
    ObjectNode json = TrailsView.json(active, rounds);
    json.put("branch", TrailsView.orNull(active.branch().exact()));
    json.put("log2PerSbox", active.log2PerSbox());
    ArrayNode bounds = json.putArray("log2Bound");
    ArrayNode attained = json.putArray("attainedByBranch");
    ArrayNode trails = json.putArray("branchTrails");
    for (int r = 1; r <= rounds; r++) {
      active.log2Bound(r).ifPresentOrElse(bounds::add, bounds::addNull);
      Trail trail = active.branchTrail(r);
      attained.add(trail.activeSboxes());
      trails.add(TrailsView.json(trail));
    }
    return json;
  }
}
