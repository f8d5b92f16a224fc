package dev.widetrail.framework.internal.synthesis;

import static dev.widetrail.framework.internal.synthesis.FunctionBank.VARIABLES;

import dev.widetrail.framework.SboxCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A first circuit for any table. Each output bit is a polynomial in the inputs after the fifth,
 * evaluated by Horner's rule. Its coefficients are functions of the first five, and all outputs
 * draw them from one {@link FunctionBank}.
 */
final class DavioExpansion {
  private final SboxCircuit.Builder circuit;
  private final FunctionBank bank;

  private DavioExpansion(int inputs) {
    circuit = SboxCircuit.builder(inputs);
    bank = new FunctionBank(circuit, inputs);
  }

  static SboxCircuit of(int[] table, int outputBits) {
    List<int[]> polynomials = new ArrayList<>();
    for (int bit = 0; bit < outputBits; bit++) {
      polynomials.add(coefficients(table, bit));
    }
    DavioExpansion expansion = new DavioExpansion(Integer.numberOfTrailingZeros(table.length));
    expansion.bank.makeAll(
        polynomials.stream()
            .flatMapToInt(Arrays::stream)
            .map(f -> (f & 1) == 0 ? f : ~f)
            .boxed()
            .toList());
    return expansion.circuit.build(polynomials.stream().mapToInt(expansion::evaluate).toArray());
  }

  private static int[] coefficients(int[] table, int bit) {
    int[] coefficients = new int[Math.max(1, table.length >> VARIABLES)];
    for (int x = 0; x < coefficients.length << VARIABLES; x++) {
      coefficients[x >> VARIABLES] |= ((table[x % table.length] >>> bit) & 1) << (x % Integer.SIZE);
    }
    for (int variable = 1; variable < coefficients.length; variable <<= 1) {
      for (int monomial = 0; monomial < coefficients.length; monomial++) {
        coefficients[monomial] ^=
            (monomial & variable) == 0 ? 0 : coefficients[monomial ^ variable];
      }
    }
    return coefficients;
  }

  private int evaluate(int[] coefficients) {
    if (coefficients.length == 1) {
      int f = coefficients[0];
      return (f & 1) == 0 ? bank.signal(f) : circuit.not(bank.signal(~f));
    }
    int half = coefficients.length / 2;
    int rest = evaluate(Arrays.copyOf(coefficients, half));
    int[] factor = Arrays.copyOfRange(coefficients, half, coefficients.length);
    if (Arrays.stream(factor).allMatch(f -> f == 0)) {
      return rest;
    }
    int x = VARIABLES + Integer.numberOfTrailingZeros(half);
    return circuit.xor(rest, circuit.and(x, evaluate(factor)));
  }
}
