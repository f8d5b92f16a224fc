package dev.widetrail.analysis.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.internal.Deadline;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ValueCheckerTest {
  /** It is not its own inverse transpose, so masks and differences move differently. */
  private static final Chain CHAIN =
      Chain.of(
          Design.builder("test")
              .layer(Layers.named("led"))
              .columns(1)
              .sbox(Sbox.of(12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2))
              .permutation(0, 1, 2, 3)
              .rounds(2)
              .keySchedule(16, (design, key) -> new int[3][4])
              .build());

  private static boolean holds(Propagation kind, ValueTrail trail) {
    return new ValueChecker(CHAIN, kind, chance -> 1).holds(trail);
  }

  @ParameterizedTest
  @EnumSource(Propagation.class)
  void refusesWhatIsNoTrail(Propagation kind) {
    ValueTrail trail =
        new Matsui(CHAIN, kind, chance -> 1, 4).solve(2, Deadline.never()).lightest(2);
    List<ImmutableIntArray> in = trail.inputs();
    List<ImmutableIntArray> out = trail.outputs();
    List<ImmutableIntArray> nothing = List.of(ImmutableIntArray.of(0, 0, 0, 0));
    assertThat(holds(kind, new ValueTrail(0, in, out, 5))).isTrue();
    assertThat(holds(kind, new ValueTrail(0, in, out, 4))).as("wrong weight").isFalse();
    assertThat(holds(kind, new ValueTrail(0, nothing, nothing, 0))).as("empty").isFalse();
    assertThat(holds(kind, new ValueTrail(0, in, List.of(out.get(0), nothing.get(0)), 5)))
        .as("no way through the S-box")
        .isFalse();
    assertThat(holds(kind, new ValueTrail(0, Lists.reverse(in), Lists.reverse(out), 5)))
        .as("no way through the layer")
        .isFalse();
  }
}
