package dev.widetrail.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.ciphers.Designs;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.export.Export;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What needs no compiler. The exports are built and run by .ci/checks/whole-ciphers.sh. */
class ExportCommandTest {
  @TempDir Path folder;

  private Run export(String design, String format, String... more) {
    return Run.of(
        Stream.concat(
                Stream.of(
                    "export", design, "--format", format, "--output", folder.toString(), "--json"),
                Stream.of(more))
            .toArray(String[]::new));
  }

  @Test
  void itReplacesItsOwnFilesAndNoOthers() throws IOException {
    Files.writeString(folder.resolve("cipher.c"), "old");
    Files.writeString(folder.resolve("notes.txt"), "mine");

    assertThat(export("toy", "c").json().get("files"))
        .extracting(file -> Path.of(file.asText()))
        .containsExactly(
            folder.resolve("cipher.h"), folder.resolve("cipher.c"), folder.resolve("test.c"));
    assertThat(folder.toFile().list()).hasSize(4);
    assertThat(folder.resolve("notes.txt")).hasContent("mine");
    assertThat(folder.resolve("cipher.c")).content().contains("void cipher_encrypt(");
  }

  @Test
  void aRefusalReplacesNothing() throws IOException {
    Files.writeString(folder.resolve("cipher.v"), "old");
    Files.createDirectory(folder.resolve("test.v"));

    export("toy", "verilog").assertRefused("test.v", "folder");
    export("toy", "verilog", "--layer", "midori", "--serial").assertRefused("no serial form");
    export("toy", "c", "--shallow").assertRefused("--format verilog");
    assertThat(folder.resolve("cipher.v")).hasContent("old");
  }

  @Test
  void theTestsHoldThePublishedVectorOfZeros() {
    Design present = Designs.load("present-80");
    assertThat(Export.c(present).get("test.c")).contains("\"5579c1387b228445\"");
    assertThat(Export.verilog(present).get("test.v")).contains("64'h5579c1387b228445");
  }

  @Test
  void aNameChangesOnlyTheFirstComment() {
    Design plain = Designs.toy();
    Design hostile = plain.withName("*/ \"`define x %n ??/ \\");
    for (Function<Design, Map<String, String>> export :
        List.<Function<Design, Map<String, String>>>of(Export::c, Export::verilog)) {
      Map<String, String> expected = export.apply(plain);
      export
          .apply(hostile)
          .forEach(
              (file, text) ->
                  assertThat(text.replace("'_define_x_n_'", "'toy'"))
                      .isEqualTo(expected.get(file)));
    }
  }

  @Test
  void anOpaqueScheduleLeavesTheRoundKeysAsInput() {
    Design toy = Designs.toy();
    Design opaque = toy.withKeySchedule(16, (unused, key) -> toy.roundKeys(key));
    assertThat(Export.c(opaque).get("cipher.h"))
        .contains("cannot be exported", "CIPHER_KEY_BYTES 18");
    assertThat(Export.verilog(opaque).get("cipher.v"))
        .contains("cannot be exported", "[143:0] key");
  }

  @Test
  void involutionsServeBothDirections() {
    assertThat(circuitsIn("midori-64")).isEqualTo(2);
    assertThat(circuitsIn("led-64")).isEqualTo(4);
  }

  private static long circuitsIn(String design) {
    return requireNonNull(Export.verilog(Designs.load(design)).get("cipher.v"))
        .lines()
        .filter(line -> line.matches("module cipher_(mix|substitute).*"))
        .count();
  }
}
