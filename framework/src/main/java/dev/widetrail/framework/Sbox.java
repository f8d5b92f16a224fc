package dev.widetrail.framework;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Suppliers;
import dev.widetrail.framework.internal.Bijections;
import dev.widetrail.framework.internal.synthesis.SboxSynthesis;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * An immutable table from n bits to n bits. Any table can be analysed; a design needs a bijection
 * on 4 or 8 bits. S-boxes are equal when their tables are.
 */
public final class Sbox {
  private static final int MAX_BITS = 12;

  private final String name;
  private final int[] table;
  private final Supplier<SboxCircuit> circuit;
  private final Supplier<SboxCircuit> inverseCircuit;

  private Sbox(
      String name,
      int[] table,
      Supplier<SboxCircuit> circuit,
      Supplier<SboxCircuit> inverseCircuit) {
    this.name = name;
    this.table = table;
    this.circuit = circuit;
    this.inverseCircuit = inverseCircuit;
  }

  /** The S-box that maps x to {@code table[x]}. Its circuits are synthesised when first needed. */
  public static Sbox of(int... table) {
    int[] copy = table.clone();
    checkArgument(
        Integer.bitCount(copy.length) == 1 && copy.length >= 2 && copy.length <= 1 << MAX_BITS,
        "an S-box has 2, 4, 8, 16, ... entries, up to %s, but this one has %s",
        1 << MAX_BITS,
        copy.length);
    for (int x = 0; x < copy.length; x++) {
      checkArgument(
          copy[x] >= 0 && copy[x] < copy.length,
          "the S-box maps %s to %s, but its values must be 0 to %s",
          x,
          copy[x],
          copy.length - 1);
    }
    return withCircuits(
        "unnamed", copy, () -> SboxSynthesis.of(copy), () -> SboxSynthesis.of(invert(copy)));
  }

  public Sbox withName(String name) {
    return new Sbox(name, table, circuit, inverseCircuit);
  }

  /**
   * This S-box with circuits of the caller's own, for itself and its inverse. Each is asked for
   * once, when a bitsliced engine first needs it, and is then checked on every input.
   */
  public Sbox withCircuits(Supplier<SboxCircuit> forward, Supplier<SboxCircuit> inverse) {
    return withCircuits(name, table, forward, inverse);
  }

  private static Sbox withCircuits(
      String name, int[] table, Supplier<SboxCircuit> forward, Supplier<SboxCircuit> inverse) {
    return new Sbox(
        name,
        table,
        Suppliers.memoize(() -> checked(forward.get(), table)),
        Suppliers.memoize(() -> checked(inverse.get(), invert(table))));
  }

  public String name() {
    return name;
  }

  public int bits() {
    return Integer.numberOfTrailingZeros(table.length);
  }

  public int apply(int x) {
    return table[x];
  }

  /** A copy of the table. */
  public int[] table() {
    return table.clone();
  }

  public boolean isBijective() {
    return Arrays.stream(table).distinct().count() == table.length;
  }

  public boolean isInvolutory() {
    return IntStream.range(0, table.length).allMatch(x -> table[table[x]] == x);
  }

  /**
   * The inverse S-box.
   *
   * @throws IllegalArgumentException if this one is not a bijection
   */
  public Sbox inverse() {
    return isInvolutory() ? this : new Sbox(name + "^-1", invert(table), inverseCircuit, circuit);
  }

  /** The circuit that the bitsliced engine runs. */
  public SboxCircuit circuit() {
    return circuit.get();
  }

  private static int[] invert(int[] table) {
    return Bijections.invert(table, "S-box");
  }

  private static SboxCircuit checked(SboxCircuit circuit, int[] table) {
    int bits = Integer.numberOfTrailingZeros(table.length);
    checkArgument(
        circuit.inputs() == bits && circuit.outputs().size() == bits,
        "the circuit must have %s inputs and outputs",
        bits);
    for (int x = 0; x < table.length; x++) {
      int y = circuit.apply(x);
      checkArgument(y == table[x], "the circuit maps %s to %s, the S-box to %s", x, y, table[x]);
    }
    return circuit;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Sbox sbox && Arrays.equals(table, sbox.table);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(table);
  }

  @Override
  public String toString() {
    return name;
  }
}
