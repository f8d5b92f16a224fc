package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import java.util.BitSet;
import java.util.Optional;

/**
 * Finds light words of a binary matrix by cells. For each set of input cells it takes the space of
 * their outputs, and then either counts each output cell or forces it to zero, which shrinks the
 * space. Task j starts from input cell j.
 */
final class CellWalk implements Tasks.Worker<long[]> {
  private final Layer layer;
  private final long[] columns;
  private final int order;
  private final int width;
  private final int words;
  private final BranchQuestion query;
  private final int leastDimension;
  private final Meter meter;

  /** By depth, the images of a basis of the inputs that are left. */
  private final long[][] spaces;

  private final BitSet support = new BitSet();

  CellWalk(Layer layer, BitColumns matrix, BranchQuestion query, Meter meter) {
    this.layer = layer;
    this.columns = matrix.bits;
    this.order = layer.order();
    this.width = layer.cellBits();
    this.words = matrix.words;
    this.query = query;
    this.leastDimension = (query.dimension() - 1) * width + 1;
    this.meter = meter;
    this.spaces = new long[order + 1][];
  }

  @Override
  public Optional<long[]> run(int cell) {
    return addInput(cell, 0)
        ? new InformationSet(layer, meter).wordWithin(support)
        : Optional.empty();
  }

  private long[] space(int depth) {
    if (spaces[depth] == null) {
      spaces[depth] = new long[query.inputs() * width * words];
    }
    return spaces[depth];
  }

  private boolean addInput(int cell, int chosen) {
    int length = width * words;
    meter.spend(length);
    System.arraycopy(columns, cell * length, space(0), chosen * length, length);
    int dimension = (chosen + 1) * width;
    boolean found =
        dimension >= leastDimension && settleOutputs(0, 0, dimension, query.weight() - chosen - 1);
    for (int next = cell + 1; next < order && chosen + 1 < query.inputs() && !found; next++) {
      found = addInput(next, chosen + 1);
    }
    if (found) {
      support.set(cell);
    }
    return found;
  }

  /** Whether enough of the space is left if all but {@code budget} more outputs must be zero. */
  private boolean settleOutputs(int first, int depth, int dimension, int budget) {
    if (order - first <= budget) {
      support.set(order + first, 2 * order);
      return true;
    }
    for (int cell = first; cell <= first + budget; cell++) {
      int rest = forceZero(cell, depth, dimension);
      if (rest >= leastDimension
          && settleOutputs(cell + 1, depth + 1, rest, budget - cell + first)) {
        support.set(order + first, order + cell);
        return true;
      }
      if (rest == dimension) {
        // The cell was zero anyway, so counting it cannot help.
        return false;
      }
    }
    return false;
  }

  /** Puts the subspace that is zero in an output cell at the next depth; gives its dimension. */
  private int forceZero(int cell, int depth, int dimension) {
    long[] space = space(depth + 1);
    int end = dimension * words;
    meter.spend(end * width);
    System.arraycopy(spaces[depth], 0, space, 0, end);
    for (int bit = cell * width; bit < (cell + 1) * width; bit++) {
      int word = bit / 64;
      int pivot = 0;
      while (pivot < end && ((space[pivot + word] >>> bit) & 1) == 0) {
        pivot += words;
      }
      if (pivot == end) {
        continue;
      }
      end -= words;
      // Earlier words hold settled cells only; the bit's own word goes last, as it is the mask.
      for (int w = words - 1; w >= word; w--) {
        long value = space[pivot + w];
        for (int v = pivot + words; v <= end; v += words) {
          space[v + w] ^= value & -((space[v + word] >>> bit) & 1);
        }
        space[pivot + w] = space[end + w];
      }
    }
    return end / words;
  }
}
