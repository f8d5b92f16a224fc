package dev.widetrail.benchmarks.internal.tools;

import com.google.common.math.Quantiles;
import dev.widetrail.benchmarks.internal.jmh.Workloads;
import dev.widetrail.ciphers.Designs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.bouncycastle.crypto.MultiBlockCipher;

/**
 * Makes and uses both fast engines for many new layers in turn, and prints the time that each layer
 * took and the classes left loaded. The argument is the number of layers. Run it in a small heap.
 */
public final class ManyDesigns {
  /** A batch and one block more, so that the code for both is generated. */
  private static final int BLOCKS = 65;

  private ManyDesigns() {}

  public static void main(String[] arguments) {
    Locale.setDefault(Locale.ROOT);
    double[] millis = new double[arguments.length == 0 ? 5000 : Integer.parseInt(arguments[0])];
    Random random = new Random(1);
    byte[] data = new byte[16 * BLOCKS];
    for (int i = 0; i < millis.length; i++) {
      Layer layer = denseLayer(random);
      long start = System.nanoTime();
      Design design = Designs.aesLike().withLayer(layer);
      for (Engine engine : new Engine[] {Engine.TABLE, Engine.BITSLICED}) {
        MultiBlockCipher cipher = design.newCipher(engine);
        cipher.init(true, Workloads.key(design));
        cipher.processBlocks(data, 0, BLOCKS, data, 0);
      }
      millis[i] = (double) (System.nanoTime() - start) / 1e6;
    }
    System.gc();
    double[] warm = Arrays.copyOfRange(millis, millis.length / 10, millis.length);
    ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
    Runtime runtime = Runtime.getRuntime();
    System.out.printf(
        "%d layers: median %.0f ms, 99th percentile %.0f ms. %d classes unloaded, %d still loaded; %d MB of heap in use.%n",
        millis.length,
        Quantiles.median().compute(warm),
        Quantiles.percentiles().index(99).compute(warm),
        classes.getUnloadedClassCount(),
        classes.getLoadedClassCount(),
        (runtime.totalMemory() - runtime.freeMemory()) / 1_000_000);
  }

  /** An invertible layer of order 4 over GF(2^8) whose entries are random and not zero. */
  static Layer denseLayer(Random random) {
    Field field = Field.binary(0x11b);
    return Stream.generate(() -> Matrix.of(field, 4, 4, (i, j) -> 1 + random.nextInt(255)))
        .filter(Matrix::isInvertible)
        .map(Layer::of)
        .findFirst()
        .orElseThrow();
  }
}
