package dev.widetrail.cli.cipher;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.ciphers.TestVector;
import dev.widetrail.ciphers.VectorCheck;
import dev.widetrail.ciphers.VectorFiles;
import dev.widetrail.cli.command.AnswerIsNo;
import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Hex;
import dev.widetrail.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "vectors",
    description = "Write test vectors in NIST's .rsp form, or check such a file on every engine.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  widetrail vectors aes-like --layer midori > midori.rsp",
      "  widetrail vectors aes-like --layer midori --check midori.rsp",
      "  widetrail vectors led-64 --key 0123456789abcdef --hex 0123456789abcdef --steps"
    })
public final class VectorsCommand extends KeyedCommand {
  private static final int DEFAULT_COUNT = 16;
  private static final int MAX_STEPPED_ROUNDS = 20_000;

  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESIGN_HELP)
  private String design;

  @Option(
      names = "--check",
      paramLabel = "FILE",
      description = "Check this file, or - for standard input. Exit 1 if a vector differs.")
  private @Nullable String check;

  @Option(names = "--count", paramLabel = "N", description = "Write N vectors (default: 16).")
  private @Nullable Integer count;

  @Option(names = "--blocks", paramLabel = "N", description = "Blocks in a vector (default: 1).")
  private @Nullable Integer blocks;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the inputs (default: 0).")
  private @Nullable Long seed;

  @Option(names = "--key", paramLabel = "HEX", description = "Write one vector, with this key.")
  private @Nullable String key;

  @Option(names = "--hex", paramLabel = "HEX", description = "The plaintext that goes with --key.")
  private @Nullable String hex;

  @Option(names = "--steps", description = "Show every step of every round, as comments.")
  private boolean steps;

  @Mixin private DesignOptions designOptions;

  @Override
  protected void run() throws IOException {
    refuseStrays(design);
    if (check == null) {
      write(designOptions.load(design, terminal()));
    } else {
      check(check);
    }
  }

  private void write(Design loaded) throws IOException {
    List<TestVector> vectors = vectors(loaded);
    if (wantsJson()) {
      print(VectorsView.json(loaded, vectors, steps));
    } else {
      print(
          steps ? VectorFiles.writeWithSteps(loaded, vectors) : VectorFiles.write(loaded, vectors));
    }
  }

  private List<TestVector> vectors(Design loaded) {
    if (key == null && hex == null) {
      int wanted = Objects.requireNonNullElse(count, DEFAULT_COUNT);
      checkArgument(
          !steps || (long) wanted * loaded.rounds() <= MAX_STEPPED_ROUNDS,
          "--steps shows up to %s rounds in all, so --count can be %s at most, not %s",
          MAX_STEPPED_ROUNDS,
          MAX_STEPPED_ROUNDS / loaded.rounds(),
          wanted);
      return TestVector.generate(
          loaded,
          wanted,
          Objects.requireNonNullElse(blocks, 1),
          Objects.requireNonNullElse(seed, 0L));
    }
    checkArgument(key != null && hex != null, "--key and --hex go together: give both");
    checkArgument(
        !generates(), "--key and --hex make one vector: drop --count, --blocks and --seed");
    return List.of(TestVector.of(loaded, Hex.parse(key, "--key"), Hex.parse(hex, "--hex")));
  }

  private boolean generates() {
    return count != null || blocks != null || seed != null;
  }

  private void check(String file) throws IOException {
    checkArgument(
        !generates() && key == null && hex == null && !steps,
        "--check writes no vectors: drop --count, --blocks, --seed, --key, --hex and --steps");
    boolean piped = file.equals("-");
    checkArgument(
        !piped || !designOptions.readsStandardInput(),
        "standard input cannot hold both the layer and the vectors; give a file for one");
    Design loaded = designOptions.load(design, terminal());
    String source = piped ? "standard input" : file;
    VectorCheck result =
        piped
            ? VectorFiles.check(loaded, TextFiles.read(terminal().in(), source), source)
            : VectorFiles.check(loaded, Path.of(file));
    if (wantsJson()) {
      print(VectorsView.json(loaded, result));
    } else {
      print(VectorsView.text(loaded, result));
    }
    if (result.failed() > 0) {
      throw new AnswerIsNo(
          "%s differs from %s in %s of %s vectors, first on line %s"
              .formatted(
                  source,
                  loaded.name(),
                  result.failed(),
                  result.passed() + result.failed(),
                  result.failures().get(0).line()));
    }
  }
}
