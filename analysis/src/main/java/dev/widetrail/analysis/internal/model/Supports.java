package dev.widetrail.analysis.internal.model;

import dev.widetrail.analysis.Propagation;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import java.util.BitSet;

/**
 * Counts the columns of each input and output pattern, for a layer of order up to 8. The columns
 * that stay within a pair of patterns form a space whose size a rank gives; inclusion-exclusion
 * leaves those that fill the pair exactly.
 */
final class Supports {
  private final int order;
  private final int width;
  private final int partsOfCell;
  private final long[] bitRows;

  /** The rank of each submatrix, by its output cells and then its input cells. */
  private final int[][] ranks;

  Supports(Layer layer, int cellBits) {
    order = layer.order();
    width = layer.width();
    partsOfCell = cellBits / width;
    Matrix binary = layer.toBinary(width);
    bitRows = new long[order * width];
    for (int row = 0; row < bitRows.length; row++) {
      for (int column = 0; column < bitRows.length; column++) {
        bitRows[row] |= binary.get(row, column) << column;
      }
    }
    ranks = new int[1 << order][1 << order];
    for (int inputs = 1; inputs < 1 << order; inputs++) {
      long inputBits = 0;
      for (int cell = 0; cell < order; cell++) {
        inputBits |= ((inputs >> cell & 1) * ((1L << width) - 1)) << (cell * width);
      }
      fillRanks(inputs, inputBits, 0, new long[bitRows.length]);
    }
  }

  /** Adds each later output cell in turn to a basis of the rows of {@code outputs}. */
  private void fillRanks(int inputs, long inputBits, int outputs, long[] basis) {
    for (int cell = Integer.SIZE - Integer.numberOfLeadingZeros(outputs); cell < order; cell++) {
      int rank = ranks[outputs][inputs];
      for (int bit = 0; bit < width; bit++) {
        long row = bitRows[cell * width + bit] & inputBits;
        for (int i = 0; i < rank; i++) {
          row ^= (row & Long.lowestOneBit(basis[i])) == 0 ? 0 : basis[i];
        }
        if (row != 0) {
          basis[rank++] = row;
        }
      }
      ranks[outputs | 1 << cell][inputs] = rank;
      fillRanks(inputs, inputBits, outputs | 1 << cell, basis);
    }
  }

  Transitions transitions(Propagation propagation) {
    int all = (1 << order) - 1;
    // Counts are kept modulo 2^64. The exact ones are below that, so a zero is a true zero.
    long[] counts = new long[1 << (2 * order)];
    for (int pair = 0; pair < counts.length; pair++) {
      int input = pair >> order;
      int output = pair & all;
      int dimension =
          propagation == Propagation.DIFFERENTIAL
              ? Integer.bitCount(input) * width - ranks[all ^ output][input]
              : Integer.bitCount(output) * width - ranks[output][all ^ input];
      counts[pair] = dimension * partsOfCell == Long.SIZE ? 0 : 1L << (dimension * partsOfCell);
    }
    for (int cell = 1; cell < counts.length; cell <<= 1) {
      for (int pair = cell; pair < counts.length; pair = (pair + 1) | cell) {
        counts[pair] -= counts[pair ^ cell];
      }
    }
    BitSet table = new BitSet();
    for (int pair = 0; pair < counts.length; pair++) {
      table.set(pair, counts[pair] != 0);
    }
    return Transitions.of(order, table);
  }
}
