package dev.widetrail.diffusion.construct;

import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import java.util.OptionalLong;

/** The powers of any square matrix, as recursive layers. */
public final class Powers {
  private Powers() {}

  /** The least m from 1 to {@code limit} for which {@code step^m} is of the class. */
  public static OptionalLong first(Matrix step, MatrixClass wanted, long limit) {
    Matrix power = step;
    for (long m = 1; m <= limit; m++, power = step.times(power)) {
      if (wanted.contains(power)) {
        return OptionalLong.of(m);
      }
    }
    return OptionalLong.empty();
  }
}
