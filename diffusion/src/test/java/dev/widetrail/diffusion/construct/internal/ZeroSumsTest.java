package dev.widetrail.diffusion.construct.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Field;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ZeroSumsTest {
  private final Random random = new Random(3);

  @ParameterizedTest
  @MethodSource("dev.widetrail.diffusion.construct.ConstructionTest#fields")
  void theTableOfSumsAgreesWithTryingEverySubset(Field field) {
    Draws draws = new Draws(field, 3);
    for (int trial = 0; trial < 100; trial++) {
      int n = 2 + random.nextInt(4);
      long[] values = draws.points(2 * n - trial % 2);
      if (trial % 3 == 0) {
        // Values close together are what the shortcut by digits sees.
        Arrays.setAll(values, i -> i == 0 ? values[0] : field.add(values[0], i));
      }
      boolean exists = false;
      for (int[] subset : Points.subsets(values.length, n)) {
        exists |= sum(field, values, subset) == 0;
      }
      Dependence finding = ZeroSums.find(field, values, n, Deadline.never());
      assertThat(finding.settled()).isTrue();
      assertThat(finding.subset().isPresent()).isEqualTo(exists);
      finding.subset().ifPresent(s -> assertThat(Ints.asList(s)).hasSize(n));
      finding.subset().ifPresent(s -> assertThat(sum(field, values, s)).isZero());
    }
  }

  private static long sum(Field field, long[] values, int[] subset) {
    return Arrays.stream(subset).mapToLong(i -> values[i]).reduce(0, field::add);
  }
}
