package user;

import dev.widetrail.analysis.TrailAnalysis;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Engine;
import java.util.Arrays;
import org.bouncycastle.crypto.params.KeyParameter;

/** The README's example, and then what needs the solver and the vector module. */
public class Consumer {
  public static void main(String[] args) {
    Example.main(args);

    var design = Designs.load("rijndael-256-256").withLayer(Layers.named("skinny")).withRounds(6);
    int active = TrailAnalysis.of(design).differential().byMatrix(6).orElseThrow();
    if (active != 16) {
      throw new AssertionError(active + " active S-boxes, where the solver proves 16");
    }
    if (!Arrays.equals(encrypt(Engine.BITSLICED), encrypt(Engine.REFERENCE))) {
      throw new AssertionError("the engines differ");
    }
  }

  private static byte[] encrypt(Engine engine) {
    var cipher = Designs.load("toy").newCipher(engine);
    cipher.init(true, new KeyParameter(new byte[2]));
    byte[] blocks = new byte[2048];
    cipher.processBlocks(blocks, 0, 1024, blocks, 0);
    return blocks;
  }
}
