package dev.widetrail.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** The plan and the statistics of a race, on a bench that plays back given figures. */
class RaceTest {
  private static final Comparison THREE =
      Comparison.of(
          Designs.ledLike(),
          LineUp.of(List.of(Layers.named("led"), Layers.named("midori"), Layers.named("joltik"))));

  /** A layer's figures are its screening and then its later forks; a negative one is unsteady. */
  private static final class Script implements Bench {
    final List<String> calls = new ArrayList<>();
    final Map<String, List<Integer>> figures;

    Script(List<Integer> led, List<Integer> midori, List<Integer> joltik) {
      figures = Map.of("led", led, "midori", midori, "joltik", joltik);
    }

    @Override
    public Fork baseline() {
      return fork(100);
    }

    @Override
    public Fork time(Design design, Engine engine, Direction direction) {
      String call = design.layer().name() + " " + design.rounds() + " " + engine + " " + direction;
      List<Integer> own = figures.get(design.layer().name());
      int turn = Math.min(own.size() - 1, Collections.frequency(calls, call));
      calls.add(call);
      return fork(
          engine == Engine.BITSLICED && direction == Direction.ENCRYPT ? own.get(turn) : 50);
    }
  }

  private static Fork fork(int figure) {
    double mean = Math.abs(figure);
    return new Fork(
        ImmutableList.of(mean - 1, mean + 1), figure > 0, new Machine("jvm", "cpu", 256));
  }

  private static Lead lead(List<Integer> led, List<Integer> midori, List<Integer> joltik) {
    return Race.run(THREE, new Script(led, midori, joltik), Progress.NONE).lead().orElseThrow();
  }

  @Test
  void timesTablesOncePerRoundCountAndTheLeadersInTurns() {
    Script script = new Script(List.of(900, 600), List.of(700), List.of(300));
    List<Integer> left = new ArrayList<>();
    Race race = Race.run(THREE, script, (done, total, next) -> left.add(total - done));
    assertThat(script.calls.stream().filter(call -> call.contains("TABLE ENCRYPT")))
        .containsExactly("led 32 TABLE ENCRYPT", "midori 51 TABLE ENCRYPT");
    assertThat(script.calls.subList(script.calls.size() - 6, script.calls.size()))
        .map(call -> call.substring(0, 3))
        .containsExactly("mid", "led", "led", "mid", "mid", "led");
    assertThat(left).last().isEqualTo(1);
    Speed led = race.throughput(THREE.candidates().get(0)).orElseThrow().bitsliced().encrypt();
    assertThat(led.mbPerSecond()).as("a lucky screening does not count").isEqualTo(600);
    assertThat(race.lead().orElseThrow().winner().name()).isEqualTo("midori");
  }

  @Test
  void aClearLeadIsSignificant() {
    Lead lead = lead(List.of(600, 600, 610, 590, 600), List.of(500, 495, 505, 500), List.of(300));
    assertThat(lead.significant()).isTrue();
    assertThat(lead.margin()).isCloseTo(0.2, within(1e-9));
    assertThat(lead.spread()).isCloseTo(0.04, within(1e-9));
  }

  @Test
  void aLeadWithinTheSpreadIsNot() {
    assertThat(lead(List.of(600, 540, 660, 600), List.of(500), List.of(300)).significant())
        .isFalse();
  }

  @Test
  void norIsATinyOne() {
    assertThat(lead(List.of(606), List.of(600), List.of(300)).significant()).isFalse();
  }

  @Test
  void norOneThatAThirdLayerMayShare() {
    assertThat(lead(List.of(600), List.of(599, 400), List.of(595)).significant()).isFalse();
  }

  @Test
  void norOneOverALayerThatWasFasterDecrypting() {
    assertThat(lead(List.of(48), List.of(40), List.of(10)).significant()).isFalse();
  }

  @Test
  void norOneFromUnsteadyForks() {
    assertThat(lead(List.of(600, 600, -600), List.of(400), List.of(300)).significant()).isFalse();
  }

  @Test
  void unsteadyForksAreFlaggedAndNotAveragedIn() {
    assertThat(Speed.of(List.of(fork(100), fork(-10))).mbPerSecond()).isEqualTo(100);
    assertThat(Speed.of(List.of(fork(-10))).steady()).isFalse();
  }

  @Test
  void theErrorIsStudentsInterval() {
    // The 99.5% point of t with two degrees of freedom is 9.925 in the tables.
    assertThat(Speed.of(List.of(fork(90), fork(100), fork(110))).error())
        .isCloseTo(9.925 * 10 / Math.sqrt(3), within(0.01));
  }

  @Test
  void aLayerThatNeverReachesTheTargetIsNotTimed() {
    Layer identity = Layer.of(Matrix.identity(Field.GF2, 4));
    Comparison comparison =
        Comparison.of(
            Designs.ledLike(),
            LineUp.of(List.of(identity, Layers.named("led"))),
            OptionalInt.of(1100),
            Duration.ofMinutes(1));
    Race race =
        Race.run(comparison, new Script(List.of(1000), List.of(), List.of()), Progress.NONE);
    assertThat(race.throughput(comparison.candidates().get(0))).isEmpty();
    assertThat(race.throughput(comparison.candidates().get(1))).isPresent();
    assertThat(race.lead()).isEmpty();
  }

  @Test
  void aBlockOfHalfBytesIsRefusedBeforeAnyFork() {
    Design odd = Designs.toy().withLayer(Layer.of(Matrix.identity(Field.GF2, 3)));
    assertThatThrownBy(() -> Measurement.of(odd)).hasMessageContaining("whole bytes");
  }
}
