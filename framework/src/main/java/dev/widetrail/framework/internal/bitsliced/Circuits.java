package dev.widetrail.framework.internal.bitsliced;

import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.internal.engine.Pipeline;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.kernel.Kernel;
import dev.widetrail.framework.internal.kernel.Routine;
import dev.widetrail.framework.internal.kernel.Words;
import dev.widetrail.framework.operation.Mixing;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The circuits of a pipeline, and the constants that they leave to the keys. */
final class Circuits {
  private final Pipeline pipeline;
  private final Map<Sbox, SboxGates> sboxes = new HashMap<>();
  private final Map<Layer, XorCircuit> layers = new HashMap<>();
  private final int[][] constants;

  Circuits(Pipeline pipeline) {
    this.pipeline = pipeline;
    List<Step> steps = pipeline.steps();
    int cells = design().cells();
    this.constants = new int[steps.size() + 1][cells];
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      Mixing mixing = step.mixing();
      if (mixing != null) {
        mixing
            .layers()
            .forEach(
                each ->
                    layers.computeIfAbsent(
                        each, layer -> XorCircuit.of(layer, design().cellBits())));
      }
      int[] outputMasks = new int[cells];
      for (int cell = 0; cell < step.sboxes().size(); cell++) {
        SboxGates gates = sboxes.computeIfAbsent(step.sboxes().get(cell), SboxGates::new);
        constants[i][step.sources().get(cell)] ^= gates.inputMask();
        outputMasks[cell] = gates.outputMask();
      }
      constants[i + 1] = step.diffuse(outputMasks);
    }
  }

  Design design() {
    return pipeline.design();
  }

  /** The routine of each step. Steps that are equal are compiled once. */
  Routine[] routines(Function<Step, Routine> compile) {
    Map<Step, Routine> compiled = new HashMap<>();
    return pipeline.steps().stream()
        .map(step -> compiled.computeIfAbsent(step, compile))
        .toArray(Routine[]::new);
  }

  /** By key and cell, what {@link #keyCell} adds. */
  int[][] constants() {
    return constants;
  }

  /** Cell {@code cell} of key {@code index}, with the circuits' constants in it. */
  int keyCell(int[][] keys, int index, int cell) {
    return keys[index][cell] ^ constants[index][cell];
  }

  /** Adds the S-box that a step applies to a cell, if it has one. */
  int[] substitute(Kernel kernel, Step step, int cell, int[] bits) {
    return step.sboxes().isEmpty()
        ? bits
        : Objects.requireNonNull(sboxes.get(step.sboxes().get(cell))).apply(kernel, bits);
  }

  /** The most bits that wait between their S-boxes and their mixing. */
  int waitingBits() {
    boolean whole =
        pipeline.steps().stream()
            .anyMatch(
                step ->
                    step.mixing() != null
                        && (step.gather() != null || step.mixing().order() > design().rows()));
    return (whole ? design().cells() : design().rows()) * design().cellBits();
  }

  /** Adds a layer's circuit on one column. Both arrays are by row and then bit. */
  int[][] mix(Kernel kernel, Layer layer, int[][] column) {
    XorCircuit circuit = Objects.requireNonNull(layers.get(layer));
    int[] inputs = Arrays.stream(column).flatMapToInt(Arrays::stream).toArray();
    int[] values = Arrays.copyOf(inputs, inputs.length + circuit.xors());
    int signal = inputs.length;
    for (XorCircuit.Gate gate : circuit.gates()) {
      values[signal++] = kernel.xor(values[gate.left()], values[gate.right()]);
    }
    int width = column[0].length;
    int[][] mixed = new int[column.length][width];
    for (int bit = 0; bit < inputs.length; bit++) {
      mixed[bit / width][bit % width] = values[circuit.outputs().get(bit)];
    }
    return mixed;
  }

  /**
   * The keys with each bit spread over a {@code long}, which a kernel then loads into every lane.
   */
  long[] expand(int[][] keys) {
    Design design = design();
    Planes planes = new Planes(design, Words.longs(), 0);
    long[] expanded = new long[keys.length * planes.count()];
    for (int cell = 0; cell < design.cells(); cell++) {
      int plane = design.bitOffset(cell);
      for (int key = 0; key < keys.length; key++) {
        int value = keyCell(keys, key, cell);
        for (int bit = 0; bit < design.cellBits(); bit++) {
          expanded[key * planes.count() + plane + bit] = -((value >>> bit) & 1);
        }
      }
    }
    // The first key is added to all planes at once, so each of the blocks in a long needs a copy.
    for (int block = 1; block < planes.packed(); block++) {
      System.arraycopy(expanded, 0, expanded, block * design.blockBits(), design.blockBits());
    }
    return expanded;
  }
}
