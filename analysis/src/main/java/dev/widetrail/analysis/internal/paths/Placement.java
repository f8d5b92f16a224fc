package dev.widetrail.analysis.internal.paths;

import dev.widetrail.analysis.internal.model.Model;
import java.util.BitSet;
import java.util.Optional;

/**
 * Finds a pattern with given column weights before and after the permutation. It is a matching in
 * the graph whose edges are the cells, grown along augmenting paths.
 */
final class Placement {
  private final Model model;
  private final int[] unplaced;
  private final BitSet pattern = new BitSet();

  private Placement(Model model, int[] before) {
    this.model = model;
    this.unplaced = before.clone();
  }

  /** The two lists of weights must have the same sum. */
  static Optional<BitSet> find(Model model, int[] before, int[] after) {
    Placement placement = new Placement(model, before);
    for (int column = 0; column < after.length; column++) {
      for (int count = 0; count < after[column]; count++) {
        if (!placement.addCellTo(column, new BitSet())) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(placement.pattern);
  }

  private boolean addCellTo(int column, BitSet visited) {
    for (int place = column * model.rows(); place < (column + 1) * model.rows(); place++) {
      int cell = model.source(place);
      if (!pattern.get(cell) && takeCellFrom(cell / model.rows(), visited)) {
        pattern.set(cell);
        return true;
      }
    }
    return false;
  }

  private boolean takeCellFrom(int column, BitSet visited) {
    if (unplaced[column] > 0) {
      unplaced[column]--;
      return true;
    }
    if (visited.get(column)) {
      return false;
    }
    visited.set(column);
    for (int cell = column * model.rows(); cell < (column + 1) * model.rows(); cell++) {
      if (pattern.get(cell)
          && addCellTo(model.permutation().indexOf(cell) / model.rows(), visited)) {
        pattern.clear(cell);
        return true;
      }
    }
    return false;
  }
}
