package dev.widetrail.cli.analyse;

import static dev.widetrail.cli.security.TrailsView.orNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.analysis.avalanche.Avalanche;
import dev.widetrail.analysis.checklist.Checklist;
import dev.widetrail.analysis.checklist.Reach;
import dev.widetrail.analysis.impossible.Contradiction;
import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.analysis.integral.Integral;
import dev.widetrail.analysis.invariant.Invariants;
import dev.widetrail.analysis.related.Related;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.security.RelatedView;
import dev.widetrail.cli.security.SboxView;
import dev.widetrail.cli.security.TrailsView;
import dev.widetrail.framework.Design;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The output of {@code analyse --json}. */
final class SecurityJson {
  private SecurityJson() {}

  static ObjectNode of(Summary summary) {
    Checklist checklist = summary.checklist;
    Design design = summary.design;
    ObjectNode json =
        Json.object()
            .put("design", design.name())
            .put("rounds", design.rounds())
            .put("sboxLayers", design.sboxLayers())
            .put("blockBits", design.blockBits())
            .put("interrupted", summary.interrupted);
    ArrayNode attacks = json.putArray("attacks");
    for (Reach reach : summary.reaches) {
      attacks
          .addObject()
          .put("attack", Summary.word(reach.attack()))
          .put("rounds", orNull(reach.rounds()))
          .put("evidence", Summary.word(reach.evidence()))
          .put("roundsLeft", orNull(summary.left(reach)))
          .put("remark", reach.remark());
    }
    json.set("weakest", Json.array(summary.weakest()));
    json.put("notLookedAt", Summary.NOT_LOOKED_AT);
    json.putArray("sboxes")
        .addAll(
            Lists.transform(
                checklist.sboxes(),
                sbox ->
                    new SboxView(sbox.name(), sbox.table(), SboxProperties.of(sbox)).json(false)));
    json.set("fullDiffusion", TrailsView.json(checklist.fullDiffusion()));
    for (Propagation kind : Propagation.values()) {
      json.set(Summary.word(kind), trails(checklist, kind));
    }
    for (Related kind : List.of(Related.KEY, Related.TWEAK)) {
      json.set(
          kind == Related.KEY ? "relatedKey" : "relatedTweak",
          Optional.ofNullable(checklist.related().get(kind))
              .filter(trails -> trails.obstacle().isEmpty())
              .map(trails -> new RelatedView(trails).json())
              .orElse(null));
    }
    json.set("impossible", missed(checklist, Propagation.DIFFERENTIAL));
    json.set("zeroCorrelation", missed(checklist, Propagation.LINEAR));
    json.set("integral", integral(checklist.integral()));
    checklist.degreeBounds().forEach(json.putArray("degreeBound")::add);
    json.set("invariants", invariants(checklist.invariants()));
    return json.set("avalanche", checklist.avalanche().map(SecurityJson::avalanche).orElse(null));
  }

  private static ObjectNode trails(Checklist checklist, Propagation kind) {
    int layers = checklist.design().sboxLayers();
    ObjectNode json = TrailsView.json(checklist.activeSboxes(kind), layers);
    IntStream.rangeClosed(1, layers)
        .mapToDouble(count -> checklist.weightBound(kind, count))
        .forEach(json.putArray("weightBound")::add);
    IntStream.rangeClosed(1, layers)
        .mapToDouble(checklist.bestTrails(kind)::weightAttained)
        .forEach(json.putArray("weightAttained")::add);
    return json;
  }

  private static ObjectNode missed(Checklist checklist, Propagation kind) {
    Impossibility longest = checklist.impossibility(kind);
    ObjectNode json = Json.object();
    TrailsView.put(json, "rounds", longest);
    ArrayNode pairs = json.putArray("pairs");
    longest.pairs().forEach(pair -> pairs.addArray().add(pair.input()).add(pair.output()));
    return json.set(
        "contradiction",
        checklist.contradiction(kind).map(SecurityJson::contradiction).orElse(null));
  }

  private static ObjectNode contradiction(Contradiction found) {
    ObjectNode json =
        Json.object()
            .put("start", found.start())
            .put("input", found.pair().input())
            .put("output", found.pair().output());
    json.set("forwards", Json.array(found.forwards()));
    return json.set("backwards", Json.array(found.backwards()));
  }

  private static @Nullable ObjectNode integral(Integral integral) {
    ObjectNode json =
        Json.object()
            .put("rounds", integral.rounds())
            .put("log2Data", integral.log2Data())
            .put("start", integral.start())
            .put("cutShort", integral.isCutShort());
    integral.activeBits().forEach(json.putArray("activeBits")::add);
    integral.balancedBits().forEach(json.putArray("balancedBits")::add);
    return integral.rounds() == 0 ? null : json;
  }

  private static @Nullable ObjectNode invariants(Invariants invariants) {
    ObjectNode json = Json.object();
    invariants.factorDegrees().forEach(json.putArray("factorDegrees")::add);
    json.put("dimension", orNull(invariants.dimension()))
        .put("ruledOut", invariants.rulesOut())
        .put("linearComponent", invariants.hasLinearComponent())
        .put("constantsNeeded", orNull(invariants.constantsNeeded()))
        .put("reason", invariants.obstacle().orElse(null));
    return invariants.factorDegrees().isEmpty() ? null : json;
  }

  private static ObjectNode avalanche(Avalanche avalanche) {
    ObjectNode json =
        Json.object()
            .put("samples", avalanche.samples())
            .put("seed", avalanche.seed())
            .put("threshold", avalanche.threshold())
            .put("cutShort", avalanche.cutShort());
    avalanche.rounds().stream()
        .map(Avalanche.Round::flipped)
        .forEach(json.putArray("flipped")::add);
    avalanche.rounds().stream()
        .map(Avalanche.Round::deviation)
        .forEach(json.putArray("deviation")::add);
    return json;
  }
}
