package dev.widetrail.analysis.related;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.Trail;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.analysis.internal.solver.CpSat;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Narrows the least active S-boxes of each number of layers, under one set of rules for the
 * columns.
 */
final class RelatedSearch {
  private final Design design;
  private final Related related;
  private final Schedule schedule;
  private final Function<Layer, Transitions> rules;
  private final int most;

  /** By number of layers: the bound, and the weight of the lightest solution, checked or not. */
  private final int[] proved;

  private final int[] solved;
  private final Map<Integer, Trail> trails = new HashMap<>();
  private final Map<Stretch, Integer> bounds = new HashMap<>();

  RelatedSearch(
      Design design, Related related, Schedule schedule, Function<Layer, Transitions> rules) {
    this.design = design;
    this.related = related;
    this.schedule = schedule;
    this.rules = rules;
    most = design.sboxLayers();
    proved = new int[most + 1];
    solved = IntStream.rangeClosed(0, most).map(layers -> layers * design.cells() + 1).toArray();
  }

  ImmutableIntArray proved() {
    return ImmutableIntArray.copyOf(proved);
  }

  ImmutableMap<Integer, Trail> trails() {
    return ImmutableMap.copyOf(trails);
  }

  /** Starts from the bounds of looser rules. */
  void inherit(RelatedSearch looser) {
    System.arraycopy(looser.proved, 0, proved, 0, proved.length);
  }

  /** Takes the fewest layers first, since more build on them. */
  void climb(Deadline deadline) {
    for (int layers = 1; layers <= most && !deadline.hasPassed(); layers++) {
      narrow(layers, true, deadline);
    }
  }

  /**
   * Works on every stretch of so many layers: from below for the bound, or from above for a light
   * trail.
   */
  void narrow(int layers, boolean fromBelow, Deadline deadline) {
    int least = solved[layers];
    for (int first = 0; first + layers <= most && least > proved[layers]; first++) {
      least = Math.min(least, deadline.hasPassed() ? 0 : bound(first, layers, fromBelow, deadline));
    }
    proved[layers] = Math.max(proved[layers], least);
    // Each bound is the least over all starts, and no part of a trail is without a difference.
    for (int longer = layers + 1; longer <= most; longer++) {
      proved[longer] = Math.max(proved[longer], ofParts(longer));
    }
  }

  private int ofParts(int layers) {
    return IntStream.range(1, layers)
        .map(part -> proved[part] + proved[layers - part])
        .max()
        .orElse(0);
  }

  private int bound(int first, int layers, boolean fromBelow, Deadline deadline) {
    Stretch stretch = schedule.stretch(first, layers);
    if (stretch.missesSome()) {
      offer(first, Collections.nCopies(layers, new BitSet()), new BitSet());
      return 0;
    }
    int bound = Math.max(proved[layers], bounds.getOrDefault(stretch, 0));
    if (bound >= solved[layers]) {
      return bound;
    }
    StretchProgram program = new StretchProgram(stretch, design.cells(), rules);
    for (int part = 1; part < layers; part++) {
      if (proved[part] > ofParts(part)) {
        program.assume(part, proved[part]);
      }
    }
    while (!deadline.hasPassed()) {
      program.assume(layers, bound);
      CpSat.Minimum lighter = program.minimise(solved[layers], fromBelow, deadline);
      bound = Math.max(bound, Math.min(solved[layers], lighter.bound()));
      if (lighter.best().filter(program::refute).isEmpty()) {
        lighter.best().ifPresent(best -> offer(first, program.patterns(best), program.added(best)));
        break;
      }
    }
    bounds.put(stretch, bound);
    return bound;
  }

  /** Notes a solution and all its parts, and keeps them as trails if it passes the check. */
  private void offer(int first, List<BitSet> patterns, BitSet added) {
    boolean holds =
        schedule
            .differenceFor(first, patterns.size(), added)
            .filter(difference -> new Witness(first, patterns, difference).holds(design, related))
            .isPresent();
    int[] before = new int[patterns.size() + 1];
    Arrays.setAll(
        before,
        layer -> layer == 0 ? 0 : before[layer - 1] + patterns.get(layer - 1).cardinality());
    for (int layers = 1; layers <= patterns.size(); layers++) {
      int start = 0;
      for (int other = 1; other + layers <= patterns.size(); other++) {
        if (before[other + layers] - before[other] < before[start + layers] - before[start]) {
          start = other;
        }
      }
      int weight = before[start + layers] - before[start];
      solved[layers] = Math.min(solved[layers], weight);
      Trail known = trails.get(layers);
      if (holds && (known == null || weight < known.activeSboxes())) {
        trails.put(layers, Trail.of(design, patterns.subList(start, start + layers)));
      }
    }
  }
}
