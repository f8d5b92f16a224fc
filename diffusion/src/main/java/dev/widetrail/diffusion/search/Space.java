package dev.widetrail.diffusion.search;

import dev.widetrail.diffusion.construct.Construction;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;

/**
 * A numbered set of parameters of one family, with the simplest first.
 *
 * @param size how many there are, or {@link Long#MAX_VALUE} if more
 * @param parameters those of a rank below the size
 * @param elements how many of the parameters, from the first, a descent may set to any element
 * @param isFirst false for parameters that repeat the matrix of others in the space
 * @param build empty for parameters that give no matrix
 */
record Space(
    long size,
    LongFunction<long[]> parameters,
    int elements,
    Predicate<long[]> isFirst,
    Function<long[], Optional<Construction>> build,
    Freedom freedom) {

  /** How the matrices of a space may be changed. */
  enum Freedom {
    /** By a factor for each row and column, and by their orders. */
    ALL,
    /** By orders alone, which keeps a symmetry that circuits can use. */
    ORDERS,
    /** Not at all, which keeps a serial form. */
    NONE
  }

  static Space of(
      long size,
      LongFunction<long[]> parameters,
      int elements,
      Function<long[], Optional<Construction>> build) {
    return new Space(size, parameters, elements, any -> true, build, Freedom.ALL);
  }

  Space keeping(Predicate<long[]> first) {
    return new Space(size, parameters, elements, first, build, freedom);
  }

  Space with(Freedom other) {
    return new Space(size, parameters, elements, isFirst, build, other);
  }
}
