package dev.widetrail.framework.internal.synthesis;

import com.google.common.primitives.Ints;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Operation;
import java.util.Arrays;

/**
 * Whether each node of a network is held as it is or complemented: whichever is 0 on one chosen row
 * of the truth tables. Then only inputs and outputs need NOT, and every AND of the network becomes
 * an AND, an OR or an AND-NOT.
 */
final class Polarity {
  private static final int MOST_ROWS_TRIED = 256;

  private final Network network;
  private final int row;

  private Polarity(Network network, int row) {
    this.network = network;
    this.row = row;
  }

  static Polarity withFewestAndNots(Network network) {
    int[] andNots = new int[Math.min(network.words() * Long.SIZE, MOST_ROWS_TRIED)];
    Arrays.setAll(
        andNots, row -> network.layout().cost(network, new Polarity(network, row)).andNots());
    return new Polarity(network, Ints.indexOf(andNots, Ints.min(andNots)));
  }

  boolean needsAndNot(NetworkNode node) {
    return !node.xor() && isFlipped(node.left()) != isFlipped(node.right());
  }

  private boolean isFlipped(int literal) {
    return ((network.word(literal, row / Long.SIZE) >>> (row % Long.SIZE)) & 1) != 0;
  }

  /** The network as it now stands. */
  SboxCircuit toCircuit() {
    SboxCircuit.Builder circuit = SboxCircuit.builder(network.inputs());
    LiveGates layout = network.layout();
    int[] signals = new int[network.capacity()];
    if (layout.uses(0) > 0) {
      signals[0] = circuit.xor(0, 0);
    }
    for (int bit = 0; bit < network.inputs(); bit++) {
      signals[bit + 1] = isFlipped(2 * (bit + 1)) ? circuit.not(bit) : bit;
    }
    for (int i = 0; i < layout.size(); i++) {
      signals[layout.gate(i)] = emit(circuit, network.node(layout.gate(i)), signals);
    }
    return circuit.build(
        Arrays.stream(network.outputs())
            .map(out -> isFlipped(out) ? circuit.not(signals[out >> 1]) : signals[out >> 1])
            .toArray());
  }

  private int emit(SboxCircuit.Builder circuit, NetworkNode node, int[] signals) {
    int a = signals[node.left() >> 1];
    int b = signals[node.right() >> 1];
    boolean notA = isFlipped(node.left());
    if (node.xor()) {
      return circuit.xor(a, b);
    }
    if (needsAndNot(node)) {
      return circuit.gate(Operation.AND_NOT, notA ? b : a, notA ? a : b);
    }
    return notA ? circuit.or(a, b) : circuit.and(a, b);
  }
}
