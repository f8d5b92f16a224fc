package dev.widetrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifyCommandTest {
  @Test
  void jsonHasEveryKey() {
    JsonNode json = Run.line("classify midori --weights --json").json();
    assertThat(json.get("field").asText()).isEqualTo("GF(2)");
    assertThat(json.get("order").asInt()).isEqualTo(4);
    assertThat(json.get("class").asText()).isEqualTo("NMDS");
    assertThat(json.get("differentialBranch").asInt()).isEqualTo(4);
    assertThat(json.get("linearBranch").asInt()).isEqualTo(4);
    assertThat(json.get("invertible").asBoolean()).isTrue();
    assertThat(json.get("involutory").asBoolean()).isTrue();
    assertThat(json.get("witness")).hasToString("{\"input\":[1,0,0,0],\"output\":[0,1,1,1]}");
    assertThat(json.get("hammingWeights")).hasToString("[4,6,7,8]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--format=hex", "--format=powers", "--format=latex"})
  void theOutputIsAMatrixFileThatKeepsTheSerialForm(String form) {
    Run first = Run.line("classify companion(4,1,2,2) --field 0x13 --power 4 " + form);
    JsonNode again = Run.withInput(first.bytes, "classify", "-", "--json").json();
    assertThat(again.get("matrix")).isEqualTo(Run.line("classify led --json").json().get("matrix"));
    assertThat(again.at("/recursion/steps").asInt()).isEqualTo(4);
  }

  @Test
  void elementsAreUnsigned() {
    JsonNode json = Run.line("classify circ(-1,2) --field GF(18446744069414584321) --json").json();
    assertThat(json.at("/matrix/0/0").asText()).isEqualTo("18446744069414584320");
  }

  @Test
  void whatIsNotProvedInTimeIsNull() {
    String row =
        new Random(1).ints(40, 1, 256).mapToObj(Integer::toString).collect(Collectors.joining(","));
    String line = "classify circ(" + row + ") --field 0x11b --seconds 0.05";
    JsonNode json = Run.line(line + " --json").json();
    assertThat(json.get("differentialBranch").isNull()).isTrue();
    assertThat(json.get("witness").isNull()).isTrue();
    assertThat(json.at("/differentialBounds/least").asInt())
        .isLessThan(json.at("/differentialBounds/most").asInt());
    assertThat(Run.line(line).out).contains("not settled in the time allowed");
  }

  @Test
  void aFieldThatDoesNotApplyIsPointedOut() {
    assertThat(Run.line("classify aes --field 0x13").err).contains("own field, GF(2^8)/0x11b");
  }

  @Test
  void badInputIsRefused() {
    Run.withInput("1 2\n3".getBytes(UTF_8), "classify", "-", "--field", "0x13")
        .assertRefused("line 2");
    Run.line("classify aes --power 0").assertRefused("--power");
    Run.line("classify aes --radix 7").assertRefused("2, 10 or 16");
    Run.line("classify aes --cell-bits 2").assertRefused("GF(2)");
    Run.line("classify midori --cell-bits 3").assertRefused("divide");
  }
}
