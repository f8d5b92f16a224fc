package dev.widetrail.analysis.internal.model;

import dev.widetrail.analysis.Propagation;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a design's layer allows one kind of trail.
 *
 * @param branch what is proved of the branch number
 * @param byBranch the model of the least branch number that this leaves open
 * @param byMatrix absent above order 8, unless the layer is MDS
 */
public record LayerModels(Classification.Bounds branch, Model byBranch, Optional<Model> byMatrix) {
  /** The limit is for the branch numbers of a layer too large for tables. */
  public static Map<Propagation, LayerModels> of(Design design, Duration limit) {
    Map<Propagation, LayerModels> models = new EnumMap<>(Propagation.class);
    if (design.rows() <= Transitions.MAX_TABLE_ORDER) {
      Supports supports = new Supports(design.layer(), design.cellBits());
      for (Propagation propagation : Propagation.values()) {
        models.put(propagation, ofTable(Model.of(design, supports.transitions(propagation))));
      }
    } else {
      Classification layer = Classification.of(design.layer(), limit);
      models.put(Propagation.DIFFERENTIAL, ofBranch(design, layer.differentialBounds()));
      models.put(Propagation.LINEAR, ofBranch(design, layer.linearBounds()));
    }
    return models;
  }

  private static LayerModels ofTable(Model model) {
    int branch = model.transitions().branch();
    return new LayerModels(
        new Classification.Bounds(branch, branch), model.byBranch(), Optional.of(model));
  }

  private static LayerModels ofBranch(Design design, Classification.Bounds branch) {
    // An invertible layer turns an active cell into at least one.
    Model model =
        Model.of(design, Transitions.byBranch(design.rows(), Math.max(2, branch.least())));
    return new LayerModels(
        branch, model, branch.least() > design.rows() ? Optional.of(model) : Optional.empty());
  }
}
