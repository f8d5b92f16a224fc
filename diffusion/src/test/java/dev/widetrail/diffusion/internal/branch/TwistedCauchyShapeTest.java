package dev.widetrail.diffusion.internal.branch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwistedCauchyShapeTest {
  private static final Meter UNLIMITED = new Meter(() -> false);

  private final Random random = new Random(11);

  /** V(x)^-1·V(y) without the exponent n - 1, scaled, on random points. */
  private Matrix skipped(Field field, int n) {
    long[] points = random.longs(0, field.size()).distinct().limit(2L * n).toArray();
    long[] scales = random.longs(2L * n, 1, field.size()).toArray();
    Matrix.Entries power =
        (t, j) -> field.multiply(scales[j], field.power(points[j], t == n - 1 ? n : t));
    Matrix left = Matrix.of(field, n, n, power);
    return left.isInvertible()
        ? left.inverse().times(Matrix.of(field, n, n, (t, j) -> power.at(t, n + j)))
        : skipped(field, n);
  }

  @Test
  void theClassAgreesWithTheMinors() {
    Set<MatrixClass> seen = EnumSet.noneOf(MatrixClass.class);
    for (int trial = 0; trial < 12; trial++) {
      Matrix matrix = skipped(Field.parse(trial % 2 == 0 ? "GF(12289)" : "0x201b"), 8);
      boolean dependent =
          TwistedCauchyShape.of(matrix, UNLIMITED).orElseThrow().dependentColumns().isPresent();
      MatrixClass claimed = dependent ? MatrixClass.NMDS : MatrixClass.MDS;
      assertThat(claimed.contains(matrix)).isTrue();
      seen.add(claimed);
    }
    assertThat(seen).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x11b", "GF(257)", "GF(3^5)/x^5+2x+1"})
  void largeOrdersAreSettledAndOneChangedEntryIsSeen(String name) {
    Field field = Field.parse(name);
    for (int trial = 0; trial < 5; trial++) {
      Matrix matrix = skipped(field, 32);
      assertThat(Classification.of(Layer.of(matrix), Duration.ofSeconds(30)).matrixClass())
          .contains(MatrixClass.NMDS);
      long[][] rows = matrix.toArray();
      rows[31 - trial][20] = field.add(rows[31 - trial][20], 1);
      assertThat(TwistedCauchyShape.of(Matrix.of(field, rows), UNLIMITED)).isEmpty();
    }
  }
}
