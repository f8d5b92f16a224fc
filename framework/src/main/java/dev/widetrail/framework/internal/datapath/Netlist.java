package dev.widetrail.framework.internal.datapath;

import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Gate;
import dev.widetrail.framework.SboxCircuit.Operation;
import java.util.List;

/** The gates of an S-box or a layer. Gate k is signal {@code width() + k}. */
public record Netlist(List<Gate> gates, List<Integer> outputs) {
  public static Netlist of(Sbox sbox) {
    SboxCircuit circuit = sbox.circuit();
    return new Netlist(circuit.gates(), circuit.outputs());
  }

  static Netlist of(XorCircuit circuit) {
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
}
