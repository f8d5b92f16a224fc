package dev.widetrail.framework.internal.table;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.framework.internal.engine.Step;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A step as lookups, from one layout to another.
 *
 * @param lookups for each output word, the lookups whose XOR it is
 */
record Stage(WordLayout from, WordLayout to, ImmutableList<ImmutableList<Stage.Lookup>> lookups) {
  /** The entry of {@code table} at the byte that starts at bit {@code shift} of an input word. */
  record Lookup(int word, int shift, ImmutableLongArray table) {}

  static Stage of(Step step, int cellBits, WordLayout from, WordLayout to) {
    var lookups =
        IntStream.range(0, to.words()).mapToObj(word -> ImmutableList.<Lookup>builder()).toList();
    for (int bit = 0; bit < from.words() * from.wordBits(); bit += 8) {
      long[][] tables = tablesOfByte(step, cellBits, from, to, bit);
      for (int word = 0; word < to.words(); word++) {
        if (Arrays.stream(tables[word]).anyMatch(entry -> entry != 0)) {
          ImmutableLongArray table = ImmutableLongArray.copyOf(tables[word]);
          lookups.get(word).add(new Lookup(bit / from.wordBits(), bit % from.wordBits(), table));
        }
      }
    }
    return new Stage(
        from,
        to,
        ImmutableList.copyOf(lookups.stream().map(ImmutableList.Builder::build).toList()));
  }

  int size() {
    return lookups.stream().mapToInt(ImmutableList::size).sum();
  }

  /** What each value of the byte at {@code bit} adds to each output word. */
  private static long[][] tablesOfByte(
      Step step, int cellBits, WordLayout from, WordLayout to, int bit) {
    long[][] tables = new long[to.words()][256];
    int cells = step.sources().size();
    for (int cell = 0; cell < cells; cell++) {
      int shift = from.offsets().get(step.sources().get(cell)) - bit;
      if (shift < 0 || shift >= 8) {
        continue;
      }
      long[][] images = images(step, cellBits, to, cell);
      for (int value = 0; value < 256; value++) {
        long[] image = images[step.substitute(cell, (value >>> shift) & (images.length - 1))];
        for (int word = 0; word < image.length; word++) {
          tables[word][value] ^= image[word];
        }
      }
    }
    return tables;
  }

  /** The mixed state for each value of one cell, built from its single bits by linearity. */
  private static long[][] images(Step step, int cellBits, WordLayout to, int cell) {
    long[][] images = new long[1 << cellBits][to.words()];
    for (int value = 1; value < images.length; value++) {
      int low = Integer.lowestOneBit(value);
      if (value == low) {
        int[] state = new int[step.sources().size()];
        state[cell] = value;
        images[value] = to.pack(step.diffuse(state));
      } else {
        for (int word = 0; word < to.words(); word++) {
          images[value][word] = images[low][word] ^ images[value - low][word];
        }
      }
    }
    return images;
  }
}
