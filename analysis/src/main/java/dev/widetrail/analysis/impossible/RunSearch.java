package dev.widetrail.analysis.impossible;

import com.google.common.collect.Iterables;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.impossible.Impossibility.Pair;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;

/** Goes through a design's runs of rounds for the longest in which some pair of cells is missed. */
final class RunSearch {
  private static final int PAIRS_TRIED = 16;

  /** A run, and the pairs that it misses. */
  record Miss(int start, List<Segment> run, List<Pair> pairs) {}

  private final Design design;
  private final Propagation propagation;
  private final Deadline deadline;
  private final Map<Layer, ColumnCode> codes = new HashMap<>();

  RunSearch(Design design, Propagation propagation, Deadline deadline) {
    this.design = design;
    this.propagation = propagation;
    this.deadline = deadline;
  }

  /** Among the design's own runs, unless it is so short that a longer design would show more. */
  Optional<Miss> longest() throws TimeoutException {
    Optional<Segment> steady = Chain.steady(design);
    if (steady.isPresent()) {
      return longest(Collections.nCopies(Design.MAX_ROUNDS - 1, steady.get()));
    }
    Optional<Miss> own = longest(Chain.of(design).segments());
    return own.isPresent() && own.get().run.size() + 1 == design.sboxLayers()
        ? longest(Chain.ofLongest(design).segments())
        : own;
  }

  private Optional<Miss> longest(List<Segment> all) throws TimeoutException {
    Miss longest = null;
    int layers = 0;
    // Trails of r and s rounds that end in single cells join to one of r + s - 1. So once nothing
    // is missed from one past the longest to twice the longest, nothing is missed later.
    for (int length = 1; length <= Math.min(all.size() + 1, Math.max(2, 2 * layers)); length++) {
      for (List<Segment> run : Chain.runs(all, length - 1)) {
        if (layers < length && !missed(run, 1).isEmpty()) {
          longest = new Miss(Collections.indexOfSubList(all, run), run, List.of());
          layers = length;
        }
      }
    }
    return longest == null
        ? Optional.empty()
        : Optional.of(new Miss(longest.start, longest.run, missed(longest.run, Integer.MAX_VALUE)));
  }

  private List<Pair> missed(List<Segment> run, int most) throws TimeoutException {
    int cells = design.cells();
    Reachability reachability = new Reachability(cells, run, this::code, deadline);
    List<Pair> missed = new ArrayList<>();
    for (int pair = 0; pair < cells * cells && missed.size() < most; pair++) {
      if (!reachability.joins(pair / cells, pair % cells)) {
        missed.add(new Pair(pair / cells, pair % cells));
      }
    }
    return missed;
  }

  /** Of the first few pairs, one whose contradiction shows in a single cell, if any does. */
  Contradiction explain(Miss miss) throws TimeoutException {
    Reachability reachability = new Reachability(design.cells(), miss.run, this::code, deadline);
    List<Contradiction> tried = new ArrayList<>();
    for (Pair pair : Iterables.limit(miss.pairs, PAIRS_TRIED)) {
      Contradiction next =
          new Contradiction(
              pair,
              miss.start,
              reachability.settledBy(pair.input(), true),
              reachability.settledBy(pair.output(), false));
      if (next.clash().isPresent()) {
        return next;
      }
      tried.add(next);
    }
    return tried.get(0);
  }

  private ColumnCode code(Layer layer) {
    int width = design.cellBits();
    return codes.computeIfAbsent(
        layer,
        unused ->
            new ColumnCode(
                propagation == Propagation.DIFFERENTIAL
                    ? layer.toBinary(width)
                    : layer.inverse().toBinary(width).transpose(),
                width,
                deadline));
  }
}
