package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every worked example of Gupta, Pandey and Samanta, through the command line. */
class PaperExamplesTest {
  private static final Set<String> INPUTS = Set.of("construct", "field", "note");

  static List<JsonNode> examples() throws IOException {
    try (InputStream in = PaperExamplesTest.class.getResourceAsStream("paper-examples.json")) {
      return new ObjectMapper().readTree(in).get("cases").valueStream().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void reproduces(JsonNode example) {
    String line =
        example.has("construct")
            ? "construct " + example.get("construct").asText()
            : "classify %s --weights --field %s"
                .formatted(example.get("matrix"), example.get("field").asText());
    JsonNode result = Run.line(line + " --json").json();
    for (Map.Entry<String, JsonNode> expected : example.properties()) {
      if (!INPUTS.contains(expected.getKey())) {
        assertThat(result.get(expected.getKey()))
            .as(expected.getKey())
            .isEqualTo(expected.getValue());
      }
    }
  }
}
