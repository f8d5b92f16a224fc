package dev.widetrail.diffusion.construct;

import static dev.widetrail.diffusion.construct.Parameter.COLUMN_ORDER;
import static dev.widetrail.diffusion.construct.Parameter.COLUMN_SCALE;
import static dev.widetrail.diffusion.construct.Parameter.LAST_ROW;
import static dev.widetrail.diffusion.construct.Parameter.POWER;
import static dev.widetrail.diffusion.construct.Parameter.ROOTS;
import static dev.widetrail.diffusion.construct.Parameter.ROW_ORDER;
import static dev.widetrail.diffusion.construct.Parameter.ROW_SCALE;
import static dev.widetrail.diffusion.construct.Parameter.SCALE;
import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.THETA;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The formulas of the families, on parameters that are complete and checked. */
final class Shapes {
  private Shapes() {}

  /** The family's own matrix, before scalings and orders. */
  static Layer plain(Family family, Arguments arguments) {
    Field field = arguments.field();
    int n = arguments.order();
    return switch (family) {
      case VANDERMONDE, INVOLUTORY -> {
        SkipSet skip = arguments.skip();
        Matrix left = skip.matrix(field, arguments.list(X));
        yield Layer.of(left.inverse().times(skip.matrix(field, y(arguments))));
      }
      case RECURSIVE ->
          Layer.recursive(
              Matrix.companion(field, Arrays.copyOf(polynomial(arguments), n)),
              arguments.single(POWER));
      case CAUCHY -> {
        long[] x = arguments.list(X);
        long[] y = y(arguments);
        yield Layer.of(Matrix.of(field, n, n, (i, j) -> field.inverse(field.subtract(x[i], y[j]))));
      }
      case HADAMARD -> {
        long first = arguments.list(X)[0];
        long[] row = Arrays.stream(y(arguments)).map(y -> field.inverse(first ^ y)).toArray();
        // The square of a Hadamard matrix is the square of its row sum times the identity.
        long scale = field.inverse(Arrays.stream(row).reduce(0, field::add));
        Arrays.setAll(row, j -> field.multiply(row[j], scale));
        yield Layer.of(Matrix.hadamard(field, row));
      }
    };
  }

  /** Scales rows and columns, then reorders them. An unchanged layer keeps its serial form. */
  static Layer adjust(Layer plain, Arguments arguments) {
    if (!arguments.isAdjusted()) {
      return plain;
    }
    Field field = arguments.field();
    int n = arguments.order();
    long[] rowScale = scale(arguments, ROW_SCALE);
    long[] columnScale = scale(arguments, COLUMN_SCALE);
    int[] rows = order(arguments, ROW_ORDER);
    int[] columns = order(arguments, COLUMN_ORDER);
    Matrix.Entries entries =
        (i, j) ->
            field.multiply(
                field.multiply(rowScale[rows[i]], columnScale[columns[j]]),
                plain.matrix().get(rows[i], columns[j]));
    Matrix adjusted = Matrix.of(field, n, n, entries);
    return adjusted.equals(plain.matrix()) ? plain : Layer.of(adjusted);
  }

  static int[] order(Arguments arguments, Parameter order) {
    return arguments.has(order)
        ? Arrays.stream(arguments.list(order)).mapToInt(Math::toIntExact).toArray()
        : IntStream.range(0, arguments.order()).toArray();
  }

  private static long[] scale(Arguments arguments, Parameter scale) {
    return arguments.has(scale)
        ? arguments.list(scale)
        : LongStream.range(0, arguments.order()).map(i -> 1).toArray();
  }

  /** The 2n points: x then y, or theta to the exponents 0 to n - 1 and m to m + n - 1. */
  static long[] points(Family family, Arguments arguments) {
    if (family != Family.RECURSIVE) {
      return Longs.concat(arguments.list(X), y(arguments));
    }
    int n = arguments.order();
    return LongStream.range(0, 2L * n)
        .map(i -> i < n ? i : arguments.single(POWER) + i - n)
        .map(exponent -> arguments.field().power(arguments.single(THETA), exponent))
        .toArray();
  }

  static long[] y(Arguments arguments) {
    return arguments.has(Y)
        ? arguments.list(Y)
        : Arrays.stream(arguments.list(X)).map(x -> partner(arguments, x)).toArray();
  }

  /** The involution on points: x + shift in characteristic 2, and otherwise -x. */
  static long partner(Arguments arguments, long x) {
    return arguments.has(SHIFT) ? x ^ arguments.single(SHIFT) : arguments.field().negate(x);
  }

  /** The monic polynomial of a companion matrix, with its roots scaled. */
  static long[] polynomial(Arguments arguments) {
    Field field = arguments.field();
    int n = arguments.order();
    long[] g =
        arguments.has(LAST_ROW)
            ? LongStream.concat(
                    Arrays.stream(arguments.list(LAST_ROW)).map(field::negate), LongStream.of(1))
                .toArray()
            : Polynomials.withRoots(field, roots(arguments));
    if (arguments.has(SCALE)) {
      Arrays.setAll(g, i -> field.multiply(g[i], field.power(arguments.single(SCALE), n - i)));
    }
    return g;
  }

  /** Whether C^2m is the identity, which is whether X^2m leaves the remainder 1. */
  static boolean powerIsInvolutory(Arguments arguments) {
    long twice = 2 * arguments.single(POWER);
    long[] x = {0, 1};
    return Arrays.equals(
        Polynomials.power(arguments.field(), x, twice, polynomial(arguments)), new long[] {1});
  }

  /** The roots before scaling. */
  static long[] roots(Arguments arguments) {
    return arguments.has(ROOTS)
        ? arguments.list(ROOTS)
        : Arrays.stream(arguments.skip().exponents())
            .mapToLong(t -> arguments.field().power(arguments.single(THETA), t))
            .toArray();
  }
}
