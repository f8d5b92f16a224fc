package dev.widetrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs what the README and the tutorial show. Only the timing is left out, which CI does. */
class ManualTest {
  private static final Path README = Path.of("..", "README.md");
  private static final Path DOCS = Path.of("..", "docs");

  @TempDir Path folder;

  @Test
  void theReadmesProgramRuns() throws Exception {
    Files.writeString(folder.resolve("Example.java"), blocks(README, "java").get(0));
    assertThat(java(List.of("Example.java"))).matches("\\d+ active S-boxes; [0-9a-f]{32}\\R");
  }

  @Test
  void theReadmesTableHasTodaysLayers() throws IOException {
    String shown = blocks(README, "text").get(0);
    for (JsonNode layer : Run.line("compare --no-bench --json").json().get("layers")) {
      assertThat(shown)
          .containsPattern(
              "(?m)^%s +%s +\\S+ +%s +%.1f "
                  .formatted(
                      layer.get("name").asText(),
                      layer.get("class").asText(),
                      layer.get("matchedRounds"),
                      layer.get("gatesPerByte").asDouble()));
    }
  }

  @Test
  void theTutorialRunsAndShowsRealOutput() throws Exception {
    Path tutorial = DOCS.resolve("tutorial.md");
    Files.writeString(folder.resolve("mine.toml"), blocks(tutorial, "toml").get(0));
    String output = "";
    for (String line : String.join("", blocks(tutorial, "console")).lines().toList()) {
      if (line.startsWith("$ ./widetrail ")) {
        output = widetrail(line.substring("$ ./widetrail ".length()));
      } else if (!line.equals("...")) {
        assertThat(output.lines()).contains(line);
      }
    }
    assertThat(folder.resolve("report.html")).content().contains("nmds-01");
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.list(DOCS)) {
      Stream<Path> pages = Stream.concat(Stream.of(README), docs);
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        assertThat(
                matches("\\]\\((?!https?:)([^)#]+)", Files.readString(page))
                    .map(link -> page.resolveSibling(link.group(1))))
            .allMatch(Files::exists);
      }
    }
  }

  private String widetrail(String line) throws Exception {
    String[] redirected = line.split(" > ", -1);
    List<String> arguments = new ArrayList<>(List.of(Main.class.getName()));
    matches("\\S+", redirected[0]).forEach(word -> arguments.add(word.group().replace("'", "")));
    if (line.startsWith("compare")) {
      arguments.add("--no-bench");
    }
    String output = java(arguments);
    if (redirected.length > 1) {
      Files.writeString(folder.resolve(redirected[1]), output);
    }
    return output;
  }

  private String java(List<String> arguments) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command =
        new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path")));
    command.addAll(arguments);
    Path errors = folder.resolve("errors.log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s: %s", arguments, Files.readString(errors)).isZero();
    return output;
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return matches("(?ms)^```" + language + "\n(.*?)^```", Files.readString(page))
        .map(block -> block.group(1))
        .toList();
  }

  private static Stream<MatchResult> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results();
  }
}
