package dev.widetrail.internal.text;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import java.util.Arrays;
import java.util.Optional;

/** The matrices that one row defines, as in {@code circ(2, 3, 1, 1)}. */
enum Structure {
  CIRCULANT,
  /** SciPy's circulant, from its first column. */
  CIRCULANT_BY_COLUMN,
  HADAMARD,
  /** From the lower coefficients of its polynomial, constant first. */
  COMPANION,
  /** A companion matrix, from its last row. */
  SERIAL;

  static Optional<Structure> named(String name) {
    return switch (name) {
      case "circ", "circulant" -> Optional.of(CIRCULANT);
      case "had", "hadamard" -> Optional.of(HADAMARD);
      case "companion" -> Optional.of(COMPANION);
      case "serial" -> Optional.of(SERIAL);
      default -> Optional.empty();
    };
  }

  Matrix build(Field field, long[] row) {
    return switch (this) {
      case CIRCULANT -> Matrix.circulant(field, row);
      case CIRCULANT_BY_COLUMN -> Matrix.circulant(field, row).transpose();
      case HADAMARD -> Matrix.hadamard(field, row);
      case COMPANION -> Matrix.companion(field, row);
      case SERIAL -> Matrix.companion(field, Arrays.stream(row).map(field::negate).toArray());
    };
  }
}
