package dev.widetrail.framework.internal.table;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Design;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Where the cells of a state lie in machine words.
 *
 * @param offsets the lowest bit of each cell, counted through all words
 */
record WordLayout(int wordBits, int words, ImmutableList<Integer> offsets) {
  /** As the bytes of a block arrive. */
  static WordLayout ofBlock(Design design) {
    return of(design, design::bitOffset);
  }

  /** With no column split needlessly over two words, so that a lookup reaches one word. */
  static WordLayout ofColumns(Design design) {
    WordLayout block = ofBlock(design);
    if (block.words == 1) {
      return block;
    }
    int columnBits = design.rows() * design.cellBits();
    int columnsPerGroup = Math.max(1, block.wordBits / columnBits);
    int groupBits = (columnBits + block.wordBits - 1) / block.wordBits * block.wordBits;
    int cellsPerGroup = columnsPerGroup * design.rows();
    return of(
        design,
        cell -> cell / cellsPerGroup * groupBits + cell % cellsPerGroup * design.cellBits());
  }

  private static WordLayout of(Design design, IntUnaryOperator offset) {
    // 32-bit entries halve the tables, wherever they cost no further lookups.
    boolean narrow =
        design.blockBits() <= Integer.SIZE
            || (design.cellBits() == 8 && design.rows() <= 4 && design.blockBits() > Long.SIZE);
    int wordBits = narrow ? Integer.SIZE : Long.SIZE;
    ImmutableList<Integer> offsets =
        IntStream.range(0, design.cells()).map(offset).boxed().collect(toImmutableList());
    int highest = offsets.stream().mapToInt(Integer::intValue).max().orElseThrow();
    return new WordLayout(wordBits, highest / wordBits + 1, offsets);
  }

  /** The values as an {@code int[]} or a {@code long[]}, whichever holds these words. */
  Object toArray(long[] values) {
    return wordBits == Long.SIZE
        ? values
        : Arrays.stream(values).mapToInt(value -> (int) value).toArray();
  }

  long[] pack(int[] cells) {
    long[] packed = new long[words];
    for (int cell = 0; cell < cells.length; cell++) {
      int offset = offsets.get(cell);
      packed[offset / wordBits] |= (long) cells[cell] << (offset % wordBits);
    }
    return packed;
  }
}
