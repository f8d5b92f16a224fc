package dev.widetrail.diffusion.circuit;

import com.google.common.collect.ImmutableList;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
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
    Matrix bits = layer.toBinary(width);
    List<Gate> gates = new ArrayList<>();
    List<Integer> outputs = new ArrayList<>();
    for (int row = 0; row < bits.rows(); row++) {
      int sum = -1;
      for (int column = 0; column < bits.columns(); column++) {
        if (bits.get(row, column) == 1 && sum < 0) {
          sum = column;
        } else if (bits.get(row, column) == 1) {
          gates.add(new Gate(sum, column));
          sum = bits.columns() + gates.size() - 1;
        }
      }
      outputs.add(sum);
    }
    return new XorCircuit(bits.columns(), gates, outputs);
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
