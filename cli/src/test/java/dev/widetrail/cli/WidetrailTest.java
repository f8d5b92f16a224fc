package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
