package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WidetrailTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "compare",
        "construct",
        "classify",
        "trails",
        "sbox",
        "circuit",
        "search",
        "encrypt",
        "decrypt",
        "vectors",
        "bench",
        "show",
        "list",
        "completion"
      })
  void everyCommandHasHelpWithAnExample(String command) {
    Run run = Run.of(command, "--help");
    assertThat(run.status).isZero();
    assertThat(run.out.substring(run.out.indexOf("Examples:"))).contains("widetrail " + command);
    assertThat(run.out.lines()).allMatch(line -> line.length() <= 100 && !line.contains("\u001b"));
    assertThat(Run.of("--help").out).contains("  " + command + " ");
    assertThat(Run.of("completion").out).contains("_picocli_widetrail_" + command);
  }

  @Test
  void aMistypedCommandGetsASuggestion() {
    Run.line("comapre --no-bench").assertRefused("no command 'comapre'", "did you mean 'compare'");
  }

  @Test
  void helpIsAlsoAWord() {
    assertThat(Run.of("help").out).contains("Commands:");
    assertThat(Run.line("help show").out).startsWith("Usage: widetrail show");
    assertThat(Run.line("help --help").out).contains("Commands:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --json list                           | '--json' goes after the command's name
          show toy --rounds 1.5                 | --rounds takes a whole number below 2^31, not '1.5'
          trails toy --seconds 0,5              | --seconds takes a number such as 10 or 0.5, not '0,5'
          encrypt toy --key 0000 --mode cbc     | --mode takes one of ecb, ctr, not 'cbc'
          compare aes-like --no-bench           | aes-like is a design, but a layer is wanted
          show circ(2,3,1,1)                    | give it as the layer of a design
          """)
  void aUsualMistakeIsNamed(String line, String message) {
    Run.line(line).assertRefused(message);
  }

  @Test
  void aDesignsPermutationIsNotTakenForAMatrix(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mine.toml"), "base = 'toy'\npermutation = [1, 2, 3, 0]\n");
    Run.of("classify", file.toString(), "--field", "0x13")
        .assertRefused("mine.toml: this is a design");
    Run.withInput(Files.readAllBytes(file), "classify", "-", "--field", "0x13")
        .assertRefused("this is a design");
  }

  @Test
  void noCommandGetsTheUsage() {
    Run.of().assertRefused("Usage: widetrail");
  }

  @Test
  void theVersion() {
    assertThat(Run.of("--version").out).startsWith("widetrail ");
  }

  @Test
  void numbersAreTheSameInAnyLocale() {
    String plain = Run.line("compare led --design toy --no-bench").out;
    Locale.setDefault(Locale.forLanguageTag("ar-EG"));
    assertThat(Run.line("compare led --design toy --no-bench").out)
        .isEqualTo(plain)
        .contains("Target: 20");
  }
}
