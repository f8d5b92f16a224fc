package dev.widetrail.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import dev.widetrail.benchmarks.internal.timing.Job;
import dev.widetrail.benchmarks.internal.timing.PairedBench;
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
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The plan and the statistics of a race, on benches with no clock. */
class RaceTest {
  private static final Comparison THREE =
      Comparison.of(
          Designs.ledLike(),
          LineUp.of(List.of(Layers.named("led"), Layers.named("midori"), Layers.named("joltik"))));

  /** Forks in which the load hits all layers alike, and the JIT each layer on its own. */
  private static final class Simulation implements Bench, PairedBench {
    final List<List<Job>> forks = new ArrayList<>();
    private final Random random;
    private final double jitter;
    private final Map<String, Double> speeds;

    Simulation(long seed, double jitter, Map<String, Double> speeds) {
      this.random = new Random(seed);
      this.jitter = jitter;
      this.speeds = speeds;
    }

    @Override
    public List<Fork> time(List<Job> jobs) {
      forks.add(jobs);
      double load = 500 + 500 * random.nextDouble();
      return jobs.stream()
          .map(job -> speeds.getOrDefault(job.design().map(d -> d.layer().name()).orElse(""), 1.0))
          .map(speed -> fork(load * speed * Math.exp(jitter * random.nextGaussian())))
          .toList();
    }

    @Override
    public Fork baseline() {
      throw new AssertionError("not paired");
    }

    @Override
    public Fork time(Design design, Engine engine, Direction direction) {
      throw new AssertionError("not paired");
    }
  }

  /** A user's own bench, which plays back each layer's figures. A negative one is unsteady. */
  private record Script(Map<String, List<Integer>> figures, List<String> calls) implements Bench {
    @Override
    public Fork baseline() {
      return fork(100);
    }

    @Override
    public Fork time(Design design, Engine engine, Direction direction) {
      String call = design.layer().name() + " " + engine + " " + direction;
      List<Integer> own = figures.get(design.layer().name());
      int turn = Math.min(own.size() - 1, Collections.frequency(calls, call));
      calls.add(call);
      return fork(own.get(turn));
    }
  }

  private static Script script(List<Integer> led, List<Integer> midori, List<Integer> joltik) {
    return new Script(Map.of("led", led, "midori", midori, "joltik", joltik), new ArrayList<>());
  }

  private static Fork fork(double figure) {
    double mean = Math.abs(figure);
    return new Fork(
        ImmutableList.of(mean - 1, mean + 1), figure > 0, new Machine("jvm", "cpu", 256));
  }

  private static Lead lead(List<Integer> led, List<Integer> midori, List<Integer> joltik) {
    return Race.run(THREE, script(led, midori, joltik), Progress.NONE).lead().orElseThrow();
  }

  private static List<Race> races(Map<String, Double> speeds) {
    Simulation bench = new Simulation(1, 0.01, speeds);
    return Stream.generate(() -> Race.run(THREE, bench, Progress.NONE)).limit(1000).toList();
  }

  @Test
  void equalLayersTieAndIntervalsCoverAsOftenAsTheyClaim() {
    List<Race> races = races(Map.of());
    Candidate second = THREE.candidates().get(1);

    assertThat(races.stream().filter(race -> race.fastest().size() < 3).count()).isBetween(1L, 20L);
    assertThat(
            races.stream()
                .map(race -> race.relative(second).orElseThrow())
                .filter(ratio -> ratio.low() > 1 || ratio.high() < 1)
                .count())
        .as("misses in 1000, of which 10 are due")
        .isBetween(3L, 20L);
  }

  @Test
  void aLeadOfFivePercentIsFoundThroughALoadThatHalvesSpeeds() {
    List<Race> races = races(Map.of("joltik", 1.05));
    Candidate joltik = THREE.candidates().get(2);

    assertThat(races).allMatch(race -> race.fastest().contains(joltik));
    assertThat(races.stream().filter(race -> race.lead().orElseThrow().significant()).count())
        .isGreaterThan(900);
  }

  @Test
  void fewerThanThreeForksShowNothing() {
    Race race = Race.run(THREE, 2, new Simulation(1, 0.001, Map.of("led", 2.0)), Progress.NONE);
    Ratio midori = race.relative(THREE.candidates().get(1)).orElseThrow();

    assertThat(race.fastest()).hasSize(3);
    assertThat(race.baseline().hasInterval()).isFalse();
    assertThat(midori.hasInterval()).isFalse();
    assertThat(midori.value()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void aLongLineUpIsTimedInGroupsThatShareItsFirstLayer() {
    List<Layer> layers =
        IntStream.range(0, 30).mapToObj(i -> Layers.named("led").withName("n" + i)).toList();
    Comparison comparison = Comparison.of(Designs.toy(), LineUp.of(layers));
    Simulation bench = new Simulation(1, 0.001, Map.of("n29", 1.2));
    Race race = Race.run(comparison, bench, Progress.NONE);

    assertThat(bench.forks).hasSize(3 * Race.DEFAULT_FORKS).allMatch(jobs -> jobs.size() <= 50);
    assertThat(race.fastest()).map(Candidate::name).containsExactly("n29");
    assertThat(race.relative(race.fastest().get(0)).orElseThrow().value())
        .isCloseTo(1.2, within(0.01));
  }

  @Test
  void aClearLeadIsSignificant() {
    Lead lead = lead(List.of(600, 610, 590, 600), List.of(500, 495, 505, 500), List.of(300));

    assertThat(lead.winner().name()).isEqualTo("led");
    assertThat(lead.significant()).isTrue();
    assertThat(lead.margin()).isCloseTo(0.2, within(1e-3));
    assertThat(lead.spread()).isCloseTo(0.04, within(1e-9));
  }

  @Test
  void aLeadWithinTheSpreadIsNot() {
    assertThat(lead(List.of(600, 440, 660, 600), List.of(500), List.of(300)).significant())
        .isFalse();
  }

  @Test
  void norOneThatAThirdLayerMayShare() {
    assertThat(lead(List.of(600), List.of(550), List.of(300, 700, 400, 650, 500)).significant())
        .isFalse();
  }

  @Test
  void norOneFromUnsteadyForks() {
    assertThat(lead(List.of(600, 600, -600), List.of(400), List.of(300)).significant()).isFalse();
  }

  @Test
  void gatesAreThoseOfTheWholeCipher() {
    Candidate midori = THREE.candidates().get(1);
    int sbox = Designs.ledLike().sbox(0).circuit().size();

    assertThat(midori.gatesPerByte()).hasValue((51 * (16 * sbox + 4 * 24) + 52 * 64) / 8.0);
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
    Race race = Race.run(comparison, script(List.of(1000), List.of(), List.of()), Progress.NONE);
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
