package dev.widetrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.widetrail.ciphers.Designs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code show}, {@code list} and {@code vectors}. */
class DesignCommandsTest {
  @Test
  void showGivesTheSizes() {
    JsonNode json = Run.line("show aes-like --layer whirlpool --rounds 12 --json").json();
    assertThat(
            Stream.of("blockBits", "keyBits", "rounds", "cellBits", "rows", "columns")
                .map(key -> json.get(key).intValue()))
        .containsExactly(512, 512, 12, 8, 8, 8);
  }

  @Test
  void showDrawsThePermutation() {
    assertThat(Run.line("show skinny-64-64").out)
        .contains("along the rows", "|  1  5  9 13 |   ->   | 13  1  5  9 |", "c 6 9 0 1 a");
  }

  @Test
  void aBlockThatIsNotWholeBytesIsShownButNotRun() {
    String design = " led-like --layer circ(2,1,1) --field 0x13";
    assertThat(Run.line("show" + design).out).contains("36 bits", "not run");
    Run.line("vectors" + design).assertRefused("whole bytes");
  }

  @Test
  void listGivesEveryName() {
    assertThat(Run.of("list").out).contains(Designs.names()).contains("whirlpool", "present");
    assertThat(Run.line("list --json").json().get("designs").findValuesAsText("name"))
        .isEqualTo(Designs.names());
  }

  @Test
  void vectorsChecksItsOwnFileAndNoticesAChange() {
    String file = Run.line("vectors led-64 --count 3 --steps").out;
    String[] check = {"vectors", "led-64", "--check", "-", "--json"};
    assertThat(Run.withInput(file.getBytes(UTF_8), check).json().get("passed").intValue())
        .isEqualTo(6);
    byte[] changed = file.replaceFirst("39c2401003a0c798", "39c2401003a0c799").getBytes(UTF_8);
    Run run = Run.withInput(changed, check);
    assertThat(run.status).isOne();
    assertThat(run.out).containsPattern("\"passed\" ?: 5,").containsPattern("\"failed\" ?: 1,");
    assertThat(run.err).contains("1 of 6", "line 6");
  }

  @Test
  void vectorsFollowsAGivenKey() {
    JsonNode vector =
        Run.line("vectors led-64 --key 0123456789abcdef --hex 0123456789abcdef --steps --json")
            .json()
            .at("/vectors/0");
    assertThat(vector.get("ciphertext").asText()).isEqualTo("a003551e3893fc58");
    assertThat(vector.get("steps").findValuesAsText("value")).endsWith("a003551e3893fc58");
  }

  @Test
  void vectorsRefusesWhatItCannotDo() {
    Run.line("vectors toy --count 0").assertRefused("count (0)");
    Run.line("vectors toy --count 5000 --steps").assertRefused("2500 at most");
    Run.line("vectors toy --key 0000").assertRefused("--hex");
    Run.line("vectors toy --check gone.rsp").assertRefused("no file gone.rsp");
    Run.line("vectors toy --check - --count 2").assertRefused("--count");
    Run.line("vectors toy --check -").assertRefused("no vectors");
  }

  @Test
  void aTweakReachesEveryCommand() {
    String key = " --key 92f09952c625e3e9d7a060f714c0292b --tweak ba912e6f1055fed2 --hex ";

    assertThat(Run.line("encrypt mantis-5" + key + "3b5c77a4921f9718").out)
        .isEqualTo("d6522035c1c0c6c1\n");
    assertThat(Run.line("decrypt mantis-5" + key + "d6522035c1c0c6c1").out)
        .isEqualTo("3b5c77a4921f9718\n");
    assertThat(Run.line("vectors mantis-5 --steps" + key + "3b5c77a4921f9718").out)
        .contains(
            "TWEAK = ba912e6f1055fed2", "c49da06e50afa308", "af864f63c4aa2f70", "dc1ff73132e37f49");
    assertThat(Run.line("show mantis-5 --json").json().get("tweakBits").asInt()).isEqualTo(64);
    Run.line("encrypt prince" + key + "00").assertRefused("takes no --tweak");
  }

  @Test
  void aFilesOwnVectorsAreChecked(@TempDir Path folder) throws IOException {
    String vector =
        "[[vectors]]\nkey = '00000000000000000000'\nplaintext = '0000000000000000'\nciphertext = '5579c1387b228445'";
    String text = Run.line("show present-80 --file").out + vector;
    String right = Files.writeString(folder.resolve("right.toml"), text).toString();
    String wrong =
        Files.writeString(folder.resolve("wrong.toml"), text.replace("<<< 61", "<<< 60"))
            .toString();

    assertThat(Run.of("vectors", right, "--json", "--check").json().get("passed").asInt())
        .isEqualTo(1);
    assertThat(Run.of("vectors", wrong, "--check").status).isEqualTo(1);
    assertThat(Run.of("vectors", wrong).status).isEqualTo(1);
    assertThat(Run.of("vectors", right, "--steps").out)
        .contains("80ff00ffff008000", "6dab31744f41d700");
  }
}
