package dev.widetrail.diffusion.circuit.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** An immutable straight-line program of XORs, in which gate k is signal {@code inputs() + k}. */
public final class Program {
  /** The signal of an output that is always 0. No gate reads it. */
  public static final int ZERO = -1;

  private final int inputs;
  private final int[] operands;
  private final int[] outputs;

  private Program(int inputs, int[] operands, int[] outputs) {
    this.inputs = inputs;
    this.operands = operands;
    this.outputs = outputs;
  }

  public int inputs() {
    return inputs;
  }

  public int xors() {
    return operands.length / 2;
  }

  public int left(int gate) {
    return operands[2 * gate];
  }

  public int right(int gate) {
    return operands[2 * gate + 1];
  }

  /** The signal of each row. */
  public int[] outputs() {
    return outputs.clone();
  }

  /** The most gates on a path from an input to an output. */
  public int depth() {
    int[] depths = new int[inputs + xors()];
    int deepest = 0;
    for (int gate = 0; gate < xors(); gate++) {
      depths[inputs + gate] = 1 + Math.max(depths[left(gate)], depths[right(gate)]);
      deepest = Math.max(deepest, depths[inputs + gate]);
    }
    return deepest;
  }

  /** Whether this has fewer gates, or as many and less depth. */
  boolean beats(Program other) {
    return xors() < other.xors() || (xors() == other.xors() && depth() < other.depth());
  }

  /** The matrix that the gates compute. */
  public Bits bits() {
    List<BitSet> signals = Bits.units(inputs);
    for (int gate = 0; gate < xors(); gate++) {
      BitSet sum = (BitSet) signals.get(left(gate)).clone();
      sum.xor(signals.get(right(gate)));
      signals.add(sum);
    }
    List<BitSet> rows = Bits.zeros(outputs.length);
    for (int i = 0; i < outputs.length; i++) {
      if (outputs[i] != ZERO) {
        rows.get(i).or(signals.get(outputs[i]));
      }
    }
    return new Bits(rows, inputs);
  }

  /** The program for the transposed matrix: wires run backwards, and forks and gates swap roles. */
  Program transpose() {
    Builder builder = new Builder(outputs.length);
    int[] sums = new int[inputs + xors()];
    Arrays.fill(sums, ZERO);
    for (int i = 0; i < outputs.length; i++) {
      if (outputs[i] != ZERO) {
        sums[outputs[i]] = builder.xor(sums[outputs[i]], i);
      }
    }
    for (int gate = xors() - 1; gate >= 0; gate--) {
      sums[left(gate)] = builder.xor(sums[left(gate)], sums[inputs + gate]);
      sums[right(gate)] = builder.xor(sums[right(gate)], sums[inputs + gate]);
    }
    return builder.build(Arrays.copyOf(sums, inputs));
  }

  /** Collects gates in order. */
  static final class Builder {
    private final int inputs;
    private int[] operands = new int[256];
    private int size;

    Builder(int inputs) {
      this.inputs = inputs;
    }

    /** The signals of the inputs. */
    int[] inputs() {
      int[] signals = new int[inputs];
      for (int i = 0; i < inputs; i++) {
        signals[i] = i;
      }
      return signals;
    }

    /** The signal of a sum. It costs no gate if an operand is zero or both are the same. */
    int xor(int left, int right) {
      if (left == right) {
        return ZERO;
      }
      if (left == ZERO || right == ZERO) {
        return Math.max(left, right);
      }
      if (size == operands.length) {
        operands = Arrays.copyOf(operands, 2 * size);
      }
      operands[size++] = Math.min(left, right);
      operands[size++] = Math.max(left, right);
      return inputs + size / 2 - 1;
    }

    /** Runs a program on these signals, and gives the signals of its outputs. */
    int[] apply(Program program, int[] arguments) {
      int[] signals = Arrays.copyOf(arguments, program.inputs + program.xors());
      for (int gate = 0; gate < program.xors(); gate++) {
        signals[program.inputs + gate] =
            xor(signals[program.left(gate)], signals[program.right(gate)]);
      }
      return renamed(program.outputs, signals);
    }

    /** The program with these outputs, less the gates that they do not need. */
    Program build(int[] outputs) {
      boolean[] needed = new boolean[inputs + size / 2];
      for (int output : outputs) {
        if (output != ZERO) {
          needed[output] = true;
        }
      }
      for (int k = size - 1; k >= 0; k--) {
        needed[operands[k]] |= needed[inputs + k / 2];
      }
      int[] names = Arrays.copyOf(inputs(), needed.length);
      int[] kept = new int[size];
      int count = 0;
      for (int k = 0; k < size; k++) {
        if (needed[inputs + k / 2]) {
          names[inputs + k / 2] = inputs + count / 2;
          kept[count++] = names[operands[k]];
        }
      }
      return new Program(inputs, Arrays.copyOf(kept, count), renamed(outputs, names));
    }

    private static int[] renamed(int[] signals, int[] names) {
      int[] renamed = new int[signals.length];
      for (int i = 0; i < signals.length; i++) {
        renamed[i] = signals[i] == ZERO ? ZERO : names[signals[i]];
      }
      return renamed;
    }
  }
}
