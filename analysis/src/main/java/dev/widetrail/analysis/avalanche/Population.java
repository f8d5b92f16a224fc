package dev.widetrail.analysis.avalanche;

import com.google.common.math.IntMath;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.StateMap;
import java.math.RoundingMode;

/**
 * Many states, packed into words so that a step of all takes milliseconds. Bit j of cell i is bit
 * {@code i * width + j}.
 */
final class Population {
  private final int cells;
  private final int width;
  private final int words;
  private final long[] states;

  /** States that are all zero. */
  Population(Design design, int size) {
    this.cells = design.cells();
    this.width = design.cellBits();
    this.words = IntMath.divide(design.blockBits(), Long.SIZE, RoundingMode.CEILING);
    this.states = new long[size * words];
  }

  /** Adds some cells to each of {@code count} states from {@code first} on. */
  void add(int first, int count, int[] values) {
    long[] packed = pack(values);
    for (int at = first * words; at < (first + count) * words; at++) {
      states[at] ^= packed[at % words];
    }
  }

  void flip(int state, int bit) {
    states[state * words + bit / Long.SIZE] ^= 1L << bit;
  }

  /** Every map is linear or works cell by cell, so what it makes of single cells settles it. */
  void apply(StateMap map) {
    long[] ofZero = pack(map.apply(new int[cells]));
    long[] changes = new long[(cells << width) * words];
    for (int entry = 0; entry < cells << width; entry++) {
      int[] single = new int[cells];
      single[entry >> width] = entry & ((1 << width) - 1);
      long[] image = pack(map.apply(single));
      for (int word = 0; word < words; word++) {
        changes[entry * words + word] = image[word] ^ ofZero[word];
      }
    }
    long[] next = new long[words];
    for (int at = 0; at < states.length; at += words) {
      System.arraycopy(ofZero, 0, next, 0, words);
      for (int bit = 0, row = 0; row < cells << width; bit += width, row += 1 << width) {
        int value = (int) (states[at + bit / Long.SIZE] >>> bit) & ((1 << width) - 1);
        for (int word = 0; word < words; word++) {
          next[word] ^= changes[(row + value) * words + word];
        }
      }
      System.arraycopy(next, 0, states, at, words);
    }
  }

  /** Adds one to the count of each bit in which two states differ. */
  void countDifferences(int one, int other, int[] counts) {
    for (int word = 0; word < words; word++) {
      for (long left = states[one * words + word] ^ states[other * words + word];
          left != 0;
          left &= left - 1) {
        counts[word * Long.SIZE + Long.numberOfTrailingZeros(left)]++;
      }
    }
  }

  private long[] pack(int[] values) {
    long[] packed = new long[words];
    for (int cell = 0; cell < cells; cell++) {
      packed[cell * width / Long.SIZE] |= (long) values[cell] << (cell * width);
    }
    return packed;
  }
}
