package dev.widetrail.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.collect.Maps;
import dev.widetrail.framework.internal.cc.CCompiler;
import dev.widetrail.framework.internal.cc.NativeProgram;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.engine.SpnCipher;
import dev.widetrail.internal.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The tests that need a C compiler are skipped without one. .ci/checks/native.sh has the command
 * line's.
 */
class NativeEngineTest {
  @TempDir Path folder;

  private static void assumeCompiler() {
    assumeTrue(!System.getProperty("os.name").startsWith("Windows") && Tool.find("cc").isPresent());
  }

  private CCompiler compiler(String flags) {
    return new CCompiler(Map.of("XDG_CACHE_HOME", folder.toString(), "CFLAGS", flags));
  }

  @ParameterizedTest
  @CsvSource({"4, 4, 4, 128", "2, 1, 4, 256", "3, 6, 4, 512", "4, 8, 4, 256"})
  void equalsTheReferenceAroundItsBatches(int rows, int columns, int bits, int width) {
    assumeCompiler();
    Random random = new Random(rows + 8L * columns);
    Design design = RandomDesigns.builder(random, rows, columns, bits, 1).build();
    CCompiler compiler = compiler("-O0 -DCIPHER_VECTOR_BITS=" + width);
    assertThat(compiler.toString()).endsWith(width + "-bit vectors");
    assertAgrees(design, compiler, true, 0, 1, width - 1, width, width + 1, 2 * width + 3);
    assertAgrees(design, compiler, false, 1, width, rows == 2 ? 40_000 : width + 1);
  }

  @Test
  void theCacheIsKeyedByFlagsAndSurvivesDamage() throws IOException {
    assumeCompiler();
    Design design = RandomDesigns.builder(new Random(1), 2, 2, 4, 1).build();
    assertAgrees(design, compiler("-O0"), true, 3);
    Map<Path, Long> first = cached();
    assertAgrees(design, compiler("-O0"), true, 3);
    assertThat(cached()).isNotEmpty().isEqualTo(first);

    for (Path file : first.keySet()) {
      Files.delete(file); // The old bytes are still mapped.
      Files.writeString(file, "cut short");
    }
    assertAgrees(design, compiler("-O0"), true, 3);
    assertThat(cached().keySet()).anyMatch(file -> file.toFile().length() > 1000);
    assertAgrees(design, compiler("-O1"), true, 3);
    assertThat(cached()).hasSize(first.size() + 1);
  }

  @Test
  void aCacheThatOthersCanWriteIsNotUsed() throws IOException {
    assumeCompiler();
    Files.setPosixFilePermissions(
        Files.createDirectory(folder.resolve("widetrail")),
        PosixFilePermissions.fromString("rwxrwxrwx"));
    assertAgrees(
        RandomDesigns.builder(new Random(2), 2, 2, 4, 1).build(), compiler("-O0"), true, 3);
    assertThat(cached()).isEmpty();
  }

  @Test
  void aMissingOrFailingCompilerGivesItsCause() {
    assumeCompiler();
    assertThatThrownBy(() -> new CCompiler(Map.of("CC", "no-such-cc")))
        .hasMessageContainingAll("needs a C compiler", "no-such-cc");
    assertThatThrownBy(() -> compiler("--no-such-flag"))
        .hasMessageContainingAll("failed with exit code", "no-such-flag");
  }

  private Map<Path, Long> cached() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("widetrail"))) {
      return Maps.toMap(files.toList(), file -> file.toFile().lastModified());
    }
  }

  /** The blocks lie at odd offsets, between bytes that must not change. */
  private static void assertAgrees(
      Design design, CCompiler compiler, boolean encrypting, int... counts) {
    Pipeline pipeline = new Pipeline(design, encrypting);
    NativeProgram program = new NativeProgram(pipeline, compiler);
    MultiBlockCipher ours =
        new SpnCipher(design, "C", (unused, added) -> program.withKeys(pipeline.keys(added)));
    MultiBlockCipher reference = design.newCipher(Engine.REFERENCE);
    Stream.of(ours, reference)
        .forEach(cipher -> cipher.init(encrypting, new KeyParameter(new byte[8])));
    for (int count : counts) {
      byte[] in = new byte[count * ours.getBlockSize() + 5];
      new Random(count).nextBytes(in);
      byte[] expected = in.clone();
      byte[] apart = in.clone();
      reference.processBlocks(in, 3, count, expected, 1);
      ours.processBlocks(in, 3, count, apart, 1);
      ours.processBlocks(in, 3, count, in, 1);
      assertThat(apart).as("%d blocks", count).isEqualTo(expected).isEqualTo(in);
    }
  }
}
