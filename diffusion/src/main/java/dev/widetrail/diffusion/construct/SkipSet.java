package dev.widetrail.diffusion.construct;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.diffusion.construct.internal.Points;
import dev.widetrail.diffusion.construct.internal.Polynomials;
import dev.widetrail.diffusion.construct.internal.SkipCondition;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The set I of a generalized Vandermonde matrix of order n. The matrix V(x) has a row x_1^t ...
 * x_n^t for each exponent t from 0 to n + |I| - 1 that is not in I.
 */
public final class SkipSet {

  private final int[] skipped;
  private final int[] exponents;

  private SkipSet(int[] skipped, int[] exponents) {
    this.skipped = skipped;
    this.exponents = exponents;
  }

  /** The set that leaves out these exponents, or none of them, at an order. */
  public static SkipSet of(int order, long... skipped) {
    checkArgument(
        order >= 1 && order <= Layer.MAX_ORDER && skipped.length <= Layer.MAX_ORDER,
        "a skip set needs an order of 1 to %s and no more exponents than that, not order %s and %s",
        Layer.MAX_ORDER,
        order,
        skipped.length);
    boolean[] isSkipped = new boolean[order + skipped.length];
    for (long exponent : skipped) {
      checkArgument(
          exponent >= 0 && exponent < isSkipped.length,
          "--skip has %s, but a set of %s at order %s must come from the exponents 0 to %s",
          exponent,
          skipped.length,
          order,
          isSkipped.length - 1);
      checkArgument(!isSkipped[(int) exponent], "--skip has %s twice; give it once", exponent);
      isSkipped[(int) exponent] = true;
    }
    return new SkipSet(
        IntStream.range(0, isSkipped.length).filter(t -> isSkipped[t]).toArray(),
        IntStream.range(0, isSkipped.length).filter(t -> !isSkipped[t]).toArray());
  }

  public int order() {
    return exponents.length;
  }

  /** The set I, in ascending order. */
  public long[] skipped() {
    return Arrays.stream(skipped).asLongStream().toArray();
  }

  /** The n exponents that remain, in ascending order. */
  public int[] exponents() {
    return exponents.clone();
  }

  /**
   * Whether the exponents hold every binary submask of each of them. Then, in characteristic 2, a
   * shift of the points maps the row space of V to itself, which makes an involutory matrix.
   */
  public boolean isSubmaskClosed() {
    for (int t : exponents) {
      for (int rest = t; rest != 0; rest &= rest - 1) {
        if (Arrays.binarySearch(exponents, t ^ Integer.lowestOneBit(rest)) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** V(points), with a column for each point. */
  public Matrix matrix(Field field, long... points) {
    checkPoints(field, points, points.length);
    return Matrix.of(field, order(), points.length, (i, j) -> field.power(points[j], exponents[i]));
  }

  /** The determinant of V on n points, by formula: Vandermonde's determinant times the factor. */
  public long determinant(Field field, long... points) {
    long product = factor(field, points);
    for (int j = 0; j < points.length; j++) {
      for (int i = 0; i < j; i++) {
        product = field.multiply(product, field.subtract(points[j], points[i]));
      }
    }
    return product;
  }

  /** The factor s on n points: a determinant of their elementary symmetric polynomials. */
  public long factor(Field field, long... points) {
    checkPoints(field, points, order());
    if (skipped.length == 0) {
      return 1;
    }
    // The coefficient of X^k in the product of all X + x_i is sigma_(n-k).
    long[] sigma = Polynomials.withRoots(field, Arrays.stream(points).map(field::negate).toArray());
    Matrix.Entries entries =
        (i, j) -> skipped[i] - j >= 0 && skipped[i] - j < sigma.length ? sigma[skipped[i] - j] : 0;
    return Matrix.of(field, skipped.length, skipped.length, entries).determinant();
  }

  /**
   * The condition of the MDS theorems on 2n points: empty if it holds, and otherwise the positions
   * of two equal points, or of n points on which the factor vanishes. For I = {n-1} and I = {1}
   * this is a table of sums; for other sets it can take all C(2n, n) determinants.
   */
  public Optional<ImmutableList<Integer>> offendingSubset(Field field, long... points) {
    checkPoints(field, points, 2 * order());
    Optional<int[]> subset = Points.repeated(points);
    if (subset.isEmpty()) {
      // If the exponent 0 is skipped, the point 0 makes a zero column, which no sum shows.
      boolean zeroColumn = exponents[0] > 0 && Arrays.stream(points).anyMatch(x -> x == 0);
      Dependence finding =
          zeroColumn
              ? Dependence.OPEN
              : SkipCondition.of(this).decide(field, points, Deadline.never());
      subset = finding.settled() ? finding.subset() : firstVanishing(field, points);
    }
    return subset.map(found -> Arrays.stream(found).sorted().boxed().collect(toImmutableList()));
  }

  private Optional<int[]> firstVanishing(Field field, long[] points) {
    for (int[] subset : Points.subsets(points.length, order())) {
      if (factor(field, Points.select(points, subset)) == 0) {
        return Optional.of(subset);
      }
    }
    return Optional.empty();
  }

  private static void checkPoints(Field field, long[] points, int count) {
    checkArgument(points.length == count, "expected %s points, not %s", count, points.length);
    for (long point : points) {
      checkArgument(field.contains(point), "the point %s is not in %s", point, field);
    }
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SkipSet set
        && order() == set.order()
        && Arrays.equals(skipped, set.skipped);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(skipped) + order();
  }

  /** The set as {@code --skip} takes it: {@code 1,4} or {@code none}. */
  @Override
  public String toString() {
    return skipped.length == 0 ? "none" : Ints.join(",", skipped);
  }
}
