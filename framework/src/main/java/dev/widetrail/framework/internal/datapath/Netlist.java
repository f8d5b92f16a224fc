package dev.widetrail.framework.internal.datapath;

import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Gate;
import dev.widetrail.framework.SboxCircuit.Operation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The gates of an S-box or a layer. Gate k is signal {@code width() + k}. */
public record Netlist(List<Gate> gates, List<Integer> outputs) {
  public static Netlist of(Sbox sbox) {
    SboxCircuit circuit = sbox.circuit();
    return new Netlist(circuit.gates(), circuit.outputs());
  }

  /** The circuits that lie side by side in S-boxes or mixing, from bit 0 of the state on. */
  public static List<Netlist> across(StateMap map, int cells) {
    if (map instanceof Substitution layer) {
      return IntStream.range(0, cells).mapToObj(cell -> of(layer.sbox(cell))).toList();
    }
    Mixing mixing = (Mixing) map;
    List<Netlist> layers =
        mixing.layers().stream().map(layer -> of(XorCircuit.of(layer, mixing.cellBits()))).toList();
    return Collections.nCopies(cells / mixing.order() / layers.size(), layers).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static Netlist of(XorCircuit circuit) {
    return new Netlist(
        circuit.gates().stream()
            .map(gate -> new Gate(Operation.XOR, gate.left(), gate.right()))
            .toList(),
        circuit.outputs());
  }

  /** The number of inputs, and of outputs. */
  public int width() {
    return outputs.size();
  }

  /** The two-input gates. */
  int size() {
    return gates.stream().mapToInt(Netlist::weight).sum();
  }

  /** The two-input gates on the longest path to each output, given those to each input. */
  IntStream depths(int[] inputs) {
    int[] depths = Arrays.copyOf(inputs, width() + gates.size());
    int signal = width();
    for (Gate gate : gates) {
      depths[signal++] = Math.max(depths[gate.left()], depths[gate.right()]) + weight(gate);
    }
    return outputs.stream().mapToInt(output -> depths[output]);
  }

  private static int weight(Gate gate) {
    return gate.operation() == Operation.NOT ? 0 : 1;
  }
}
