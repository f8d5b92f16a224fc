package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.widetrail.analysis.related.Related;
import dev.widetrail.analysis.related.RelatedTrails;
import dev.widetrail.ciphers.DesignFile;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RelatedTrailsTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);

  private static int[] proved(RelatedTrails trails) {
    return IntStream.rangeClosed(1, trails.design().sboxLayers()).map(trails::proved).toArray();
  }

  /** The start of each row of the table by SKINNY's designers. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "skinny-64-64; 9; [0,0,1,2,3,6,10,13,16]",
        "skinny-64-128; 10; [0,0,0,0,1,2,3,6,9,12]",
        "skinny-64-192; 10; [0,0,0,0,0,0,1,2,3,6]"
      })
  void skinnyHasThePublishedBounds(String name, int rounds, String published) {
    RelatedTrails trails =
        RelatedTrails.of(Designs.named(name).withRounds(rounds), Related.KEY, MINUTE);
    assertThat(Arrays.toString(proved(trails)).replace(" ", "")).isEqualTo(published);
    for (int r = 1; r <= rounds; r++) {
      assertThat(trails.attained(r)).hasValue(trails.proved(r));
      assertThat(trails.byBranch(r)).isLessThanOrEqualTo(trails.proved(r));
    }
  }

  @Test
  void jsonIsShapedLikeTheSingleKeyFigures() {
    JsonNode json = Run.line("trails mantis-5 --rounds 6 --related tweak --json").json();
    assertThat(json.get("related").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(json.get("differential")::fieldNames);
    // The figure of MANTIS's designers for two rounds each way.
    assertThat(json.at("/related/byMatrix/5").asInt()).isEqualTo(6);
    assertThat(json.at("/related/trails/5").toString().replaceAll("[^1]", "")).hasSize(6);
    assertThat(json.at("/related/log2Bound/5").asDouble()).isEqualTo(-12);
    assertThat(json.get("relatedReason").isNull()).isTrue();
  }

  @Test
  void textDrawsATrailAndNamesAFreePass() {
    assertThat(Run.line("trails skinny-64-64 --rounds 6 --related both").out)
        .contains("under related keys and tweaks, 6 rounds, 6 active");
    assertThat(Run.line("trails prince --related key").out).contains("with no active S-box");
  }

  @ParameterizedTest
  @CsvSource({
    "aes-128, key, not linear",
    "gift-64, key, moves bits",
    "skinny-64-64, tweak, no tweak"
  })
  void aScheduleOutsideTheModelGetsNullAndAReason(String name, String input, String reason) {
    JsonNode json =
        Run.line("trails %s --rounds 4 --related %s --json".formatted(name, input)).json();
    assertThat(json.get("related").isNull()).isTrue();
    assertThat(json.get("relatedReason").asText()).contains(reason);
    assertThat(json.at("/differential/byMatrix/0").asInt()).isEqualTo(1);
  }

  @Test
  void withoutTimeNothingIsClaimed() {
    Design design = Designs.named("skinny-64-128");
    RelatedTrails noTime = RelatedTrails.of(design, Related.KEY, Duration.ZERO);
    Thread.currentThread().interrupt();
    RelatedTrails interrupted = RelatedTrails.of(design, Related.KEY, Duration.ofDays(1));
    assertThat(Thread.interrupted()).isTrue();
    for (RelatedTrails trails : List.of(noTime, interrupted)) {
      assertThat(proved(trails)).containsOnly(0);
      assertThat(trails.attained(design.sboxLayers())).isEmpty();
    }
  }

  @Test
  void randomDesignsAgreeWithBruteForce() {
    Random random = new Random(1);
    int figures = 0;
    int met = 0;
    for (int i = 0; i < 14; i++) {
      String file = randomFile(random, i % 4 == 3);
      Design design = DesignFile.parse(file).design();
      // Both at once take the brute force much longer.
      Related related = i % 7 == 0 ? Related.BOTH : i % 3 == 0 ? Related.TWEAK : Related.KEY;
      RelatedTrails trails = RelatedTrails.of(design, related, MINUTE);
      int[] least = new RelatedBruteForce(design).least(related);
      for (int r = 1; r <= design.sboxLayers(); r++) {
        assertThat(trails.proved(r))
            .as("%s, %s layers of%n%s", related, r, file)
            .isBetween(trails.byBranch(r), least[r]);
        figures += least[r] > 0 ? 1 : 0;
        met += least[r] > 0 && trails.attained(r).orElse(-1) == least[r] ? 1 : 0;
      }
    }
    // Patterns do not see that a lane's values must fit every round at once.
    assertThat(figures).isGreaterThan(30);
    assertThat(met).isGreaterThan(figures * 3 / 4);
  }

  /** Four nibbles, with a key and a tweak of two each. */
  private static String randomFile(Random random, boolean reflection) {
    int rows = random.nextBoolean() ? 2 : 4;
    List<Integer> cells = Arrays.asList(0, 1, 2, 3);
    Collections.shuffle(cells, random);
    String permutation = cells.toString();
    Collections.shuffle(cells, random);
    String add =
        "state{%s, %s} ^= K ^ T%s"
            .formatted(
                cells.get(0), cells.get(1), pick(random, "", "", " if r % 2 == 1", " if r != 2"));
    List<String> round = new ArrayList<>(List.of("permute", "mix", add));
    Collections.shuffle(round, random);
    round.add("K = " + pick(random, "K", "K{1, 0}", "K{1} || K{0} ^ K{1}", "K{1} || L(K{0})"));
    round.add("T = " + pick(random, "L(T)", "L(T{1, 0})", "L(L(T{1})) || T{0}"));
    return """
        format = 2
        rounds = 6
        key-bits = 8
        tweak-bits = 8
        state = { rows = %s, columns = %s, cell-bits = 4 }
        sbox = "present"
        sboxes.L.formula = "x[2..0] || x[3] ^ x[2]"
        permutation = %s
        layer = { field = "0x13", matrix = %s }
        start = ["K = key", "T = tweak", "state ^= K || T"]
        round = ["sbox", "%s"]
        %s
        """
        .formatted(
            rows,
            4 / rows,
            permutation,
            randomMatrix(random, rows),
            String.join("\", \"", round),
            reflection
                ? """
            middle = ["sbox", "mix", "sbox^-1"]
            backward = ["mix^-1", "%s", "permute^-1", "sbox^-1"]"""
                    .formatted(add)
                : "");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String randomMatrix(Random random, int order) {
    int bound = random.nextBoolean() ? 2 : 16;
    while (true) {
      int[][] rows = new int[order][];
      Arrays.setAll(rows, unused -> random.ints(order, 0, bound).toArray());
      if (Matrix.of(Field.binary(0x13), order, order, (i, j) -> rows[i][j]).isInvertible()) {
        return Arrays.deepToString(rows);
      }
    }
  }
}
