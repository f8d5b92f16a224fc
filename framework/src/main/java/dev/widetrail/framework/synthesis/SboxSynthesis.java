package dev.widetrail.framework.synthesis;

import dev.widetrail.framework.SboxCircuit;

/** A circuit for any table. */
public final class SboxSynthesis {
  private SboxSynthesis() {}

  /** The algebraic normal form of each output bit, with the monomials shared. */
  public static SboxCircuit of(int[] table) {
    int bits = Integer.numberOfTrailingZeros(table.length);
    int[] coefficients = table.clone();
    for (int bit = 1; bit < table.length; bit <<= 1) {
      for (int x = 0; x < table.length; x++) {
        coefficients[x] ^= (x & bit) == 0 ? 0 : coefficients[x ^ bit];
      }
    }
    SboxCircuit.Builder circuit = SboxCircuit.builder(bits);
    int[] monomials = new int[table.length];
    int zero = circuit.xor(0, 0);
    monomials[0] = circuit.not(zero);
    for (int x = 1; x < table.length; x++) {
      int low = Integer.numberOfTrailingZeros(x);
      monomials[x] = x == 1 << low ? low : circuit.and(low, monomials[x & (x - 1)]);
    }
    int[] outputs = new int[bits];
    for (int bit = 0; bit < bits; bit++) {
      outputs[bit] = zero;
      for (int x = 0; x < table.length; x++) {
        if (((coefficients[x] >>> bit) & 1) != 0) {
          outputs[bit] = circuit.xor(outputs[bit], monomials[x]);
        }
      }
    }
    return circuit.build(outputs);
  }
}
