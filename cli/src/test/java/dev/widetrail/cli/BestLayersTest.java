package dev.widetrail.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.diffusion.construct.Construction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The layers that the manual lists are what it says, and cost no more. */
class BestLayersTest {
  private static final Pattern ENTRY =
      Pattern.compile(
          "# (0x\\w+), order (\\d+), ((involutory )?(N?MDS)): (\\d+) XORs\\Rwidetrail construct (.*)");

  @Test
  void theCommandsRebuildTheTable() throws IOException {
    String page = Files.readString(Path.of("../docs/search.md"));
    List<MatchResult> entries = ENTRY.matcher(page).results().toList();
    assertThat(entries)
        .isNotEmpty()
        .hasSameSizeAs(page.lines().filter(row -> row.matches("\\| GF.*MDS \\| \\d.*")).toList());
    for (MatchResult entry : entries) {
      Field field = Field.parse(entry.group(1));
      assertThat(page)
          .contains(
              "| GF(2^%d) | %s | %s | %s |"
                  .formatted(field.degree(), entry.group(2), entry.group(3), entry.group(6)));
      JsonNode built = Run.line("construct " + entry.group(7) + " --json").json();
      assertThat(built.get("field").textValue()).isEqualTo(field.toString());
      assertThat(built.get("order").asText()).isEqualTo(entry.group(2));
      assertThat(built.get("class").textValue()).isEqualTo(entry.group(5));
      assertThat(built.get(entry.group(4) == null ? "invertible" : "involutory").asBoolean())
          .isTrue();
      Layer layer = Construction.parse(entry.group(7)).layer();
      assertThat(XorCircuit.of(layer, field.degree()).xors())
          .as(entry.group())
          .isLessThanOrEqualTo(Integer.parseInt(entry.group(6)));
    }
  }
}
