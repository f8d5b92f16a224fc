package dev.widetrail.diffusion.construct;

import static dev.widetrail.diffusion.MatrixClass.MDS;
import static dev.widetrail.diffusion.MatrixClass.NMDS;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.SkipSet.Condition;
import java.util.Optional;

/** Proofs that no matrix meets a request. */
final class Obstacles {
  private Obstacles() {}

  /**
   * Shortening the code to dimension 2 leaves n + 2 columns on a projective line of q + 1 points.
   * An MDS code uses each point once at most, and an NMDS code twice.
   */
  static Optional<String> toAnyMatrix(Request request) {
    Arguments given = request.given();
    int n = given.order();
    long q = given.field().size();
    if (request.classes().contains(NMDS)) {
      return given.fieldHolds((n + 1) / 2)
          ? Optional.empty()
          : Optional.of("an NMDS matrix over %s elements has order %s at most".formatted(q, 2 * q));
    }
    if (!given.fieldHolds(n + 1L)) {
      return Optional.of("an MDS matrix over %s elements has order %s at most".formatted(q, q - 1));
    }
    return given.field().degree() == 1 && !given.fieldHolds(2L * n - 1)
        ? Optional.of("over a prime field an MDS code has length q + 1 at most (Ball's theorem)")
        : Optional.empty();
  }

  /** Why a long search would be wasted, although that is not proved. */
  static Optional<String> conjectured(Request request) {
    return !request.classes().contains(NMDS)
            && !request.given().fieldHolds(2L * request.given().order() - 2)
        ? Optional.of("by the MDS conjecture, which is not proved in general, 2n cannot pass q + 2")
        : Optional.empty();
  }

  static Optional<String> toFamily(Family family, Arguments given, MatrixClass wanted) {
    Field field = given.field();
    int n = given.order();
    if (family == Family.RECURSIVE) {
      return Optional.empty();
    }
    if (family == Family.HADAMARD && (!field.isBinary() || Integer.bitCount(n) != 1)) {
      return Optional.of("it needs characteristic 2 and an order of 2, 4, 8, ...");
    }
    if (!given.fieldHolds(2L * n)) {
      return Optional.of(
          "it needs %s distinct points, and the field has %s".formatted(2 * n, field.size()));
    }
    if (wanted == NMDS && (family == Family.CAUCHY || family == Family.HADAMARD)) {
      return Optional.of("every Cauchy matrix is MDS");
    }
    if (wanted == NMDS && family == Family.INVOLUTORY && field.isBinary() && n == 2) {
      return Optional.of("at order 2 the exponents are 0 and a power of 2, which always gives MDS");
    }
    return given.has(Parameter.SKIP) ? toSkipSet(family, given, wanted) : Optional.empty();
  }

  private static Optional<String> toSkipSet(Family family, Arguments given, MatrixClass wanted) {
    int n = given.order();
    Condition condition = given.skip().condition();
    String prefix = "with --skip " + given.skip() + ", ";
    if (wanted == NMDS && condition == Condition.ALWAYS_HOLDS) {
      return Optional.of(prefix + "the exponents have no gap, so the matrix is always MDS");
    }
    if (!condition.isBySums()) {
      return Optional.empty();
    }
    boolean binary = given.field().isBinary();
    if (wanted == NMDS && binary && n == 2) {
      return Optional.of(prefix + "two distinct points never sum to zero, so it is always MDS");
    }
    if (wanted == MDS && family == Family.INVOLUTORY && n % (binary ? 4 : 2) == 0) {
      return Optional.of(
          "%s%s of the pairs (x, %s) make %s points %s to zero"
              .formatted(
                  prefix,
                  "any " + n / 2,
                  binary ? "x + shift" : "-x",
                  n,
                  condition == Condition.SUM ? "that sum" : "whose inverses sum"));
    }
    return Optional.empty();
  }
}
