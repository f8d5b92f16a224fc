package dev.widetrail.diffusion.circuit;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.internal.Bits;
import dev.widetrail.diffusion.circuit.internal.Optimiser;
import dev.widetrail.diffusion.circuit.internal.Program;
import java.util.ArrayList;
import java.util.List;

/**
 * A straight-line program of two-input XOR gates. The inputs are the signals from 0, and gate k is
 * signal {@code inputs() + k}.
 */
public final class XorCircuit {
  /** The XOR of two earlier signals. */
  public record Gate(int left, int right) {}

  private final int inputs;
  private final ImmutableList<Gate> gates;
  private final ImmutableList<Integer> outputs;

  private XorCircuit(int inputs, List<Gate> gates, List<Integer> outputs) {
    this.inputs = inputs;
    this.gates = ImmutableList.copyOf(gates);
    this.outputs = ImmutableList.copyOf(outputs);
  }

  /** The circuit for one column of {@code width}-bit cells; the same on every run. */
  public static XorCircuit of(Layer layer, int width) {
    Program program = Optimiser.fixedWork(Bits.of(layer.toBinary(width)), 0, 0);
    List<Gate> gates = new ArrayList<>();
    for (int k = 0; k < program.xors(); k++) {
      gates.add(new Gate(program.left(k), program.right(k)));
    }
    return new XorCircuit(program.inputs(), gates, Ints.asList(program.outputs()));
  }

  public int inputs() {
    return inputs;
  }

  public ImmutableList<Gate> gates() {
    return gates;
  }

  /** The signal of each output bit. */
  public ImmutableList<Integer> outputs() {
    return outputs;
  }

  public int xors() {
    return gates.size();
  }
}
