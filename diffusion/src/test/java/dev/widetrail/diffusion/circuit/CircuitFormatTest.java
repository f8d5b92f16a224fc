package dev.widetrail.diffusion.circuit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import org.junit.jupiter.api.Test;

class CircuitFormatTest {
  private static final XorCircuit CIRCUIT =
      XorCircuit.of(Layer.of(Matrix.of(Field.GF2, new long[][] {{1, 1, 0}, {0, 0, 0}, {0, 1, 0}})));

  @Test
  void text() {
    assertThat(CircuitFormat.SLP.format(CIRCUIT, "tiny"))
        .isEqualTo(
            """
            # mix_tiny: 3 inputs, 3 outputs
            # XOR gates    1 (naive: 1)
            # depth        1
            t0 = x0 + x1
            y0 = t0
            y1 = 0
            y2 = x1
            """);
  }

  @Test
  void verilog() {
    assertThat(CircuitFormat.VERILOG.format(CIRCUIT, "tiny"))
        .contains("module mix_tiny (", "wire t0 = x[0] ^ x[1];", "assign y[1] = 1'b0;");
  }

  @Test
  void cLoadsOnlyTheInputsThatItReads() {
    assertThat(CircuitFormat.C.format(CIRCUIT, "tiny"))
        .contains("x1 = x[1];", "t0 = x0 ^ x1;", "y[2] = x1;")
        .doesNotContain("x2");
  }

  @Test
  void aNameCannotBecomeCode() {
    for (CircuitFormat format : CircuitFormat.values()) {
      assertThat(format.format(CIRCUIT, "é*/\n#include <a.h>\\"))
          .isEqualTo(format.format(CIRCUIT, "include_a_h"));
    }
  }
}
