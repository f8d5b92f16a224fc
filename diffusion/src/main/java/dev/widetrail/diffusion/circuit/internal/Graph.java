package dev.widetrail.diffusion.circuit.internal;

import java.util.Arrays;

/**
 * A circuit that can be rewired. Each node is known by its value: the set of inputs that it sums,
 * or past 64 inputs a linear hash of that set. A gate that nothing uses disappears.
 */
final class Graph {
  final Signals signals;
  final int inputs;

  private final int maxDepth;
  private final int[] left;
  private final int[] right;
  private final int[] uses;
  private final int[] outputs;

  /** Greater at a gate than at its operands; under a depth limit, the exact depth. */
  private final int[] levels;

  private final long[] visits;
  private long visit;
  private int end;

  Graph(XorProgram program, int maxDepth) {
    this.maxDepth = maxDepth;
    inputs = program.inputs();
    int capacity = inputs + program.xors() * 5 / 4 + 16;
    signals = new Signals(capacity);
    left = new int[capacity];
    right = new int[capacity];
    uses = new int[capacity];
    levels = new int[capacity];
    visits = new long[capacity];
    Arrays.fill(left, Signals.NONE);
    Arrays.fill(right, Signals.NONE);

    int[] nodes = new int[inputs + program.xors()];
    SplitMix hashes = new SplitMix(inputs);
    for (int i = 0; i < inputs; i++) {
      nodes[i] = signals.add(i < 64 ? 1L << i : hashes.next());
      uses[i] = 1 << 30;
    }
    end = inputs;
    // Each signal of the program holds its node until the outputs do.
    for (int gate = 0; gate < program.xors(); gate++) {
      nodes[inputs + gate] = hold(load(nodes[program.left(gate)], nodes[program.right(gate)]));
    }
    outputs = program.outputs();
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = outputs[i] == XorProgram.ZERO ? XorProgram.ZERO : hold(nodes[outputs[i]]);
    }
    for (int signal = inputs; signal < nodes.length; signal++) {
      if (nodes[signal] != XorProgram.ZERO) {
        release(nodes[signal]);
      }
    }
  }

  private int load(int a, int b) {
    if (a == b) {
      return XorProgram.ZERO;
    }
    if (a == XorProgram.ZERO || b == XorProgram.ZERO) {
      return Math.max(a, b);
    }
    int twin = signals.find(signals.value(a) ^ signals.value(b));
    if (twin == Signals.NONE) {
      return create(a, b);
    }
    if (levelOver(a, b) < levels[twin] && maxDepth != Optimiser.ANY_DEPTH) {
      rewire(twin, a, b);
    }
    return twin;
  }

  int xors() {
    return signals.size() - inputs;
  }

  /** The depth, which is exact only under a limit. */
  int depth() {
    int depth = 0;
    for (int output : outputs) {
      depth = Math.max(depth, output == XorProgram.ZERO ? 0 : levels[output]);
    }
    return depth;
  }

  /** One past the last node that has held a gate. */
  int end() {
    return end;
  }

  boolean isGate(int node) {
    return left[node] != Signals.NONE;
  }

  boolean reads(int gate, int node) {
    return left[gate] == node || right[gate] == node;
  }

  /** Whether an operand of this gate would disappear if it read these three nodes instead. */
  boolean frees(int gate, int a, int b, int c) {
    int l = left[gate];
    int r = right[gate];
    return (uses[l] == 1 && l != a && l != b && l != c)
        || (uses[r] == 1 && r != a && r != b && r != c);
  }

  /** Whether a gate may depend on a node through this many gates, itself included. */
  boolean mayRead(int gate, int node, int distance) {
    int level = levels[node] + distance;
    if (level <= levels[gate]) {
      return true;
    }
    if (maxDepth != Optimiser.ANY_DEPTH && !mayRise(gate, level)) {
      return false;
    }
    visit++;
    return !dependsOn(node, gate);
  }

  private boolean dependsOn(int node, int gate) {
    if (levels[node] <= levels[gate] || visits[node] == visit) {
      return node == gate;
    }
    visits[node] = visit;
    return dependsOn(left[node], gate) || dependsOn(right[node], gate);
  }

  private boolean mayRise(int gate, int level) {
    if (level > maxDepth) {
      return false;
    }
    for (int k = signals.partners(gate) - 1; k >= 0; k--) {
      int user = signals.partner(gate, k);
      if (levels[user] <= level && reads(user, gate) && !mayRise(user, level + 1)) {
        return false;
      }
    }
    return true;
  }

  /** A gate for a new value, which must be given a use. */
  int create(int a, int b) {
    int gate = signals.add(signals.value(a) ^ signals.value(b));
    left[gate] = hold(a);
    right[gate] = hold(b);
    levels[gate] = levelOver(a, b);
    end = Math.max(end, gate + 1);
    return gate;
  }

  /** Derives a gate's value from another pair. */
  void rewire(int gate, int a, int b) {
    int oldLeft = left[gate];
    int oldRight = right[gate];
    left[gate] = hold(a);
    right[gate] = hold(b);
    release(oldLeft);
    release(oldRight);
    relevel(gate);
  }

  private int hold(int node) {
    if (node != XorProgram.ZERO) {
      uses[node]++;
    }
    return node;
  }

  private void release(int node) {
    if (--uses[node] == 0) {
      int a = left[node];
      int b = right[node];
      left[node] = Signals.NONE;
      right[node] = Signals.NONE;
      signals.remove(node);
      release(a);
      release(b);
    }
  }

  private int levelOver(int a, int b) {
    return 1 + Math.max(levels[a], levels[b]);
  }

  private void relevel(int gate) {
    int level = levelOver(left[gate], right[gate]);
    if (level > levels[gate] || (level < levels[gate] && maxDepth != Optimiser.ANY_DEPTH)) {
      levels[gate] = level;
      for (int k = signals.partners(gate) - 1; k >= 0; k--) {
        int user = signals.partner(gate, k);
        if (reads(user, gate)) {
          relevel(user);
        }
      }
    }
  }

  XorProgram toProgram() {
    XorProgram.Builder builder = new XorProgram.Builder(inputs);
    int[] names = Arrays.copyOf(builder.inputs(), end);
    int[] results = new int[outputs.length];
    for (int i = 0; i < results.length; i++) {
      results[i] =
          outputs[i] == XorProgram.ZERO ? XorProgram.ZERO : emit(outputs[i], names, builder);
    }
    return builder.build(results);
  }

  private int emit(int node, int[] names, XorProgram.Builder builder) {
    if (isGate(node) && names[node] == 0) {
      names[node] =
          builder.xor(emit(left[node], names, builder), emit(right[node], names, builder));
    }
    return names[node];
  }
}
