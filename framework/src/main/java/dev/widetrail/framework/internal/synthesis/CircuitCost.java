package dev.widetrail.framework.internal.synthesis;

import dev.widetrail.framework.SboxCircuit;
import java.util.Comparator;

/**
 * What a circuit costs to run. Costs are ordered by gates, then instructions, then AND-NOT gates.
 *
 * @param gates the two-input gates
 * @param instructions what remains when a gate that is used once may join its user in a three-input
 *     instruction
 * @param andNots the gates that need one operand complemented, when inputs and outputs may be
 *     complemented freely
 */
public record CircuitCost(int gates, int instructions, int andNots)
    implements Comparable<CircuitCost> {
  private static final Comparator<CircuitCost> ORDER =
      Comparator.comparingInt(CircuitCost::gates)
          .thenComparingInt(CircuitCost::instructions)
          .thenComparingInt(CircuitCost::andNots);

  /** The cost of the gates that an output needs. */
  public static CircuitCost of(SboxCircuit circuit) {
    Network network = new Network(circuit);
    return network.layout().cost(network, Polarity.withFewestAndNots(network));
  }

  @Override
  public int compareTo(CircuitCost other) {
    return ORDER.compare(this, other);
  }
}
