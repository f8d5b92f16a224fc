package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static org.objectweb.asm.commons.GeneratorAdapter.AND;
import static org.objectweb.asm.commons.GeneratorAdapter.XOR;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Boolean circuit for an S-box. Signal j is bit j of the input, bit 0 being the least
 * significant, and gate k is signal {@code inputs() + k}.
 */
public final class SboxCircuit {
  /** What a gate computes. */
  public enum Operation {
    XOR,
    AND,
    OR,
    /** {@code left & ~right}. */
    AND_NOT,
    /** {@code ~left}; the right operand repeats the left. */
    NOT;

    /** The operation on 64 pairs of bits. */
    public long apply(long left, long right) {
      return switch (this) {
        case XOR -> left ^ right;
        case AND -> left & right;
        case OR -> left | right;
        case AND_NOT -> left & ~right;
        case NOT -> ~left;
      };
    }
  }

  /** An operation on two earlier signals. */
  public record Gate(Operation operation, int left, int right) {}

  private final int inputs;
  private final ImmutableList<Gate> gates;
  private final ImmutableList<Integer> outputs;

  private SboxCircuit(int inputs, List<Gate> gates, List<Integer> outputs) {
    this.inputs = inputs;
    this.gates = ImmutableList.copyOf(gates);
    this.outputs = ImmutableList.copyOf(outputs);
  }

  /** Starts a circuit whose inputs are the signals 0 to {@code inputs - 1}. */
  public static Builder builder(int inputs) {
    checkArgument(inputs >= 1 && inputs <= 16, "a circuit takes 1 to 16 inputs, not %s", inputs);
    return new Builder(inputs);
  }

  public int inputs() {
    return inputs;
  }

  public ImmutableList<Gate> gates() {
    return gates;
  }

  /** The signal of each output bit. */
  public ImmutableList<Integer> outputs() {
    return outputs;
  }

  /** The two-input gates. NOT is left out, since the engine moves it into other gates and keys. */
  public int size() {
    return (int) gates.stream().filter(gate -> gate.operation() != Operation.NOT).count();
  }

  /** The output for one input. */
  public int apply(int input) {
    long[] signals = new long[inputs + gates.size()];
    for (int bit = 0; bit < inputs; bit++) {
      signals[bit] = (long) input >>> bit;
    }
    int next = inputs;
    for (Gate gate : gates) {
      signals[next++] = gate.operation().apply(signals[gate.left()], signals[gate.right()]);
    }
    int output = 0;
    for (int bit = 0; bit < outputs.size(); bit++) {
      output |= (int) (signals[outputs.get(bit)] & 1) << bit;
    }
    return output;
  }

  /** Collects gates. Each method adds one and returns its signal. */
  public static final class Builder {
    private final int inputs;
    private final List<Gate> gates = new ArrayList<>();

    private Builder(int inputs) {
      this.inputs = inputs;
    }

    public int xor(int left, int right) {
      return gate(Operation.XOR, left, right);
    }

    public int and(int left, int right) {
      return gate(Operation.AND, left, right);
    }

    public int or(int left, int right) {
      return gate(Operation.OR, left, right);
    }

    public int not(int signal) {
      return gate(Operation.NOT, signal, signal);
    }

    public int gate(Operation operation, int left, int right) {
      gates.add(new Gate(operation, checkSignal(left), checkSignal(right)));
      return inputs + gates.size() - 1;
    }

    /** Adds a copy of another circuit on these signals, and returns the signals of its outputs. */
    public int[] append(SboxCircuit part, int... operands) {
      checkArgument(
          operands.length == part.inputs,
          "the circuit takes %s inputs, not %s",
          part.inputs,
          operands.length);
      int[] signals = Arrays.copyOf(operands, part.inputs + part.gates.size());
      int next = part.inputs;
      for (Gate gate : part.gates) {
        signals[next++] = gate(gate.operation(), signals[gate.left()], signals[gate.right()]);
      }
      return part.outputs.stream().mapToInt(output -> signals[output]).toArray();
    }

    /** The circuit with these signals as its output bits, the least significant first. */
    public SboxCircuit build(int... outputs) {
      for (int output : outputs) {
        checkSignal(output);
      }
      return new SboxCircuit(inputs, gates, Ints.asList(outputs));
    }

    private int checkSignal(int signal) {
      return checkElementIndex(signal, inputs + gates.size(), "signal");
    }
  }
}
