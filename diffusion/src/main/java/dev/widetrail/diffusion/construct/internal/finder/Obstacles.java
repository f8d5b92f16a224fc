package dev.widetrail.diffusion.construct.internal.finder;

import static dev.widetrail.diffusion.MatrixClass.NMDS;

import dev.widetrail.diffusion.construct.internal.Arguments;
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
}
