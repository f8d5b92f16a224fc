package dev.widetrail.analysis.internal.model;

import com.google.common.collect.Maps;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a layer allows one kind of trail.
 *
 * @param branch what is proved of the branch number
 * @param byBranch the transitions of the least branch number that this leaves open
 * @param byMatrix absent above order 8, unless the layer is MDS
 */
public record LayerRules(
    Classification.Bounds branch, Transitions byBranch, Optional<Transitions> byMatrix) {
  /** The limit is for the branch numbers of a layer too large for tables. */
  public static Map<Propagation, LayerRules> of(Layer layer, int cellBits, Duration limit) {
    if (layer.order() <= Transitions.MAX_TABLE_ORDER) {
      Supports supports = new Supports(layer, cellBits);
      return Maps.toMap(List.of(Propagation.values()), kind -> ofTable(supports.transitions(kind)));
    }
    Classification found = Classification.of(layer, limit);
    return Map.of(
        Propagation.DIFFERENTIAL,
        ofBranch(layer.order(), found.differentialBounds()),
        Propagation.LINEAR,
        ofBranch(layer.order(), found.linearBounds()));
  }

  private static LayerRules ofTable(Transitions table) {
    return new LayerRules(
        new Classification.Bounds(table.branch(), table.branch()),
        Transitions.byBranch(table.order(), table.branch()),
        Optional.of(table));
  }

  private static LayerRules ofBranch(int order, Classification.Bounds branch) {
    // An invertible layer turns an active cell into at least one.
    Transitions loose = Transitions.byBranch(order, Math.max(2, branch.least()));
    return new LayerRules(
        branch, loose, Optional.of(loose).filter(unused -> branch.least() > order));
  }
}
