package dev.widetrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CircuitCommandTest {
  @Test
  void jsonHoldsAProgramForMixColumns() {
    JsonNode json = Run.line("circuit aes --seconds 60 --goal 116 --max-depth 3 --json").json();
    assertThat(json.get("naiveXors").asInt()).isEqualTo(152);
    assertThat(json.get("depth").asInt()).isEqualTo(3);
    assertThat(json.get("xors").asInt()).isEqualTo(json.get("gates").size()).isLessThan(117);
    assertThat(json.get("serial").isNull()).isTrue();
    // FIPS 197, appendix B: the first column of the first round.
    assertThat(evaluate(json, 0x305dbfd4)).isEqualTo(0xe5816604);
  }

  @Test
  void inverseUndoesMixColumns() {
    JsonNode json = Run.line("circuit aes --inverse --seconds 60 --goal 120 --json").json();
    assertThat(evaluate(json, 0xe5816604)).isEqualTo(0x305dbfd4);
  }

  @Test
  void widthMultipliesTheCost() {
    assertThat(Run.line("circuit midori --json").json().get("xors").asInt()).isEqualTo(6);
    assertThat(Run.line("circuit midori --width 8").out).contains("XOR gates    48 (naive: 64)");
  }

  @Test
  void aZeroRowHasNoSignal() {
    byte[] matrix = "field: GF(2)\n1 1\n0 0\n".getBytes(UTF_8);
    JsonNode json = Run.withInput(matrix, "circuit", "-", "--json", "--format", "c").json();
    assertThat(json.get("outputs").toString()).isEqualTo("[2,null]");
    assertThat(json.get("code").asText()).contains("void mix_stdin(", "y[1] = 0;");
  }

  @Test
  void anImpossibleDepthIsANo() {
    Run run = Run.line("circuit aes --max-depth 2");
    assertThat(run.status).isEqualTo(1);
    assertThat(run.out).isEmpty();
    assertThat(run.err).contains("--max-depth 3 or more");
  }

  @Test
  void refusesBadOptions() {
    Run.line("circuit aes --width 12").assertRefused("--width", "multiple of 8", "12");
    Run.line("circuit aes --width 512").assertRefused("1024", "2048");
    Run.line("circuit aes --max-depth -1").assertRefused("--max-depth", "-1");
    Run.line("circuit aes --goal -1").assertRefused("--goal", "-1");
    Run.line("circuit aes --threads 0").assertRefused("threads", "not 0");
    Run.line("circuit aes --seconds 0").assertRefused("--seconds");
    Run.line("circuit [[1,1],[1,1]] --field GF(2) --inverse").assertRefused("singular");
  }

  private static int evaluate(JsonNode circuit, int column) {
    List<Integer> signals = new ArrayList<>();
    for (int bit = 0; bit < circuit.get("inputs").asInt(); bit++) {
      signals.add((column >>> bit) & 1);
    }
    for (JsonNode gate : circuit.get("gates")) {
      signals.add(signals.get(gate.get(0).asInt()) ^ signals.get(gate.get(1).asInt()));
    }
    int result = 0;
    for (int bit = 0; bit < 32; bit++) {
      result |= signals.get(circuit.get("outputs").get(bit).asInt()) << bit;
    }
    return result;
  }
}
