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
 * @param serial whether its matrices stay unscaled and in order, to keep their serial form
 */
record Space(
    long size,
    LongFunction<long[]> parameters,
    int elements,
    Predicate<long[]> isFirst,
    Function<long[], Optional<Construction>> build,
    boolean serial) {

  static Space of(
      long size,
      LongFunction<long[]> parameters,
      int elements,
      Function<long[], Optional<Construction>> build) {
    return new Space(size, parameters, elements, any -> true, build, false);
  }

  Space keeping(Predicate<long[]> first) {
    return new Space(size, parameters, elements, first, build, serial);
  }

  Space asSerial() {
    return new Space(size, parameters, elements, isFirst, build, true);
  }
}
