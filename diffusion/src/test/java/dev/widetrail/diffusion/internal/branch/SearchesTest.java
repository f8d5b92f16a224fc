package dev.widetrail.diffusion.internal.branch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.internal.Deadline;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paths for large matrices, where random sampling cannot cover for them. */
class SearchesTest {
  private final Random random = new Random(5);

  private Matrix randomMatrix(Field field, int order) {
    return Matrix.of(field, order, order, (i, j) -> random.nextInt((int) field.size()));
  }

  @ParameterizedTest
  @CsvSource({"0x13,3", "0x11b,5", "GF(251),5", "GF(3^3)/x^3+2x+1,3", "0x1002b,9", "GF(65521),9"})
  void theSieveAgreesWithTheWalk(String name, int order) {
    Set<Boolean> seen = new HashSet<>();
    for (int trial = 0; trial < 40; trial++) {
      Matrix matrix = randomMatrix(Field.parse(name), order);
      boolean mds =
          Codewords.find(Layer.of(matrix), new BranchQuestion(order, order, 1), Deadline.never())
              .isEmpty();
      assertThat(MinorSieve.isMds(matrix, Deadline.never())).as("%s", matrix).isEqualTo(mds);
      assertThat(MatrixClass.MDS.contains(matrix)).isEqualTo(mds);
      seen.add(mds);
    }
    assertThat(seen).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"GF(2),14,1", "GF(2),14,2", "GF(2),18,3", "GF(3),8,1", "0x7,7,1", "0x13,7,1"})
  void twoShallowSearchesAgreeWithADeepOne(String name, int size, int width) {
    for (int trial = 0; trial < 150; trial++) {
      Layer plain = Layer.of(randomMatrix(Field.parse(name), size));
      Layer layer = width > 1 ? plain.withCellBits(width) : plain;
      BranchSearch deep = new BranchSearch(layer, Deadline.never());
      deep.descend();
      BranchSearch shallow = new BranchSearch(layer, Deadline.never());
      while (shallow.isOpen()) {
        shallow.probe(shallow.bounds().least());
      }
      assertThat(shallow.bounds()).as("%s", layer).isEqualTo(deep.bounds());
    }
  }

  @Test
  void bitsInSeveralWordsAgreeWithTheWalkOverAnyField() {
    for (int trial = 0; trial < 10; trial++) {
      long[][] rows = randomMatrix(Field.GF2, 70).toArray();
      int cancelled = 60 + trial;
      for (int i = 0; i < 70; i++) {
        rows[i][69] = rows[i][trial] ^ rows[i][40] ^ (i == cancelled ? 1 : 0);
      }
      Matrix matrix = Matrix.of(Field.GF2, rows);
      for (int weight = 3; weight <= 4; weight++) {
        BranchQuestion query = new BranchQuestion(weight, 3, 1);
        boolean bits = Codewords.find(Layer.of(matrix), query, Deadline.never()).isPresent();
        assertThat(bits).isEqualTo(weight == 4);
        assertThat(
                Tasks.first(70, false, Deadline.never(), m -> new SchurWalk(matrix, query, m))
                    .isPresent())
            .isEqualTo(bits);
      }
    }
  }
}
