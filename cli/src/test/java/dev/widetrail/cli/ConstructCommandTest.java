package dev.widetrail.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CaseFormat;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConstructCommandTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--field 0x11b --order 6 --class nmds --involutory",
        "--field 0x1c3 --order 3 --row-scale a,1,1 --column-order 2,0,1",
        "recursive --field GF(3^3)/x^3+2x+1 --order 3 --skip 1,n",
        "recursive --field 0x13 --roots 1,a,a^2 --scale a --power n+1",
        "hadamard --field 0x13 --order 4",
        "cauchy --field GF(18446744069414584321) --x -1,-2"
      })
  void everyFormOfTheOutputGivesTheMatrixBack(String arguments) {
    JsonNode first = Run.line("construct " + arguments + " --json").json();
    StringBuilder again = new StringBuilder("construct --json");
    for (Map.Entry<String, JsonNode> entry : first.get("construction").properties()) {
      JsonNode value = entry.getValue();
      if (!entry.getKey().equals("family")) {
        again
            .append(" --")
            .append(CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, entry.getKey()));
      }
      again.append(' ');
      again.append(
          value.isArray()
              ? value.valueStream().map(JsonNode::asText).collect(joining(","))
              : value.asText());
    }
    assertThat(Run.line(again.toString()).json()).isEqualTo(first);
    String command = first.get("command").asText().replace("widetrail ", "").replace("'", "");
    assertThat(Run.line(command + " --json").json()).isEqualTo(first);
    for (String form :
        new String[] {"--json", "--format=hex", "--format=powers", "--format=latex"}) {
      JsonNode read =
          Run.withInput(Run.line(command + " " + form).bytes, "classify", "-", "--json").json();
      for (String key : new String[] {"field", "matrix", "class", "involutory"}) {
        assertThat(read.get(key)).as(form).isEqualTo(first.get(key));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"nmds, 10", "mds, 22"})
  void findsTheFirstPowerOfAClass(String wanted, int power) {
    Run run =
        Run.line("construct recursive --field 0x13 --last-row 1,2,0,0 --json --class " + wanted);
    assertThat(run.json().at("/construction/power").asInt()).isEqualTo(power);
  }

  @Test
  void withoutAClassFallsBackOnNmds() {
    Run run = Run.line("construct involutory --field 0x13 --order 4 --skip n-1 --json");
    assertThat(run.json().get("class").asText()).isEqualTo("NMDS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          vandermonde --skip 3 --field 0x13 --order 4 --class mds | none exists | 12,870
          involutory --skip 3 --field 0x11b --order 4 --class mds | none exists | sum to zero
          --field 0x13 --skip 3 --x 1,2,4,8 --y 3,6,12,11 --class mds | none exists | NMDS, not MDS
          recursive --field 0x13 --last-row 1,0,0 --class mds | none exists | complete search
          cauchy --field 0x13 --x 0,1 --y 2,4 --involutory | none exists | not involutory
          --field 0x13 --order 16 --class mds | none exists | order 15 at most
          --field 0x13 --order 10 --class mds | none found | MDS conjecture
          recursive --field 0x13 --order 8 --class nmds --seconds 0.3 | none found | tried
          """)
  void saysWhyNotAndWhatWorks(String arguments, String verdict, String reason) {
    Run run = Run.line("construct " + arguments);
    assertThat(run.status).as(run.err).isEqualTo(1);
    assertThat(run.out).isEmpty();
    assertThat(run.err).contains(verdict + ":", reason);
    String advice = run.err.substring(run.err.lastIndexOf("construct ")).strip();
    assertThat(Run.line(advice + " --json").json().get("class").asText())
        .isEqualTo(arguments.contains("nmds") ? "NMDS" : "MDS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --x 1,1 --y 2,3 | --x has 1 repeated
          --x 1,2 --y 2,3 | the point 2 is repeated
          --x 1,2 --shift 3 | y = x + shift
          --x 1,2 --y 3,4,5 | --y has 3 values, but order 2 needs 2
          --x 1,16 | in --x, '16' is not in GF(2^4)/0x13
          --x 1,2,3 --skip n-1 | sum to zero
          --order 4 --skip 7 | exponents 0 to 4
          --order 4 --skip two | 'two'
          --order 257 | 2 to 256
          --class mds | give --order
          --order 4 --class amds | mds or nmds
          vandermond --order 4 | did you mean vandermonde?
          cauchy --order 4 --theta a | cauchy takes no --theta
          --x 1,2 --theta a | no family takes all of
          involutory --order 4 --skip 1 | submask
          recursive --order 4 --theta a --power 3 | at least the order
          recursive --roots 1,2 --last-row 1,2 | one way only
          hadamard --x 0,1,2,4 | needs 3
          --order 2 --row-scale 0,1 | must be nonzero
          --order 2 --row-order 1,2 | each of 0 to 1 once
          """)
  void refusesBadInput(String arguments, String message) {
    Run.line("construct --field 0x13 " + arguments).assertRefused(message);
  }
}
