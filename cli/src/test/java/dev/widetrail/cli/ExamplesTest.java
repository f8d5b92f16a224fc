package dev.widetrail.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs everything in examples/. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of("..", "examples");

  static List<String> designFiles() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.map(Path::toString).filter(file -> file.endsWith(".toml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("designFiles")
  void aDesignFileRunsOnEveryEngine(String file) {
    byte[] vectors = Run.of("vectors", file, "--count", "4").bytes;
    JsonNode check = Run.withInput(vectors, "vectors", file, "--check", "-", "--json").json();
    assertThat(check.get("passed").intValue()).isEqualTo(8);
  }

  @Test
  void theProgramRunsAndAnalysesItsOwnCipher() throws IOException, InterruptedException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                EXAMPLES.resolve("OwnCipher.java").toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(java.getInputStream().readAllBytes(), UTF_8);
    assertThat(java.waitFor()).as(output).isZero();
    // An MDS layer of order 4 under ShiftRows gives 5 * 5.
    assertThat(output).contains("decrypted: attack at dawn", "active S-boxes in 4 rounds: 25");
  }
}
