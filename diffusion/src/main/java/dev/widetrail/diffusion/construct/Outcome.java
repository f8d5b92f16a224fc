package dev.widetrail.diffusion.construct;

import dev.widetrail.diffusion.Classification;
import java.util.Optional;

/** What a {@link ConstructionFinder} came to. */
public sealed interface Outcome {
  /** A construction with the properties asked for, and their proof. */
  record Found(Construction construction, Classification classification) implements Outcome {}

  /**
   * A proof or a complete search shows that nothing meets the request.
   *
   * @param reason why, in lines for people
   * @param alternative a matrix of the same order and properties from other parameters, another
   *     family or another field
   */
  record NoneExists(String reason, Optional<Found> alternative) implements Outcome {}

  /**
   * The search ended without an answer.
   *
   * @param reason how far it looked, in lines for people
   * @param alternative as in {@link NoneExists}
   */
  record NoneFound(String reason, Optional<Found> alternative) implements Outcome {}

  /** The result, if there is one. */
  default Optional<Found> found() {
    return this instanceof Found found ? Optional.of(found) : Optional.empty();
  }
}
