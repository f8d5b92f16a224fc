package dev.widetrail.cli.cipher;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableMap.toImmutableMap;

import dev.widetrail.ciphers.DesignFile;
import dev.widetrail.ciphers.TestVector;
import dev.widetrail.ciphers.VectorCheck;
import dev.widetrail.ciphers.VectorFiles;
import dev.widetrail.cli.command.AnswerIsNo;
import dev.widetrail.cli.command.DesignOptions;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.internal.Hex;
import dev.widetrail.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.bouncycastle.crypto.MultiBlockCipher;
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
      arity = "0..1",
      description =
          "Check this file, - for standard input, or with no FILE the design's own vectors. Exit 1 if one differs.")
  private @Nullable String check;

  @Option(names = "--count", paramLabel = "N", description = "Write N vectors (default: 16).")
  private @Nullable Integer count;

  @Option(names = "--blocks", paramLabel = "N", description = "Blocks in a vector (default: 1).")
  private @Nullable Integer blocks;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the inputs (default: 0).")
  private @Nullable Long seed;

  @Option(names = "--key", paramLabel = "HEX", description = "Write one vector, with this key.")
  private @Nullable String key;

  @Option(
      names = "--tweak",
      paramLabel = "HEX",
      description = "The tweak that goes with --key (default: zero).")
  private @Nullable String tweak;

  @Option(names = "--hex", paramLabel = "HEX", description = "The plaintext that goes with --key.")
  private @Nullable String hex;

  @Option(names = "--steps", description = "Show every step of every round, as comments.")
  private boolean steps;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description =
          "Check on this engine alone: reference, table, bitsliced or native (default: the first three). Vectors that are written must pass on it first.")
  private @Nullable EngineName engine;

  @Mixin private DesignOptions designOptions;

  @Override
  protected void run() throws IOException {
    refuseStrays(design);
    checkArgument(tweak == null || key != null, "--tweak goes with --key and --hex");
    if (check != null) {
      check(check);
      return;
    }
    DesignFile file = DesignOptions.open(design, terminal());
    Design loaded = designOptions.applyTo(file.design(), terminal());
    List<TestVector> own = loaded.equals(file.design()) ? file.vectors() : List.of();
    Optional<VectorCheck> result =
        own.isEmpty() ? Optional.empty() : Optional.of(file.check(ciphers(loaded)));
    // Vectors from a design that fails its own are of no use, but its steps show where it goes
    // wrong.
    if (steps || result.stream().allMatch(each -> each.failed() == 0)) {
      write(
          loaded,
          steps && key == null && hex == null && !generates() && !own.isEmpty()
              ? own
              : vectors(loaded));
    }
    if (result.isPresent()) {
      terminal()
          .err()
          .println("Its own vectors: " + VectorsView.text(loaded, engines(), result.get()));
      requirePassed(result.get(), design, loaded);
    }
  }

  private List<EngineName> engines() {
    return engine == null
        ? List.of(EngineName.REFERENCE, EngineName.TABLE, EngineName.BITSLICED)
        : List.of(engine);
  }

  private Map<Engine, MultiBlockCipher> ciphers(Design loaded) {
    return engines().stream()
        .collect(toImmutableMap(each -> each.kind, each -> each.newCipher(loaded)));
  }

  private void write(Design loaded, List<TestVector> vectors) throws IOException {
    if (engine != null && !steps) {
      requirePassed(
          VectorFiles.check(loaded, VectorFiles.write(loaded, vectors), design, ciphers(loaded)),
          "that engine",
          loaded);
    }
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
    return List.of(
        TestVector.of(
            loaded,
            Hex.parse(key, "--key"),
            tweak == null ? new byte[loaded.tweakBits() / 8] : tweak(tweak, loaded),
            Hex.parse(hex, "--hex")));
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
    DesignFile own = DesignOptions.open(design, terminal());
    Design loaded = designOptions.applyTo(own.design(), terminal());
    boolean ofItself = file.isEmpty() || file.equals(design);
    checkArgument(
        !ofItself || !own.vectors().isEmpty(), "%s holds no vectors; give --check a file", design);
    checkArgument(
        !ofItself || loaded.equals(own.design()),
        "the vectors of %s are not for another layer or round count",
        design);
    String source = ofItself ? design : piped ? "standard input" : file;
    VectorCheck result =
        ofItself
            ? own.check(ciphers(loaded))
            : VectorFiles.check(
                loaded,
                piped ? TextFiles.read(terminal().in(), source) : TextFiles.read(Path.of(file)),
                source,
                ciphers(loaded));
    if (wantsJson()) {
      print(VectorsView.json(loaded, engines(), result));
    } else {
      print(VectorsView.text(loaded, engines(), result));
    }
    requirePassed(result, source, loaded);
  }

  private static void requirePassed(VectorCheck result, String source, Design loaded) {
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
