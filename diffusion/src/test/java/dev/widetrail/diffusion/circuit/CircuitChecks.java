package dev.widetrail.diffusion.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Checks that share no code with the optimiser's own. */
final class CircuitChecks {
  private CircuitChecks() {}

  static Matrix random(int rows, int columns, double density, Random random) {
    return Matrix.of(Field.GF2, rows, columns, (i, j) -> random.nextDouble() < density ? 1 : 0);
  }

  /** Asserts that the gates compute the matrix, at the depth that the circuit reports. */
  static void assertComputes(XorCircuit circuit, Matrix bits) {
    List<BigInteger> sums = new ArrayList<>();
    List<Integer> depths = new ArrayList<>();
    for (int i = 0; i < circuit.inputs(); i++) {
      sums.add(BigInteger.ONE.shiftLeft(i));
      depths.add(0);
    }
    for (XorCircuit.Gate gate : circuit.gates()) {
      sums.add(sums.get(gate.left()).xor(sums.get(gate.right())));
      depths.add(1 + Math.max(depths.get(gate.left()), depths.get(gate.right())));
    }
    List<Integer> outputs = circuit.outputs();
    Matrix computed =
        Matrix.of(
            Field.GF2,
            outputs.size(),
            circuit.inputs(),
            (i, j) ->
                outputs.get(i) != XorCircuit.ZERO && sums.get(outputs.get(i)).testBit(j) ? 1 : 0);
    assertThat(computed).isEqualTo(bits);
    assertThat(circuit.depth()).isEqualTo(depths.stream().reduce(0, Math::max));
  }
}
