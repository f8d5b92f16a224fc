package dev.widetrail.cli.security;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.FullDiffusion;
import dev.widetrail.analysis.RoundCount;
import dev.widetrail.analysis.Trail;
import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.cli.io.Json;
import dev.widetrail.framework.Design;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The pieces of a trail analysis that several commands print. */
public final class TrailsView {
  private static final int LINE_WIDTH = 100;
  private static final int GAP = 3;

  private TrailsView() {}

  /** The value of {@code differential} or {@code linear}: the bounds, and a trail for each. */
  public static ObjectNode json(ActiveSboxes active, int rounds) {
    // The furthest question goes first, so that one search answers them all.
    active.byBranch(rounds);
    ObjectNode json = Json.object();
    ArrayNode byBranch = json.putArray("byBranch");
    ArrayNode byMatrix = json.putArray("byMatrix");
    ArrayNode attained = json.putArray("attained");
    ArrayNode trails = json.putArray("trails");
    for (int r = 1; r <= rounds; r++) {
      byBranch.add(active.byBranch(r));
      byMatrix.add(orNull(active.byMatrix(r)));
      attained.add(orNull(active.attained(r)));
      trails.add(active.trail(r).map(TrailsView::json).orElse(null));
    }
    return json;
  }

  /** A string for each round, with a 0 or 1 for each cell. */
  public static ArrayNode json(Trail trail) {
    ArrayNode rounds = Json.array();
    IntStream.rangeClosed(1, trail.rounds()).mapToObj(trail::pattern).forEach(rounds::add);
    return rounds;
  }

  /** The value of {@code fullDiffusion}. */
  public static ObjectNode json(FullDiffusion diffusion) {
    return Json.object()
        .put("forwards", orNull(diffusion.forwards()))
        .put("backwards", orNull(diffusion.backwards()));
  }

  /** Puts the rounds under {@code key}, and what is known of them under {@code keyCertainty}. */
  public static void put(ObjectNode json, String key, RoundCount count) {
    json.put(key, orNull(count.rounds()));
    json.put(
        key + "Certainty", count.certainty().name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }

  /**
   * Puts the longest's rounds under {@code key}, and under {@code keyCertainty} why there are none.
   */
  public static void put(ObjectNode json, String key, Impossibility longest) {
    json.put(key, orNull(longest.rounds()));
    json.put(key + "Certainty", longest.rounds().isPresent() ? "exact" : longest.toString());
  }

  /** The rounds side by side, with # for an active cell, wrapped to the width of a terminal. */
  static String grids(Trail trail) {
    int label = (trail.rounds() + " (" + trail.rows() * trail.columns() + ")").length();
    int width = Math.max(label, 2 * trail.columns() - 1) + GAP;
    int perLine = Math.max(1, (LINE_WIDTH + GAP) / width);
    StringBuilder text = new StringBuilder();
    for (int first = 1; first <= trail.rounds(); first += perLine) {
      int[] rounds =
          IntStream.rangeClosed(first, Math.min(trail.rounds(), first + perLine - 1)).toArray();
      text.append(first == 1 ? "" : "\n");
      text.append(line(rounds, width, round -> round + " (" + trail.activeSboxes(round) + ")"));
      IntStream.range(0, trail.rows())
          .forEach(row -> text.append(line(rounds, width, round -> cells(trail, round, row))));
    }
    return text.toString();
  }

  private static String line(int[] rounds, int width, IntFunction<String> part) {
    StringBuilder line = new StringBuilder();
    for (int round : rounds) {
      line.append(Strings.padEnd(part.apply(round), width, ' '));
    }
    return line.toString().stripTrailing() + "\n";
  }

  private static String cells(Trail trail, int round, int row) {
    StringBuilder cells = new StringBuilder();
    for (int column = 0; column < trail.columns(); column++) {
      cells.append(trail.isActive(round, column * trail.rows() + row) ? "# " : ". ");
    }
    return cells.toString();
  }

  /** An upper bound as a power of 2 such as 2^-6.8, rounded up so that it stays a bound. */
  static String bound(double log2) {
    return inTenths((long) Math.ceil(10 * log2 - 1e-9));
  }

  /** A probability as the nearest such power. */
  static String probability(double value) {
    return value == 0 ? "0" : inTenths(Math.round(10 * Math.log(value) / Math.log(2)));
  }

  private static String inTenths(long tenths) {
    return tenths == 0
        ? "1"
        : "2^" + BigDecimal.valueOf(tenths, 1).stripTrailingZeros().toPlainString();
  }

  public static @Nullable Integer orNull(OptionalInt value) {
    return value.isPresent() ? value.getAsInt() : null;
  }

  /** A state as the block that it stands for. */
  static String hex(Design design, ImmutableIntArray cells) {
    return HexFormat.of().formatHex(design.toBytes(cells.toArray()));
  }
}
