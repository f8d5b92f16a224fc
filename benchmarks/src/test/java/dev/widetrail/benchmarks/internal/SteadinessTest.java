package dev.widetrail.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SteadinessTest {
  private static final List<Double> LEVEL = Collections.nCopies(10, 100.0);

  private final Steadiness steadiness = new Steadiness();

  private static ForkNotes notes(int vectorBits, boolean settled, double pace) {
    return new ForkNotes(65536, vectorBits, settled, pace);
  }

  @Test
  void aLongBurstOfNoiseLeavesTheSamplesAlone() {
    List<Double> iterations =
        IntStream.range(0, 120).mapToObj(i -> i >= 40 && i < 50 ? 100.0 : 60.0).toList();
    assertThat(Steadiness.samples(iterations)).isEqualTo(LEVEL);
  }

  @Test
  void aForkWithTooFewQuietMomentsIsUnsteady() {
    List<Double> iterations = IntStream.range(0, 120).mapToObj(i -> i < 5 ? 100.0 : 60.0).toList();
    assertThat(steadiness.judge(Steadiness.samples(iterations), notes(512, true, 1))).isFalse();
  }

  @Test
  void soIsOneThatNeverSettled() {
    assertThat(steadiness.judge(LEVEL, notes(512, false, 1))).isFalse();
  }

  @Test
  void soIsOneThatSharedItsCoreThroughout() {
    assertThat(steadiness.judge(LEVEL, notes(512, true, 1))).isTrue();
    assertThat(steadiness.judge(LEVEL, notes(512, true, 0.7))).isFalse();
    assertThat(steadiness.judge(LEVEL, notes(512, true, 0.98))).isTrue();
    assertThat(steadiness.judge(LEVEL, notes(64, true, 0.7))).as("another clock").isTrue();
  }
}
