package dev.widetrail.framework;

import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Designs in which every part is random. */
final class RandomDesigns {
  private RandomDesigns() {}

  static Design.Builder builder(Random random, int rows, int columns, int cellBits, int sboxes) {
    Field field = Field.binary(cellBits == 8 ? 0x11b : 0x13);
    Matrix matrix =
        Stream.generate(() -> Matrix.of(field, rows, rows, (i, j) -> random.nextInt(1 << cellBits)))
            .filter(Matrix::isInvertible)
            .findFirst()
            .orElseThrow();
    return Design.builder("random")
        .layer(Layer.of(matrix))
        .columns(columns)
        .sboxes(
            Stream.generate(() -> Sbox.of(shuffled(random, 1 << cellBits))).limit(sboxes).toList())
        .permutation(shuffled(random, rows * columns))
        .rounds(3)
        .keySchedule(64, RandomDesigns::roundKeys);
  }

  private static int[][] roundKeys(Design design, byte[] key) {
    Random random = new Random(Arrays.hashCode(key));
    return Stream.generate(() -> random.ints(design.cells(), 0, 1 << design.cellBits()).toArray())
        .limit(design.rounds() + 1)
        .toArray(int[][]::new);
  }

  private static int[] shuffled(Random random, int size) {
    int[] values = IntStream.range(0, size).toArray();
    Collections.shuffle(Ints.asList(values), random);
    return values;
  }
}
