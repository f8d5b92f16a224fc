package dev.widetrail.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableList;
import dev.widetrail.benchmarks.Bench;
import dev.widetrail.benchmarks.Comparison;
import dev.widetrail.benchmarks.Direction;
import dev.widetrail.benchmarks.Fork;
import dev.widetrail.benchmarks.LineUp;
import dev.widetrail.benchmarks.Machine;
import dev.widetrail.benchmarks.Progress;
import dev.widetrail.benchmarks.Race;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VerdictTest {
  private static Results untimed(int target, Layer... layers) {
    Comparison comparison =
        Comparison.of(
            Designs.ledLike(),
            LineUp.of(List.of(layers)),
            OptionalInt.of(target),
            Duration.ofMinutes(1));
    return new Results(comparison, Optional.empty(), "");
  }

  private static Results timed(int forks, Map<String, Double> speeds, String... layers) {
    Random random = new Random(1);
    Bench bench =
        new Bench() {
          @Override
          public Fork baseline() {
            return fork(100);
          }

          @Override
          public Fork time(Design design, Engine engine, Direction direction) {
            return fork(speeds.getOrDefault(design.layer().name(), 500.0) + random.nextGaussian());
          }
        };
    Results results = untimed(200, Stream.of(layers).map(Layers::named).toArray(Layer[]::new));
    return results.with(Race.run(results.comparison(), forks, bench, Progress.NONE));
  }

  private static Fork fork(double mean) {
    return new Fork(ImmutableList.of(mean - 1, mean + 1), true, new Machine("jvm", "cpu", 256));
  }

  private static String text(Results results) {
    return String.join(" ", Verdict.of(results));
  }

  @Test
  void aWinnerIsNamedWithItsPriceAndThoseBehindIt() {
    assertThat(text(timed(6, Map.of("midori", 625.0), "led", "midori")))
        .startsWith("Fastest: midori. It needs 51 rounds")
        .contains(
            "the NMDS layer is faster",
            "impossible differentials (7 rounds against 4 for led)",
            "its own inverse")
        .containsPattern("slower: led, (19|20)\\.\\d% behind midori");
  }

  @Test
  void aTieHasABound() {
    assertThat(text(timed(6, Map.of(), "led", "joltik")))
        .containsPattern("No layer of these 2 is more than 0\\.\\d% faster than another")
        .contains("no answer, since no layer here is proved both to be NMDS")
        .doesNotContain("slower");
  }

  @Test
  void twoForksGiveNoIntervalAndSayWhy() {
    Results results = timed(2, Map.of("midori", 900.0), "led", "midori");

    assertThat(text(results))
        .contains("speed cannot decide", "with no interval")
        .doesNotContain("±", "slower");
    assertThat(ComparisonText.afterTiming(results)).doesNotContainPattern("\\d±");
    JsonNode json = ComparisonJson.of(results);
    assertThat(json.at("/baseline/error").isNumber()).isTrue();
    assertThat(json.at("/layers/1/relative/errorCovers").asText()).isEqualTo("samples");
  }

  @Test
  void oneLayerWinsNothing() {
    assertThat(text(timed(3, Map.of(), "midori")))
        .startsWith("Only midori was timed")
        .doesNotContain("Fastest", "rival");
  }

  @Test
  void withoutTimingItRestsOnGates() {
    assertThat(text(untimed(200, Layers.named("midori"), Layers.named("led"))))
        .startsWith("By gates alone, with no timing: led needs the fewest")
        .contains("more gates than the best MDS layer, led")
        .doesNotContain("speed", "faster");
  }

  @Test
  void aLayerThatNeverDiffusesHasNoLongestDistinguisher() {
    Layer identity = Layer.of(Matrix.identity(Field.GF2, 4)).withName("identity");
    Results results = untimed(20, identity, Layers.named("led"));

    assertThat(ComparisonJson.of(results).at("/layers/0/impossibleRounds").isNull()).isTrue();
    assertThat(ComparisonText.untimed(results)).contains("there is no longest");
    assertThat(text(untimed(2000, identity))).startsWith("No layer is proved to reach the target");
  }
}
