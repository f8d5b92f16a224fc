package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrailsCommandTest {
  @Test
  void jsonHasATrailForEveryFigure() {
    JsonNode json = Run.line("trails led-like --layer midori --rounds 5 --json").json();
    JsonNode linear = json.get("linear");
    assertThat(linear.get("byBranch")).hasToString("[1,4,7,16,17]");
    assertThat(linear.get("byMatrix"))
        .hasToString("[1,4,7,16,18]")
        .isEqualTo(linear.get("attained"));
    assertThat(linear.at("/trails/4").toString().replaceAll("[^1]", "")).hasSize(18);
    assertThat(linear.at("/branchTrails/4").toString().replaceAll("[^1]", "")).hasSize(17);
    assertThat(linear.at("/log2Bound/4").asDouble()).isEqualTo(-36);
    assertThat(json.get("thresholdRounds").asInt()).isEqualTo(8);
    assertThat(json.get("thresholdRoundsCertainty").asText()).isEqualTo("exact");
  }

  @Test
  void textDrawsTheTrailsAskedFor() {
    String out = Run.line("trails aes-128 --draw 4,10").out;
    assertThat(out)
        .contains("2^-150", "after 4 rounds", "4 rounds, 25 active", "10 rounds, 55 active");
    assertThat(
            out.lines()
                .filter(line -> line.matches("[#. ]+"))
                .mapToLong(TrailsCommandTest::marks)
                .sum())
        .isEqualTo(25 + 55);
    assertThat(out.lines()).allMatch(line -> line.length() <= 100);
  }

  private static long marks(String line) {
    return line.chars().filter(c -> c == '#').count();
  }

  @Test
  void anOpenFigureIsShownAsARange() {
    String out = Run.line("trails rijndael-256-256 --rounds 6 --seconds 0.001").out;
    assertThat(out).containsPattern("30\\.\\.\\d+").contains("is not closed", "fewer may do");
  }

  @Test
  void theToyIsMeasured() {
    JsonNode last =
        Run.line("trails toy --rounds 4 --keys 32 --json").json().at("/experiment/byRounds/3");
    assertThat(last.get("trailProbability").asDouble()).isEqualTo(0x1p-20);
    assertThat(last.get("bound").asDouble()).isEqualTo(0x1p-20);
    assertThat(last.get("measuredProbability").asDouble()).isBetween(0x1p-18, 0x1p-14);
  }

  @Test
  void exportsTheModel(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("model.lp");
    assertThat(Run.of("trails", "aes-128", "--rounds", "2", "--lp", file.toString()).status)
        .isZero();
    assertThat(Files.readString(file))
        .isEqualTo(Run.line("trails aes-128 --rounds 2 --lp -").out)
        .contains("Minimize", "- 5 a1_3 >= 0", "Binary")
        .endsWith("End\n");
  }

  @Test
  void refusesBadOptions() {
    Run.line("trails aes-128 --draw 11").assertRefused("1 to 10", "'11'");
    Run.line("trails aes-128 --seconds 0").assertRefused("--seconds");
    Run.line("trails toy --keys 0").assertRefused("--keys");
    Run.line("trails toy --propagation linear").assertRefused("--lp");
    Run.line("trails toy --lp - --json").assertRefused("standard output");
  }

  /** The weights are those of Kim, Hong, Sung and Hong, ToSC 2022(2). */
  @ParameterizedTest
  @CsvSource({
    "present-80, 14, differential, 2 4 8 12 20 24 28 32 36 41 46 52 56 62",
    "present-80, 8, linear, 2 4 8 12 16 20 24 28",
    "gift-64, 7, differential, 1.415 3.415 7 11.415 17 22.415 28.415",
    "gift-64, 7, linear, 2 4 6 10 14 20 26",
    "skinny-64-64, 7, differential, 2 4 10 16 24 32 52",
    "led-64, 3, differential, 2 10 18",
    "led-64, 3, linear, 2 10 18"
  })
  void provesThePublishedWeights(String name, int rounds, String kind, String weights) {
    JsonNode json =
        Run.line("trails %s --rounds %s --values --json".formatted(name, rounds)).json().get(kind);
    assertThat(json.get("weightBound"))
        .isEqualTo(json.get("weightAttained"))
        .map(weight -> Math.round(1000 * weight.asDouble()) / 1000.0)
        .isEqualTo(Stream.of(weights.split(" ", -1)).map(Double::valueOf).toList());
    assertThat(json.get("valueTrails").get(rounds - 1).get("outputs")).hasSize(rounds);
  }

  @Test
  void textShowsWeightsAndValues() {
    assertThat(Run.line("trails present-80 --rounds 5 --values").out)
        .containsPattern("(?m)^ +5 +20 +16$")
        .containsPattern("(?m)^ +5  [0-9a-f]{16}  [0-9a-f]{16}$")
        .contains("Best differential trail, 5 rounds, weight 20");
    assertThat(Run.line("trails gift-128 --rounds 12 --values --seconds 0.001").out)
        .containsPattern("(?m)^ +12 +16\\.98\\.\\.\\d")
        .contains("Lightest linear trail found");
    Run.line("trails toy --values --lp -").assertRefused("--values");
  }
}
