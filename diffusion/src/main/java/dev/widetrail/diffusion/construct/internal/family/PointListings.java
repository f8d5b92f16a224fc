package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.family.Listing.Freedom;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The ways in which a search lists points. The order of the points only reorders the matrix.
 * Multiplying them all by a constant leaves it as it is, and so does adding a constant if the skip
 * set is closed under submasks. So points are listed as sets, with one or two fixed.
 */
final class PointListings {
  private final Arguments start;
  private final Field field;
  private final int n;
  private final int q;

  PointListings(Arguments start) {
    this.start = start;
    this.field = start.field();
    this.n = start.order();
    this.q = (int) field.size();
  }

  /** The parameters are x then y, where x starts with 1, or with 0 and 1 if shifts do nothing. */
  Listing twoSets(boolean shifts) {
    int fixed = shifts ? 2 : 1;
    int free = 2 * n - fixed;
    long splits = Ranks.subsets(free, n - fixed);
    return Listing.of(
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
                Optional.of(
                    start
                        .with(X, Arrays.copyOf(points, n))
                        .with(Y, Arrays.copyOfRange(points, n, 2 * n))))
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
  Stream<Listing> paired() {
    long sides = 1L << (n - 1);
    Listing all =
        Listing.of(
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
            this::withShift);
    // Subspaces give Hadamard matrices, which are often cheap but rare in a large space.
    return Stream.concat(
        subspaces()
            .filter(space -> space.freedom() == Freedom.ORDERS || all.size() > Listing.LARGE),
        Stream.of(all.keeping(this::isLeastShift)));
  }

  /** Whether moving another point of x to 0 gives no smaller points. */
  private boolean isLeastShift(long[] parameters) {
    long[] x = Arrays.copyOf(parameters, n);
    long[] own = signature(x, 0, 1);
    return LongStream.of(x).allMatch(zero -> Arrays.compare(signature(x, zero, 1), own) >= 0);
  }

  /** The parameters are a basis of x, in ascending order; the shift is 1. */
  Stream<Listing> subspaces() {
    if (Integer.bitCount(n) != 1) {
      return Stream.empty();
    }
    int dimension = Integer.numberOfTrailingZeros(n);
    Listing space =
        Listing.of(
                Ranks.subsets(q - 2, dimension),
                rank ->
                    Arrays.stream(Ranks.subset(rank, dimension)).mapToLong(e -> e + 2).toArray(),
                dimension,
                basis -> withShift(Longs.concat(span(basis), new long[] {1})))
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

  private Optional<Arguments> withShift(long[] parameters) {
    return Optional.of(start.with(X, Arrays.copyOf(parameters, n)).with(SHIFT, parameters[n]));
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
