package dev.widetrail.framework.internal.synthesis;

import dev.widetrail.framework.SboxCircuit;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Improves a circuit by simulated annealing. A step rewrites one gate as none, one or two gates on
 * other signals. Most steps keep the size, and a few add a gate, which lets the walk leave a local
 * minimum. The same arguments always give the same circuit.
 */
public final class LocalSearch {
  // In gates. Heavier weights would steer the walk away from the smallest circuits.
  private static final double INSTRUCTION_WEIGHT = 0.12;
  private static final double AND_NOT_WEIGHT = 0.04;

  private final Network network;
  private final Polarity polarity;
  private final Resubstitution rewrite;
  private final SplittableRandom random;
  private CircuitCost cost;
  private CircuitCost leastCost;
  private SboxCircuit best;

  private LocalSearch(SboxCircuit start, long seed) {
    network = new Network(start);
    polarity = Polarity.withFewestAndNots(network);
    random = new SplittableRandom(seed);
    rewrite = new Resubstitution(network, random);
    cost = network.layout().cost(network, polarity);
    leastCost = cost;
    best = polarity.toCircuit();
  }

  /**
   * The cheapest circuit met in a walk that cools evenly from one temperature to another. At
   * temperature t, a step may add a gate with probability about exp(-1/t).
   */
  public static SboxCircuit anneal(
      SboxCircuit start, int steps, double from, double to, long seed) {
    LocalSearch search = new LocalSearch(start, seed);
    for (int step = 0; step < steps && search.cost.gates() > 0; step++) {
      search.step(from + (to - from) * step / steps);
    }
    return search.best;
  }

  private void step(double temperature) {
    int gate = network.layout().gate(random.nextInt(cost.gates()));
    rewrite.open(gate);
    int literal = rewrite.withNoGate();
    if (literal != Resubstitution.NONE) {
      network.bypass(literal);
      noteChange();
      return;
    }
    // StrictMath gives the same bits on every machine, and so the same circuit.
    double allowance = -temperature * StrictMath.log(1 - random.nextDouble());
    NetworkNode replacement = replacement(network.node(gate), allowance >= 1);
    if (replacement == null) {
      return;
    }
    if (energy(network.propose(replacement).cost(network, polarity)) <= energy(cost) + allowance) {
      network.accept();
      noteChange();
    } else {
      network.reject();
    }
  }

  /** Two gates are worth looking for only if the circuit may grow, or an operand may fall away. */
  private @Nullable NetworkNode replacement(NetworkNode node, boolean mayGrow) {
    if (!network.hasRoom() || !(mayGrow || hasOneUse(node.left()) || hasOneUse(node.right()))) {
      return rewrite.withOneGate();
    }
    NetworkNode single = mayGrow || random.nextBoolean() ? null : rewrite.withOneGate();
    return single != null ? single : rewrite.withTwoGates();
  }

  private boolean hasOneUse(int literal) {
    return network.isGate(literal >> 1) && network.layout().uses(literal >> 1) == 1;
  }

  private void noteChange() {
    cost = network.layout().cost(network, polarity);
    if (cost.compareTo(leastCost) < 0) {
      leastCost = cost;
      best = polarity.toCircuit();
    }
  }

  private static double energy(CircuitCost cost) {
    return cost.gates()
        + INSTRUCTION_WEIGHT * cost.instructions()
        + AND_NOT_WEIGHT * cost.andNots();
  }
}
