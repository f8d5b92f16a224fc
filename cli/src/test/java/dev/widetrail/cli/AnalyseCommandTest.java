package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyseCommandTest {
  private static final String SMALL =
      """
      format = 2
      name = "small"
      rounds = 6
      key-bits = 16
      state = { rows = 2, columns = 2, cell-bits = 4 }
      sbox = "c56b90ad3ef84712"
      permutation = [0, 3, 2, 1]
      layer = { field = "0x13", matrix = [[1, 4], [4, 1]] }
      round = ["state ^= key", "state{0} ^= r", "sbox", "permute", "mix"]
      """;

  @TempDir Path folder;

  private String file(String text) throws IOException {
    return Files.writeString(folder.resolve("design.toml"), text).toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "state{0} ^= r", | '' | no round constants
      [0, 3, 2, 1] | [0, 1, 2, 3] | keep some cells or columns apart
      c56b90ad3ef84712 | 013674528cf9beda | an S-box has a linear component
      """)
  void aPlantedWeaknessIsNamed(String sound, String weak, String words) throws IOException {
    assertThat(
            Run.of("analyse", file(SMALL.replace(sound, weak)), "--json")
                .json()
                .get("weakest")
                .get(0)
                .asText())
        .startsWith("Weakest point:")
        .contains(words);
  }

  @Test
  void everyFormOfOutputHasTheTableAndItsLimits() throws IOException {
    Path page = folder.resolve("page.html");
    Path tables = folder.resolve("tables.tex");
    Run run =
        Run.of(
            "analyze",
            file(SMALL.replace("small", "<b>&_")),
            "--html",
            page.toString(),
            "--latex",
            tables.toString());
    assertThat(run.status).as(run.err).isZero();
    assertThat(run.out.lines()).allMatch(line -> line.length() <= 100);
    assertThat(run.out).contains("Weakest point found:").doesNotContain("Weakest point: ");
    for (String text : List.of(run.out, Files.readString(page), Files.readString(tables))) {
      assertThat(text)
          .contains("impossible differential", "integral", "avalanche", "Not looked at")
          .doesNotContain("secure");
    }
    assertThat(page).content().contains("&lt;b&gt;&amp;_").doesNotContain("<b>&");
  }

  @Test
  void aDesignFileIsNotWrittenOver() throws IOException {
    String file = file(SMALL);
    Run.of("analyse", file, "--html", file).assertRefused("design.toml");
    assertThat(Path.of(file)).hasContent(SMALL);
  }

  /** The differentials are those of the literature. */
  @ParameterizedTest
  @CsvSource({
    "aes-128, 4, 256, 4",
    "midori-64, 6, 256, 6",
    "skinny-64-64, 12, 12, 11",
    "craft, 13, 12, 13",
    "led-like --layer midori, 7, 160, 7"
  })
  void theQuickPartsNeedLittleTime(String design, int impossible, int pairs, int zeroCorrelation) {
    JsonNode json = Run.line("analyse " + design + " --seconds 0.5 --json").json();
    assertThat(json.at("/impossible/rounds").intValue()).isEqualTo(impossible);
    assertThat(json.at("/impossible/pairs")).hasSize(pairs);
    assertThat(json.at("/zeroCorrelation/rounds").intValue()).isEqualTo(zeroCorrelation);
    assertThat(json.at("/invariants/factorDegrees")).isNotEmpty();
  }

  @Test
  void aScheduleOutsideTheModelIsNullWithItsReason() {
    JsonNode json = Run.line("analyse aes-128 --rounds 2 --seconds 0.5 --json").json();
    assertThat(json.get("relatedKey").isNull()).isTrue();
    assertThat(json.get("attacks"))
        .filteredOn(row -> row.get("attack").asText().equals("related-key"))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.get("rounds").isNull()).isTrue();
              assertThat(row.get("remark").asText()).contains("S-box");
            });
  }
}
