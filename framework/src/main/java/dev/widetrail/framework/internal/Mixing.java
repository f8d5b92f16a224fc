package dev.widetrail.framework.internal;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;

/** A layer applied to every column of a state. */
public final class Mixing {
  private final Layer layer;
  private final int cellBits;

  /** For each bit of a column, the column to which that bit alone is mapped. */
  private final int[][] images;

  public Mixing(Layer layer, int cellBits) {
    this.layer = layer;
    this.cellBits = cellBits;
    Matrix bits = layer.toBinary(cellBits);
    this.images = new int[bits.columns()][layer.order()];
    for (int in = 0; in < bits.columns(); in++) {
      for (int out = 0; out < bits.rows(); out++) {
        images[in][out / cellBits] |= (int) bits.get(out, in) << (out % cellBits);
      }
    }
  }

  public Layer layer() {
    return layer;
  }

  public int[] apply(int[] cells) {
    int rows = layer.order();
    int[] mixed = new int[cells.length];
    for (int cell = 0; cell < cells.length; cell++) {
      int top = cell - cell % rows;
      for (int rest = cells[cell]; rest != 0; rest &= rest - 1) {
        int[] image = images[(cell - top) * cellBits + Integer.numberOfTrailingZeros(rest)];
        for (int row = 0; row < rows; row++) {
          mixed[top + row] ^= image[row];
        }
      }
    }
    return mixed;
  }
}
