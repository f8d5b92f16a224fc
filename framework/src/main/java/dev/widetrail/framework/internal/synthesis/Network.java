package dev.widetrail.framework.internal.synthesis;

import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Gate;
import dev.widetrail.framework.SboxCircuit.Operation;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A circuit that can be edited, with the truth table of every node. NetworkNode 0 is the constant
 * 0, the inputs follow, and the gates keep their numbers while others come and go.
 *
 * <p>An edit is {@link #open}, then {@link #bypass}, or {@link #propose} with either {@link
 * #accept} or {@link #reject}.
 */
final class Network {
  /** How many gates a search may add to those it started with. */
  private static final int HEADROOM = 16;

  private static final NetworkNode UNUSED = new NetworkNode(false, 0, 0, false);

  private final int inputs;
  private final int words;
  private final NetworkNode[] nodes;
  private final long[] tables;
  private final long[] flipped;
  private final int[] outputs;
  private LiveGates layout;
  private LiveGates proposed;

  private final boolean[] depends;
  private final int[] dependents;
  private final int[] divisors;
  private int dependentCount;
  private int divisorCount;
  private NetworkNode opened = UNUSED;
  private int spare;

  Network(SboxCircuit circuit) {
    inputs = circuit.inputs();
    words = Math.max(1, (1 << inputs) / Long.SIZE);
    int capacity = 1 + inputs + circuit.size() + HEADROOM;
    nodes = new NetworkNode[capacity];
    Arrays.fill(nodes, UNUSED);
    tables = new long[capacity * words];
    flipped = new long[tables.length];
    depends = new boolean[capacity];
    dependents = new int[capacity];
    divisors = new int[capacity];
    layout = new LiveGates(capacity);
    proposed = new LiveGates(capacity);
    fillInputs();

    int[] literals = new int[inputs + circuit.gates().size()];
    Arrays.setAll(literals, signal -> 2 * (signal + 1));
    int signal = inputs;
    int next = inputs + 1;
    for (Gate gate : circuit.gates()) {
      int a = literals[gate.left()];
      int b = literals[gate.right()];
      if (gate.operation() == Operation.NOT) {
        literals[signal++] = a ^ 1;
        continue;
      }
      nodes[next] =
          switch (gate.operation()) {
            case XOR -> new NetworkNode(true, a, b, false);
            case OR -> new NetworkNode(false, a ^ 1, b ^ 1, true);
            case AND_NOT -> new NetworkNode(false, a, b ^ 1, false);
            default -> new NetworkNode(false, a, b, false);
          };
      simulate(next);
      layout.append(next);
      literals[signal++] = 2 * next++;
    }
    outputs = circuit.outputs().stream().mapToInt(output -> literals[output]).toArray();
    layout.prune(nodes, outputs);
  }

  /** Rows are shuffled, so that one word is a fair sample of a whole table. */
  private void fillInputs() {
    List<Integer> rows = IntStream.range(0, words * Long.SIZE).boxed().collect(Collectors.toList());
    Collections.shuffle(rows, new Random(0));
    for (int row = 0; row < rows.size(); row++) {
      for (int bit = 0; bit < inputs; bit++) {
        tables[(bit + 1) * words + row / Long.SIZE] |= (long) ((rows.get(row) >>> bit) & 1) << row;
      }
    }
  }

  int inputs() {
    return inputs;
  }

  int words() {
    return words;
  }

  int capacity() {
    return nodes.length;
  }

  LiveGates layout() {
    return layout;
  }

  NetworkNode node(int number) {
    return nodes[number];
  }

  boolean isGate(int number) {
    return number > inputs;
  }

  /** One word of a literal's truth table. */
  long word(int literal, int word) {
    return tables[(literal >> 1) * words + word] ^ -(literal & 1);
  }

  /** The number of nodes that do not depend on the open gate, and so may be its operands. */
  int divisorCount() {
    return divisorCount;
  }

  int divisor(int index) {
    return divisors[index];
  }

  /** Starts an edit of a gate, and sets {@code care} to the rows where an output depends on it. */
  void open(int gate, long[] care) {
    opened = nodes[gate];
    for (int i = 0; i < dependentCount; i++) {
      depends[dependents[i]] = false;
    }
    for (divisorCount = 0; divisorCount <= inputs; divisorCount++) {
      divisors[divisorCount] = divisorCount;
    }
    dependentCount = 0;
    for (int i = 0; i < layout.size(); i++) {
      int number = layout.gate(i);
      NetworkNode node = nodes[number];
      if (number == gate || depends[node.left() >> 1] || depends[node.right() >> 1]) {
        depends[number] = true;
        dependents[dependentCount++] = number;
      } else {
        divisors[divisorCount++] = number;
      }
    }
    findCare(gate, care);
  }

  private void findCare(int gate, long[] care) {
    for (int w = 0; w < words; w++) {
      flipped[gate * words + w] = ~tables[gate * words + w];
      care[w] = 0;
    }
    for (int i = 1; i < dependentCount; i++) {
      NetworkNode node = nodes[dependents[i]];
      evaluate(
          dependents[i],
          depends[node.left() >> 1] ? flipped : tables,
          depends[node.right() >> 1] ? flipped : tables,
          flipped);
    }
    for (int output : outputs) {
      int at = (output >> 1) * words;
      for (int w = 0; depends[output >> 1] && w < words; w++) {
        care[w] |= tables[at + w] ^ flipped[at + w];
      }
    }
  }

  /** Removes the open gate, whose users take a divisor's literal instead. */
  void bypass(int literal) {
    int gate = dependents[0];
    for (int i = 1; i < dependentCount; i++) {
      NetworkNode node = nodes[dependents[i]];
      nodes[dependents[i]] =
          new NetworkNode(
              node.xor(),
              redirect(node.left(), gate, literal),
              redirect(node.right(), gate, literal),
              node.inverted());
    }
    Arrays.setAll(outputs, bit -> redirect(outputs[bit], gate, literal));
    spare = 0;
    propose(new NetworkNode(true, literal, 0, false));
    accept();
  }

  private static int redirect(int literal, int gate, int replacement) {
    return literal >> 1 == gate ? replacement ^ (literal & 1) : literal;
  }

  boolean hasRoom() {
    return 1 + inputs + layout.size() < nodes.length;
  }

  /** Makes a gate of divisors for the next proposal to use, and returns its literal. */
  int addHelper(NetworkNode helper) {
    spare = inputs + 1;
    while (layout.uses(spare) > 0) {
      spare++;
    }
    nodes[spare] = helper;
    simulate(spare);
    return 2 * spare;
  }

  /** Puts a replacement in the open gate's place, and returns the layout that would result. */
  LiveGates propose(NetworkNode replacement) {
    nodes[dependents[0]] = replacement;
    proposed.clear();
    proposed.append(divisors, inputs + 1, divisorCount);
    if (spare != 0) {
      proposed.append(spare);
      spare = 0;
    }
    proposed.append(dependents, 0, dependentCount);
    proposed.prune(nodes, outputs);
    return proposed;
  }

  void accept() {
    LiveGates previous = layout;
    layout = proposed;
    proposed = previous;
    int at = dependents[0] * words;
    simulate(dependents[0]);
    long changed = 0;
    for (int w = 0; w < words; w++) {
      changed |= tables[at + w] ^ ~flipped[at + w];
    }
    for (int i = 1; changed != 0 && i < dependentCount; i++) {
      simulate(dependents[i]);
    }
  }

  void reject() {
    nodes[dependents[0]] = opened;
  }

  private void simulate(int gate) {
    evaluate(gate, tables, tables, tables);
  }

  private void evaluate(int gate, long[] lefts, long[] rights, long[] results) {
    NetworkNode node = nodes[gate];
    int left = (node.left() >> 1) * words;
    int right = (node.right() >> 1) * words;
    for (int w = 0; w < words; w++) {
      results[gate * words + w] = node.apply(lefts[left + w], rights[right + w]);
    }
  }

  /** The literal of each output bit. */
  int[] outputs() {
    return outputs.clone();
  }
}
