package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files modelled on those of the field, which are easily misread. */
class PastedInputsTest {
  private static final Path FOLDER = Path.of("src/test/resources/faults");

  static Stream<JsonNode> eachGivesItsValueOrNamesTheCause() throws IOException {
    return new ObjectMapper().readTree(FOLDER.resolve("reading.json").toFile()).valueStream();
  }

  @ParameterizedTest
  @MethodSource
  void eachGivesItsValueOrNamesTheCause(JsonNode sample) {
    String[] words =
        Stream.concat(
                sample.get("arguments").valueStream().map(JsonNode::asText), Stream.of("--json"))
            .toArray(String[]::new);
    words[1] = FOLDER.resolve(words[1]).toString();
    Run run = Run.of(words);
    if (sample.has("refusal")) {
      run.assertRefused(words[1], sample.get("refusal").asText());
      return;
    }
    JsonNode json = run.json();
    sample.path("expect").forEachEntry((key, value) -> assertThat(json.get(key)).isEqualTo(value));
    if (sample.has("warning")) {
      assertThat(run.err).contains("warning", sample.get("warning").asText());
    } else {
      assertThat(run.err).isEmpty();
    }
  }

  @Test
  void messagesAboutFieldsNameTheCause() {
    Run.line("classify circ(2,3,1,1) --field 0x3").assertRefused("did you mean 0x13");
    Run.line("classify circ(2,3,1,1) --field GF(2^251+17*2^192+1)").assertRefused("too large");
    Run.line("classify circ(2,3,1,1) --field GF(2^255-19)").assertRefused("too large");
    Run.line("classify circ(2,3,1,1) --field GF(0x30644e72e131a029b85045b68181585d)")
        .assertRefused("too large");
    Run.line("classify circ(2,3,1,1) --field GF(0x11b)").assertRefused("GF(283) for the size");
    Run.line("classify circ(2,3,1,1) --field 0x78000001").assertRefused("GF(0x78000001)");
    assertThat(Run.line("classify circ(2,3,1,1) --field GF(15*2^27+1)").out)
        .contains("GF(2013265921)");
  }

  @ParameterizedTest
  @CsvSource({"aes-128, kat-pt-ct.txt, 2", "skinny-64-64, kat-colons.txt, 1"})
  void knownAnswersAreReadInTheCommonLayouts(String design, String file, int vectors) {
    assertThat(
            Run.of("vectors", design, "--check", FOLDER.resolve(file).toString(), "--json")
                .json()
                .get("passed")
                .intValue())
        .isEqualTo(vectors);
  }

  @Test
  void aDesignsSboxMayBeAHexString() {
    assertThat(
            Run.of("show", FOLDER.resolve("sboxhex.toml").toString(), "--json")
                .json()
                .get("cellBits")
                .intValue())
        .isEqualTo(4);
  }
}
