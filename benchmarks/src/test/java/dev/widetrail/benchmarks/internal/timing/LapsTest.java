package dev.widetrail.benchmarks.internal.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.math.Stats;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LapsTest {
  @Test
  void slowSpellsAndInterruptedTurnsMoveNeitherRatioNorLevel() {
    Random random = new Random(1);
    double[] truth = {1000, 1020, 700, 990};
    List<List<Double>> speeds = Stream.<List<Double>>generate(ArrayList::new).limit(4).toList();
    for (int lap = 0; lap < 200; lap++) {
      double load = random.nextBoolean() ? 1 : 0.5 + 0.4 * random.nextDouble();
      for (int job = 0; job < truth.length; job++) {
        speeds.get(job).add(truth[job] * load * (random.nextInt(20) == 0 ? 0.1 : 1));
      }
    }

    List<ImmutableList<Double>> samples = Laps.samples(speeds);

    for (int job = 0; job < truth.length; job++) {
      assertThat(samples.get(job)).hasSize(Laps.SAMPLES);
      assertThat(Stats.meanOf(samples.get(job))).isCloseTo(truth[job], within(2.0));
    }
  }
}
