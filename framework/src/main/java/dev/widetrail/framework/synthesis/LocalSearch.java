package dev.widetrail.framework.synthesis;

import dev.widetrail.framework.SboxCircuit;
import java.util.SplittableRandom;

/**
 * Improves a circuit by a random walk. A step rewrites one gate as none, one or two gates on other
 * signals. Most steps keep the size, and a few add a gate, which lets the walk leave a local
 * minimum. The same arguments always give the same circuit.
 */
public final class LocalSearch {
  private static final int TWO = 50;
  private static final double WI = 0.3;
  private static final double WN = 0.1;
  private final Network network;
  private final Resubstitution rewrite;
  private final SplittableRandom random;
  private CircuitCost cost;
  private CircuitCost leastCost;
  private SboxCircuit best;

  public LocalSearch(SboxCircuit start, long seed) {
    network = new Network(start);
    random = new SplittableRandom(seed);
    rewrite = new Resubstitution(network, random);
    cost = network.layout().cost(network);
    leastCost = cost;
    best = network.toCircuit();
  }

  /** The cheapest circuit met so far. */
  public SboxCircuit best() {
    return best;
  }

  public CircuitCost leastCost() {
    return leastCost;
  }

  /**
   * Walks on, cooling evenly from one temperature to another. At temperature t, a step that adds a
   * gate is allowed with probability exp(-1/t).
   */
  public void anneal(int steps, double from, double to) {
    for (int step = 0; step < steps && cost.gates() > 0; step++) {
      step(-(from + (to - from) * step / steps) * StrictMath.log(1 - random.nextDouble()));
    }
  }

  private void step(double allowance) {
    int gate = network.layout().gate(random.nextInt(cost.gates()));
    rewrite.open(gate);
    int literal = rewrite.withNoGate();
    if (literal != Resubstitution.NONE) {
      network.bypass(literal);
      noteChange();
      return;
    }
    Node node = network.node(gate);
    boolean mayGrow = allowance >= 1;
    boolean two =
        network.hasRoom() && (mayGrow || hasOneUse(node.left()) || hasOneUse(node.right()));
    Node replacement = mayGrow || (two && random.nextInt(100) < TWO) ? null : rewrite.withOneGate();
    if (replacement == null && two) {
      replacement = rewrite.withTwoGates();
    }
    if (replacement == null) {
      return;
    }
    if (energy(network.propose(replacement).cost(network)) <= energy(cost) + allowance) {
      network.accept();
      noteChange();
    } else {
      network.reject();
    }
  }

  private void noteChange() {
    cost = network.layout().cost(network);
    if (cost.compareTo(leastCost) < 0) {
      leastCost = cost;
      best = network.toCircuit();
    }
  }

  private static double energy(CircuitCost cost) {
    return cost.gates() + WI * cost.instructions() + WN * cost.andNots();
  }

  private boolean hasOneUse(int literal) {
    return network.isGate(literal >> 1) && network.layout().uses(literal >> 1) == 1;
  }
}
