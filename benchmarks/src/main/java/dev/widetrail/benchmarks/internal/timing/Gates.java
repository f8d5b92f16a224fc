package dev.widetrail.benchmarks.internal.timing;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.Substitution;
import java.util.IdentityHashMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** A cipher's cost in two-input gates, as the bitsliced engine runs it. */
public final class Gates {
  private Gates() {}

  /** One layer of S-boxes. */
  public static int of(Substitution layer, int cells) {
    return IntStream.range(0, cells).map(cell -> layer.sbox(cell).circuit().size()).sum();
  }

  public static long perBlock(Design design) {
    return perBlock(design, layer -> XorCircuit.of(layer, design.cellBits()).xors());
  }

  /** The S-boxes, the mixing, and a key before the first layer of S-boxes and after each. */
  public static long perBlock(Design design, ToIntFunction<Layer> xors) {
    long gates = (design.sboxLayers() + 1L) * design.blockBits();
    IdentityHashMap<Operation, Integer> known = new IdentityHashMap<>();
    for (RoundStep step : design.operations()) {
      gates +=
          known.computeIfAbsent(
              step.operation(),
              operation ->
                  operation instanceof Substitution layer
                      ? of(layer, design.cells())
                      : operation instanceof Mixing mixing
                          ? IntStream.range(0, design.cells() / mixing.order())
                              .mapToObj(mixing::layer)
                              .mapToInt(xors)
                              .sum()
                          : 0);
    }
    return gates;
  }
}
