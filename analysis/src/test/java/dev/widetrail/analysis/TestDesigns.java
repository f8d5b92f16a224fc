package dev.widetrail.analysis;

import dev.widetrail.analysis.internal.model.LayerRules;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Designs of any shape, on nibbles. */
final class TestDesigns {
  static final Sbox PRESENT = Sbox.of(12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2);

  private TestDesigns() {}

  /** A design with ShiftRows, whose first round keys do not depend on its number of rounds. */
  static Design of(Layer layer, int columns) {
    int rows = layer.order();
    return Design.builder("test")
        .layer(layer)
        .columns(columns)
        .sbox(PRESENT)
        .permutation(
            IntStream.range(0, rows * columns)
                .map(cell -> (cell + cell % rows * rows) % (rows * columns))
                .toArray())
        .rounds(4)
        .keySchedule(32, TestDesigns::roundKeys)
        .build();
  }

  private static int[][] roundKeys(Design design, byte[] key) {
    Random random = new Random(Arrays.hashCode(key));
    int[][] keys = new int[design.rounds() + 1][];
    Arrays.setAll(keys, unused -> random.ints(design.cells(), 0, 1 << design.cellBits()).toArray());
    return keys;
  }

  static Design random(Random random, int rows, int columns) {
    List<Integer> cells =
        Arrays.asList(IntStream.range(0, rows * columns).boxed().toArray(Integer[]::new));
    Collections.shuffle(cells, random);
    return of(randomLayer(random, rows), columns)
        .withPermutation(cells.stream().mapToInt(Integer::intValue).toArray());
  }

  /** An invertible layer over GF(2), GF(4) or GF(16), or on cells of 2 or 4 bits. */
  private static Layer randomLayer(Random random, int order) {
    int kind = random.nextInt(5);
    Field field = Field.binary(kind == 0 ? 0x13 : kind == 1 ? 0x7 : 0x3);
    int cellBits = kind < 3 ? 1 : 2 * (kind - 2);
    while (true) {
      int size = order * cellBits;
      Matrix matrix = Matrix.of(field, size, size, (i, j) -> random.nextInt((int) field.size()));
      if (matrix.isInvertible()) {
        return cellBits == 1 ? Layer.of(matrix) : Layer.of(matrix).withCellBits(cellBits);
      }
    }
  }

  static Model model(Design design, Propagation propagation) {
    return Model.of(
        design,
        LayerRules.of(design.layer(), design.cellBits(), Duration.ofMinutes(1))
            .get(propagation)
            .byMatrix()
            .orElseThrow());
  }

  static ActiveSboxes kind(TrailAnalysis analysis, Propagation propagation) {
    return propagation == Propagation.LINEAR ? analysis.linear() : analysis.differential();
  }
}
