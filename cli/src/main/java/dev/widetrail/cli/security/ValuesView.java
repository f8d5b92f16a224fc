package dev.widetrail.cli.security;

import static com.google.common.collect.ImmutableMap.toImmutableMap;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.values.BestTrails;
import dev.widetrail.analysis.values.RealTrail;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of {@code trails} that gives the best trails of actual differences and masks. */
final class ValuesView {
  private final Design design;
  private final Map<Propagation, BestTrails> best;

  /** Searches both kinds of trail at once. */
  ValuesView(Design design, Duration limit) {
    this.design = design;
    Deadline deadline = Deadline.after(limit);
    best =
        Stream.of(Propagation.values())
            .parallel()
            .collect(
                toImmutableMap(
                    kind -> kind, kind -> BestTrails.of(design, kind, deadline.remaining())));
  }

  /** Adds to the objects {@code differential} and {@code linear}. */
  void addTo(ObjectNode json) {
    best.forEach((kind, trails) -> addTo(json.withObjectProperty(name(kind)), trails));
  }

  private void addTo(ObjectNode json, BestTrails trails) {
    ArrayNode bounds = json.putArray("weightBound");
    ArrayNode attained = json.putArray("weightAttained");
    ArrayNode list = json.putArray("valueTrails");
    for (int r = 1; r <= design.sboxLayers(); r++) {
      bounds.add(trails.weightBound(r));
      attained.add(trails.weightAttained(r));
      RealTrail trail = trails.trail(r);
      ObjectNode entry = list.addObject().put("firstRound", trail.start() + 1);
      entry.set("inputs", Json.array(hex(trail.inputs())));
      entry.set("outputs", Json.array(hex(trail.outputs())));
    }
  }

  String text(List<Integer> drawn) {
    TextTable table = new TextTable("rrr").row("rounds", "differential", "linear");
    for (int r = 1; r <= design.sboxLayers(); r++) {
      List<Object> row = new ArrayList<>(List.of(r));
      for (BestTrails trails : best.values()) {
        row.add(weight(trails, r));
      }
      table.row(row.toArray());
    }
    StringBuilder text =
        new StringBuilder(
            "Weights of the best real trails: -log2 of the probability or squared correlation\n");
    text.append(table);
    if (best.values().stream().anyMatch(this::isAnyOpen)) {
      text.append(TrailsText.NOT_CLOSED);
    }
    for (int rounds : drawn) {
      best.forEach((kind, trails) -> text.append(drawing(kind, trails, rounds)));
    }
    return text
        + "\nThese weights take the round keys as independent. Many trails together can do better.";
  }

  private boolean isAnyOpen(BestTrails trails) {
    return IntStream.rangeClosed(1, design.sboxLayers()).anyMatch(r -> isOpen(trails, r));
  }

  private static boolean isOpen(BestTrails trails, int rounds) {
    return trails.weightBound(rounds) < trails.weightAttained(rounds);
  }

  /** An open bound is rounded down, so that it stays one. */
  private static String weight(BestTrails trails, int rounds) {
    String attained = decimal(trails.weightAttained(rounds), RoundingMode.HALF_UP);
    return isOpen(trails, rounds)
        ? decimal(trails.weightBound(rounds), RoundingMode.FLOOR) + ".." + attained
        : attained;
  }

  private static String decimal(double weight, RoundingMode mode) {
    return BigDecimal.valueOf(weight).setScale(3, mode).stripTrailingZeros().toPlainString();
  }

  private String drawing(Propagation kind, BestTrails trails, int rounds) {
    RealTrail trail = trails.trail(rounds);
    List<String> inputs = hex(trail.inputs());
    List<String> outputs = hex(trail.outputs());
    TextTable table = new TextTable("rll").row("round", "into the S-boxes", "out of them");
    for (int i = 0; i < rounds; i++) {
      table.row(trail.start() + i + 1, inputs.get(i), outputs.get(i));
    }
    return "\n%s %s trail%s, %s, weight %s\n%s"
        .formatted(
            isOpen(trails, rounds) ? "Lightest" : "Best",
            name(kind),
            isOpen(trails, rounds) ? " found" : "",
            TrailsText.rounds(rounds),
            decimal(trail.weight(), RoundingMode.HALF_UP),
            table);
  }

  private List<String> hex(List<ImmutableIntArray> states) {
    return Lists.transform(states, cells -> TrailsView.hex(design, cells));
  }

  private static String name(Propagation kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }
}
