package dev.widetrail.diffusion.construct.internal.family;

import dev.widetrail.diffusion.construct.internal.Arguments;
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
 * @param build empty for parameters that give no invertible matrix, if the family would let them
 *     pass
 */
public record Listing(
    long size,
    LongFunction<long[]> parameters,
    int elements,
    Predicate<long[]> isFirst,
    Function<long[], Optional<Arguments>> build,
    Freedom freedom) {

  /** A listing beyond this is unlikely to be finished, so a search also makes descents in it. */
  public static final long LARGE = 1 << 20;

  /** How the matrices of a space may be changed. */
  public enum Freedom {
    /** By a factor for each row and column, and by their orders. */
    ALL,
    /** By orders alone, which keeps a symmetry that circuits can use. */
    ORDERS,
    /** Not at all, which keeps a serial form. */
    NONE
  }

  static Listing of(
      long size,
      LongFunction<long[]> parameters,
      int elements,
      Function<long[], Optional<Arguments>> build) {
    return new Listing(size, parameters, elements, any -> true, build, Freedom.ALL);
  }

  Listing keeping(Predicate<long[]> first) {
    return new Listing(size, parameters, elements, first, build, freedom);
  }

  Listing with(Freedom other) {
    return new Listing(size, parameters, elements, isFirst, build, other);
  }
}
