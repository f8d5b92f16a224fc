package dev.widetrail.diffusion.construct.internal.family;

import com.google.common.collect.Iterators;
import dev.widetrail.diffusion.construct.internal.Arguments;
import java.util.Iterator;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * Choices of parameters to try, one after another. Some may give no matrix.
 *
 * @param name what varies or is fixed, for people
 * @param complete whether the choices end, and stand for every choice that the request leaves
 */
public record Choices(String name, Iterator<Arguments> choices, boolean complete) {
  /** The most choices that are walked one by one. */
  static final int MAX_LISTED = 4_000_000;

  private static final int DRAWN_BEFORE_LISTING = 256;

  /** Random choices without end; the function is told the number of the attempt. */
  static Choices drawn(String name, LongFunction<Arguments> draw) {
    return new Choices(name, LongStream.iterate(0, i -> i + 1).mapToObj(draw).iterator(), false);
  }

  /** Random choices first, since a list in order dwells on its first entries; then all of them. */
  Choices thenAll(Iterable<Arguments> all, boolean coversRequest) {
    return new Choices(
        name,
        Iterators.concat(Iterators.limit(choices, DRAWN_BEFORE_LISTING), all.iterator()),
        coversRequest);
  }
}
