package dev.widetrail.framework.operation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import java.util.List;
import java.util.function.Supplier;

/**
 * Layers of one order n, each applied to n consecutive cells: to a column, or to the whole state.
 * They repeat over the columns.
 */
public final class Mixing implements StateMap {
  private final ImmutableList<Layer> layers;
  private final int cellBits;

  /** For each layer and each bit of a column, the column to which that bit alone is mapped. */
  private final Supplier<int[][][]> images = Suppliers.memoize(this::images);

  private final Supplier<Mixing> inverse;

  /** Refuses layers that a cipher with such cells could not use, or not undo. */
  public Mixing(List<Layer> layers, int cellBits) {
    this.layers = ImmutableList.copyOf(layers);
    this.cellBits = cellBits;
    this.inverse =
        Suppliers.memoize(() -> new Mixing(Lists.transform(this.layers, Layer::inverse), cellBits));
    checkArgument(!layers.isEmpty(), "mixing needs at least one layer");
    for (Layer layer : layers) {
      checkArgument(
          layer.field().isBinary(),
          "the layer '%s' is over %s, but a cipher's cells are bits and need a field GF(2^r)",
          layer.name(),
          layer.field());
      checkArgument(
          layer.fits(cellBits),
          "the layer '%s' acts on %s-bit values, which do not fit the %s-bit cells",
          layer.name(),
          layer.width(),
          cellBits);
      checkArgument(
          layer.order() == order(),
          "the layers of the columns must have one order, not %s and %s",
          order(),
          layer.order());
      checkArgument(
          layer.isInvertible(),
          "the layer '%s' is singular, so a cipher could not decrypt with it",
          layer.name());
    }
  }

  public ImmutableList<Layer> layers() {
    return layers;
  }

  /** The layer of a column. */
  public Layer layer(int column) {
    return layers.get(column % layers.size());
  }

  public int order() {
    return layers.get(0).order();
  }

  public int cellBits() {
    return cellBits;
  }

  private int[][][] images() {
    int[][][] all = new int[layers.size()][order() * cellBits][order()];
    for (int i = 0; i < all.length; i++) {
      Matrix bits = layers.get(i).toBinary(cellBits);
      for (int in = 0; in < bits.columns(); in++) {
        for (int out = 0; out < bits.rows(); out++) {
          all[i][in][out / cellBits] |= (int) bits.get(out, in) << (out % cellBits);
        }
      }
    }
    return all;
  }

  @Override
  public int[] apply(int[] cells) {
    int[][][] all = images.get();
    int rows = order();
    int[] mixed = new int[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      int top = cell - cell % rows;
      int[][] own = all[cell / rows % all.length];
      for (int rest = cells[cell]; rest != 0; rest &= rest - 1) {
        int[] image = own[(cell - top) * cellBits + Integer.numberOfTrailingZeros(rest)];
        for (int row = 0; row < rows; row++) {
          mixed[top + row] ^= image[row];
        }
      }
    }
    return mixed;
  }

  @Override
  public Mixing inverse() {
    return inverse.get();
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof Mixing mixing
            && cellBits == mixing.cellBits
            && layers.equals(mixing.layers));
  }

  @Override
  public int hashCode() {
    return layers.size() + 31 * (int) layer(0).matrix().get(0, 0);
  }

  @Override
  public String toString() {
    return Lists.transform(layers, Layer::name).toString();
  }
}
