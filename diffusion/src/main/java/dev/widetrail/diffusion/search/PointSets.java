package dev.widetrail.diffusion.search;

import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.search.Space.Freedom;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The spaces of the families that are built on points. The order of the points only reorders the
 * matrix. Multiplying them all by a constant leaves it as it is, and so does adding a constant if
 * the skip set is closed under submasks. So points are listed as sets, with one or two fixed.
 */
final class PointSets {
  private final Field field;
  private final int n;
  private final int q;

  PointSets(Field field, int order) {
    this.field = field;
    this.n = order;
    this.q = (int) field.size();
  }

  Space vandermonde(SkipSet skip) {
    return twoSets(
        skip.isSubmaskClosed(),
        (x, y) ->
            skip.factor(field, x) == 0 || skip.factor(field, y) == 0
                ? Optional.empty()
                : Optional.of(Construction.vandermonde(field, skip, x, y)));
  }

  Space cauchy() {
    return twoSets(true, (x, y) -> Optional.of(Construction.cauchy(field, x, y)));
  }

  /** The parameters are x then y, where x starts with 1, or with 0 and 1 if shifts do nothing. */
  private Space twoSets(boolean shifts, BiFunction<long[], long[], Optional<Construction>> build) {
    int fixed = shifts ? 2 : 1;
    int free = 2 * n - fixed;
    long splits = Ranks.subsets(free, n - fixed);
    return Space.of(
            LongMath.saturatedMultiply(Ranks.subsets(q - fixed, free), splits),
            rank -> {
              int[] members = Ranks.subset(rank / splits, free);
              int[] inX = Ranks.subset(rank % splits, n - fixed);
              long[] points = new long[2 * n];
              points[fixed - 1] = 1;
              for (int i = 0, x = fixed, y = n; i < free; i++) {
                points[Arrays.binarySearch(inX, i) >= 0 ? x++ : y++] =
                    shifts || members[i] > 0 ? members[i] + fixed : 0;
              }
              return points;
            },
            2 * n,
            points ->
                areDistinct(points)
                    ? build.apply(Arrays.copyOf(points, n), Arrays.copyOfRange(points, n, 2 * n))
                    : Optional.empty())
        .keeping(points -> isLeastImage(points, shifts));
  }

  /** Whether no other choice of the fixed points among x gives smaller points. */
  private boolean isLeastImage(long[] points, boolean shifts) {
    long[] own = signature(points, 0, 1);
    for (int i = 0; i < (shifts ? n : 1); i++) {
      long zero = shifts ? points[i] : 0;
      for (int j = 0; j < n; j++) {
        if (points[j] != zero
            && Arrays.compare(signature(points, zero, field.inverse(points[j] ^ zero)), own) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** The moved points, largest first, each marked as in x or in y. */
  private long[] signature(long[] points, long shift, long factor) {
    long[] marked = new long[points.length];
    Arrays.setAll(marked, i -> 2 * field.multiply(points[i] ^ shift, factor) + i / n);
    Longs.sortDescending(marked);
    return marked;
  }

  /** The parameters are x, which starts with 0, then the shift, which is 1. */
  Stream<Space> involutory(SkipSet skip) {
    Function<long[], Optional<Construction>> build =
        paired(
            (x, shift) ->
                skip.factor(field, x) == 0
                    ? Optional.empty()
                    : Optional.of(Construction.involutory(field, skip, x, shift)));
    long sides = 1L << (n - 1);
    Space all =
        Space.of(
            LongMath.saturatedMultiply(Ranks.subsets(q / 2 - 1, n - 1), sides),
            rank -> {
              int[] pairs = Ranks.subset(rank / sides, n - 1);
              long[] parameters = new long[n + 1];
              for (int i = 1; i < n; i++) {
                parameters[i] = 2L * (pairs[i - 1] + 1) + ((rank >> (i - 1)) & 1);
              }
              parameters[n] = 1;
              return parameters;
            },
            n + 1,
            build);
    // Subspaces give Hadamard matrices, which are often cheap but rare in a large space.
    return Stream.concat(
        subspaces(build)
            .filter(
                space -> space.freedom() == Freedom.ORDERS || all.size() > Schedule.LARGE_SPACE),
        Stream.of(all.keeping(this::isLeastShift)));
  }

  /** Whether moving another point of x to 0 gives no smaller points. */
  private boolean isLeastShift(long[] parameters) {
    long[] x = Arrays.copyOf(parameters, n);
    long[] own = signature(x, 0, 1);
    return LongStream.of(x).allMatch(zero -> Arrays.compare(signature(x, zero, 1), own) >= 0);
  }

  Stream<Space> hadamard() {
    return subspaces(paired((x, shift) -> Optional.of(Construction.hadamard(field, x, shift))));
  }

  /** The parameters are a basis of x, in ascending order; the shift is 1. */
  private Stream<Space> subspaces(Function<long[], Optional<Construction>> build) {
    if (Integer.bitCount(n) != 1) {
      return Stream.empty();
    }
    int dimension = Integer.numberOfTrailingZeros(n);
    Space space =
        Space.of(
                Ranks.subsets(q - 2, dimension),
                rank ->
                    Arrays.stream(Ranks.subset(rank, dimension)).mapToLong(e -> e + 2).toArray(),
                dimension,
                basis -> build.apply(Longs.concat(span(basis), new long[] {1})))
            // Of the bases of a subspace, just one lists it in ascending order.
            .keeping(basis -> isAscending(span(basis)));
    return Stream.of(space.with(Freedom.ORDERS), space);
  }

  private long[] span(long[] basis) {
    long[] x = new long[n];
    for (int i = 1; i < n; i++) {
      x[i] = x[i & (i - 1)] ^ basis[Integer.numberOfTrailingZeros(i)];
    }
    return x;
  }

  private Function<long[], Optional<Construction>> paired(
      BiFunction<long[], Long, Optional<Construction>> build) {
    return parameters -> {
      long[] x = Arrays.copyOf(parameters, n);
      long shift = parameters[n];
      return areDistinct(Longs.concat(x, LongStream.of(x).map(point -> point ^ shift).toArray()))
          ? build.apply(x, shift)
          : Optional.empty();
    };
  }

  private static boolean areDistinct(long[] points) {
    long[] sorted = points.clone();
    Arrays.sort(sorted);
    return isAscending(sorted);
  }

  private static boolean isAscending(long[] points) {
    for (int i = 1; i < points.length; i++) {
      if (points[i - 1] >= points[i]) {
        return false;
      }
    }
    return true;
  }
}
