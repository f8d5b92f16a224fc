package dev.widetrail.framework.internal.bitsliced;

import static org.objectweb.asm.commons.GeneratorAdapter.AND;
import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.SboxCircuit;
import dev.widetrail.framework.SboxCircuit.Gate;
import dev.widetrail.framework.SboxCircuit.Operation;
import dev.widetrail.framework.internal.kernel.Kernel;
import java.util.Arrays;

/**
 * An S-box's circuit without its NOT gates. It computes {@code S(x ^ inputMask) ^ outputMask}, and
 * the round keys on either side make up the difference.
 */
final class SboxGates {
  private final SboxCircuit circuit;
  private final int inputMask;

  /** For each signal, whether the kernel holds its complement. */
  private final boolean[] flipped;

  SboxGates(Sbox sbox) {
    this.circuit = sbox.circuit();
    this.flipped = new boolean[circuit.inputs() + circuit.gates().size()];
    int best = 0;
    int fewest = Integer.MAX_VALUE;
    for (int mask = 0; mask < 1 << circuit.inputs(); mask++) {
      int andNots = propagate(mask);
      if (andNots < fewest) {
        fewest = andNots;
        best = mask;
      }
    }
    this.inputMask = best;
    propagate(best);
  }

  int inputMask() {
    return inputMask;
  }

  int outputMask() {
    int mask = 0;
    for (int bit = 0; bit < circuit.inputs(); bit++) {
      mask |= flipped[circuit.outputs().get(bit)] ? 1 << bit : 0;
    }
    return mask;
  }

  int[] apply(Kernel kernel, int[] inputs) {
    int[] values = Arrays.copyOf(inputs, flipped.length);
    int signal = inputs.length;
    for (Gate gate : circuit.gates()) {
      int left = values[gate.left()];
      int right = values[gate.right()];
      values[signal++] =
          switch (gate.operation()) {
            case NOT -> left;
            case XOR -> kernel.xor(left, right);
            case AND, OR, AND_NOT -> {
              if (negatesLeft(gate) == negatesRight(gate)) {
                yield negatesLeft(gate) ? kernel.or(left, right) : kernel.and(left, right);
              }
              yield negatesLeft(gate) ? kernel.andNot(right, left) : kernel.andNot(left, right);
            }
          };
    }
    return circuit.outputs().stream().mapToInt(output -> values[output]).toArray();
  }

  /** Fills {@link #flipped}, and counts the AND-NOTs, which cost two instructions on some words. */
  private int propagate(int mask) {
    int signal = 0;
    for (; signal < circuit.inputs(); signal++) {
      flipped[signal] = ((mask >>> signal) & 1) != 0;
    }
    int andNots = 0;
    for (Gate gate : circuit.gates()) {
      flipped[signal++] =
          switch (gate.operation()) {
            case NOT -> !flipped[gate.left()];
            case XOR -> flipped[gate.left()] ^ flipped[gate.right()];
            case AND, OR, AND_NOT -> {
              andNots += negatesLeft(gate) == negatesRight(gate) ? 0 : 1;
              yield (negatesLeft(gate) && negatesRight(gate)) ^ (gate.operation() == Operation.OR);
            }
          };
    }
    return andNots;
  }

  // By De Morgan's law each gate is an AND of the values held or their complements, up to its sign.

  private boolean negatesLeft(Gate gate) {
    return flipped[gate.left()] ^ (gate.operation() == Operation.OR);
  }

  private boolean negatesRight(Gate gate) {
    return flipped[gate.right()] ^ (gate.operation() != Operation.AND);
  }
}
