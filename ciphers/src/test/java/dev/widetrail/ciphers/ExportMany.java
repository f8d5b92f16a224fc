package dev.widetrail.ciphers;

import com.google.common.base.Verify;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.NativeEngine;
import dev.widetrail.framework.export.Export;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.TweakableBlockCipherParameters;

/**
 * Exports designs for .ci/checks/whole-ciphers.sh, and checks their native engines, in one JVM.
 * Takes a folder, and then designs as names, files, {@code random-SEED} or {@code opaque-SEED}.
 */
public final class ExportMany {
  private ExportMany() {}

  public static void main(String[] arguments) throws IOException {
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      Design design = design(name);
      checkNativeEngine(design);
      Path folder = Files.createDirectories(Path.of(arguments[0], new File(name).getName()));
      for (Map<String, String> files : List.of(Export.c(design), Export.verilog(design))) {
        for (Map.Entry<String, String> file : files.entrySet()) {
          Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
      }
    }
  }

  private static Design design(String name) {
    if (!name.matches("(random|opaque)-\\d+")) {
      return Designs.load(name);
    }
    int seed = Integer.parseInt(name.substring(name.indexOf('-') + 1));
    Design design =
        DesignFile.parse(RandomFile.shaped(new Random(7919L * seed), seed).text()).design();
    return name.startsWith("random")
        ? design
        : design.withKeySchedule(design.keyBits(), (unused, key) -> design.roundKeys(key));
  }

  /** Against the reference, at block counts around the batch of every width. */
  private static void checkNativeEngine(Design design) {
    Random random = new Random(1);
    byte[] key = new byte[design.keyBits() / 8];
    byte[] tweak = new byte[design.tweakBits() / 8];
    int size = design.blockBits() / 8;
    byte[] in = new byte[513 * size];
    Stream.of(key, tweak, in).forEach(random::nextBytes);
    for (boolean encrypting : new boolean[] {true, false}) {
      MultiBlockCipher ours = NativeEngine.newCipher(design);
      MultiBlockCipher reference = design.newCipher(Engine.REFERENCE);
      Stream.of(ours, reference)
          .forEach(
              cipher ->
                  cipher.init(
                      encrypting,
                      new TweakableBlockCipherParameters(new KeyParameter(key), tweak)));
      byte[] expected = new byte[in.length];
      reference.processBlocks(in, 0, 513, expected, 0);
      for (int count : new int[] {1, 127, 128, 129, 255, 256, 257, 511, 512, 513}) {
        byte[] out = new byte[count * size];
        ours.processBlocks(in, 0, count, out, 0);
        Verify.verify(
            Arrays.equals(out, Arrays.copyOf(expected, out.length)),
            "%s differs on %s blocks",
            ours,
            count);
      }
    }
  }
}
