package dev.widetrail.framework.internal.synthesis;

import java.util.Arrays;

/**
 * The gates of a {@link Network} that an output needs, operands first, and how often each is used.
 */
final class LiveGates {
  private final int[] gates;
  private final int[] uses;
  private final boolean[] joinable;
  private int size;

  LiveGates(int capacity) {
    gates = new int[capacity];
    uses = new int[capacity];
    joinable = new boolean[capacity];
  }

  int size() {
    return size;
  }

  int gate(int index) {
    return gates[index];
  }

  /** How many gates and outputs read a node. */
  int uses(int node) {
    return uses[node];
  }

  /** Pairing each gate with an operand as soon as it can gives the most pairs, as in any forest. */
  CircuitCost cost(Network network, Polarity polarity) {
    int pairs = 0;
    int andNots = 0;
    for (int i = 0; i < size; i++) {
      NetworkNode node = network.node(gates[i]);
      boolean joins = joinable[node.left() >> 1] || joinable[node.right() >> 1];
      joinable[gates[i]] = !joins && uses[gates[i]] == 1;
      pairs += joins ? 1 : 0;
      andNots += polarity.needsAndNot(node) ? 1 : 0;
    }
    return new CircuitCost(size, size - pairs, andNots);
  }

  void clear() {
    size = 0;
  }

  void append(int gate) {
    gates[size++] = gate;
  }

  void append(int[] more, int from, int to) {
    System.arraycopy(more, from, gates, size, to - from);
    size += to - from;
  }

  /** Counts the uses, and drops the gates that have none. */
  void prune(NetworkNode[] nodes, int[] outputs) {
    Arrays.fill(uses, 0);
    for (int output : outputs) {
      uses[output >> 1]++;
    }
    int first = size;
    for (int i = size - 1; i >= 0; i--) {
      int gate = gates[i];
      if (uses[gate] > 0) {
        uses[nodes[gate].left() >> 1]++;
        uses[nodes[gate].right() >> 1]++;
        gates[--first] = gate;
      }
    }
    size -= first;
    System.arraycopy(gates, first, gates, 0, size);
  }
}
