package dev.widetrail.diffusion.internal.branch;

import com.google.common.collect.ImmutableList;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Classification.Bounds;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.List;

/**
 * Generalized Hamming weights. By Wei's duality, t is a weight of the code exactly when 2n + 1 - t
 * is not one of the transpose's, so neither code has to be searched past n.
 */
final class HammingWeights {
  private final Layer layer;
  private final List<Integer> found = new ArrayList<>();

  /** Every weight up to this one is in {@code found}. */
  private int reach;

  private HammingWeights(Layer layer, Bounds branch) {
    this.layer = layer;
    this.reach = branch.least() - 1;
    if (branch.exact().isPresent() && reach < layer.order()) {
      found.add(++reach);
    }
  }

  static ImmutableList<Bounds> of(Classification classification, Deadline deadline) {
    Layer layer = classification.layer();
    int n = layer.order();
    HammingWeights low = new HammingWeights(layer, classification.differentialBounds());
    HammingWeights dual = new HammingWeights(layer.transpose(), classification.linearBounds());
    boolean inTime = true;
    while (inTime && Math.min(low.reach, dual.reach) < n) {
      inTime = (low.reach <= dual.reach ? low : dual).advance(deadline);
    }
    List<Integer> high = new ArrayList<>();
    for (int t = dual.reach; t >= 1; t--) {
      if (!dual.found.contains(t)) {
        high.add(2 * n + 1 - t);
      }
    }
    List<Bounds> weights = new ArrayList<>();
    low.found.forEach(t -> weights.add(new Bounds(t, t)));
    int open = n - low.found.size() - high.size();
    for (int k = 1; k <= open; k++) {
      int most = 2 * n - dual.reach - (open - k);
      if (weights.isEmpty()) {
        most = Math.min(most, classification.differentialBounds().most());
      }
      weights.add(new Bounds(low.reach + k, most));
    }
    high.forEach(t -> weights.add(new Bounds(t, t)));
    return ImmutableList.copyOf(weights);
  }

  /** Decides whether the next number is a weight; false if the time runs out first. */
  private boolean advance(Deadline deadline) {
    int t = reach + 1;
    try {
      if (Codewords.find(layer, new BranchQuestion(t, t, found.size() + 1), deadline).isPresent()) {
        found.add(t);
      }
    } catch (Stopped e) {
      return false;
    }
    reach = t;
    return layer.order() <= Codewords.SMALL_ORDER || !deadline.hasPassed();
  }
}
