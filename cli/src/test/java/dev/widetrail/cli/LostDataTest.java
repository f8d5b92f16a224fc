package dev.widetrail.cli;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.AndFullName.Predicates.fullNameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.widetrail.cli.io.OutputFile;
import dev.widetrail.internal.FileClaims;
import dev.widetrail.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command writes over a file that it reads. */
class LostDataTest {
  private static final String DESIGN = "base = 'toy'\nlayer = 'layer.txt'\n";
  private static final String LAYER = "field: 0x13\n4 1 2 2\n8 6 5 6\n11 14 10 9\n2 2 15 11\n";
  private static final String FINDS = "search --field 0x7 --order 2 --class mds";
  private static final String FINDS_NOTHING = "search --field 0x7 --order 4 --class mds";

  @TempDir private Path folder;

  @BeforeEach
  void writeInputs() throws IOException {
    Files.writeString(folder.resolve("d.toml"), DESIGN);
    Files.writeString(folder.resolve("layer.txt"), LAYER);
  }

  private Run run(String line) {
    return Run.of(
        Stream.of(line.split(" ", -1))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "trails @d.toml --lp",
        "search --field 0x13 --order 4 --class mds --seconds 2 --design @d.toml --output",
        "compare --no-bench --design @d.toml --csv",
        "compare --no-bench --design @d.toml --html",
        "compare --no-bench --design @d.toml --latex"
      })
  void noSpellingOfAnInputCanBeAnOutput(String command) throws IOException {
    Files.createSymbolicLink(folder.resolve("soft"), folder.resolve("layer.txt"));
    Files.createLink(folder.resolve("hard"), folder.resolve("layer.txt"));
    Files.createSymbolicLink(folder.resolve("here"), folder);
    Files.createDirectory(folder.resolve("sub"));

    for (String output :
        List.of("d.toml", "layer.txt", "soft", "hard", "here/d.toml", "sub/../d.toml")) {
      run(command + " @" + output).assertRefused("cannot write", output, "also reads");
    }
    run(command + " @missing/../d.toml").assertRefused("folder does not exist");

    assertThat(folder.resolve("d.toml")).hasContent(DESIGN);
    assertThat(folder.resolve("layer.txt")).hasContent(LAYER);
  }

  @Test
  void twoOutputsCannotShareANewFile() throws IOException {
    Files.createSymbolicLink(folder.resolve("here"), folder);

    run("compare --no-bench --csv @new --latex @here/new").assertRefused("also reads or writes");
  }

  @Test
  void anInputIsSafeWhenItIsReadFirstAndOnAnotherThread() {
    Path input = folder.resolve("layer.txt");
    FileClaims.during(
        () -> {
          CompletableFuture.runAsync(() -> TextFiles.read(input)).join();
          assertThatIllegalArgumentException().isThrownBy(() -> OutputFile.at(input));
          return 0;
        });
  }

  @Test
  void aCommandMayReplaceWhatAnEarlierOneRead() {
    assertThat(run("classify @layer.txt").status).isZero();
    assertThat(run("trails toy --lp @layer.txt").status).isZero();
    assertThat(folder.resolve("layer.txt")).content().contains("Minimize");
  }

  @Test
  void shardsMayBeMergedIntoOneOfThemButNotIntoTheirDesign() {
    for (int shard = 1; shard <= 2; shard++) {
      run(FINDS + " --design @d.toml --json --shard %d/2 --output @%d.json".formatted(shard, shard))
          .json();
    }
    String merge = "search --json --design @d.toml --merge @1.json @2.json --output ";

    run(merge + "@d.toml").assertRefused("also reads");
    Run merged = run(merge + "@1.json");

    assertThat(merged.json().get("exhausted").booleanValue()).isTrue();
    assertThat(folder.resolve("1.json")).hasContent(merged.out);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --shard 1/2"})
  void aSearchThatFindsNothingLeavesAnOutputAlone(String shard) {
    String earlier = run(FINDS + " --json --output @found.json").out;

    for (String output : List.of("found.json", "layer.txt")) {
      Run empty = run(FINDS_NOTHING + shard + " --output @" + output);
      assertThat(empty.status).isEqualTo(1);
      assertThat(empty.err).contains(output + " is left as it was");
    }

    assertThat(folder.resolve("found.json")).hasContent(earlier);
    assertThat(folder.resolve("layer.txt")).hasContent(LAYER);
  }

  @Test
  void aShardThatFindsNothingCanBeRunAgain() {
    for (int i = 0; i < 2; i++) {
      Run shard = run(FINDS_NOTHING + " --shard 1/2 --json --output @part.json");
      assertThat(shard.json().get("results")).isEmpty();
      assertThat(folder.resolve("part.json")).hasContent(shard.out);
    }
  }

  @Test
  void commandsWriteOnlyThroughOutputFile() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.widetrail.cli.io")
        .should()
        .callCodeUnitWhere(
            target(
                fullNameMatching(
                    "java.nio.file.Files.(write|newOutputStream|newBufferedWriter|move|copy).*"
                        + "|java.io.File(OutputStream|Writer).*")))
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("dev.widetrail.cli"));
  }
}
