package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.MatrixClass.NMDS;
import static dev.widetrail.diffusion.construct.Parameter.COLUMN_SCALE;
import static dev.widetrail.diffusion.construct.Parameter.ROW_SCALE;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** The entries 1 / (x_i - y_j). */
final class Cauchy extends PointFamily {
  static final String ALWAYS_MDS = "every Cauchy matrix is MDS";

  Cauchy() {
    super(X, Y);
  }

  @Override
  Layer layer(Arguments arguments) {
    Field field = arguments.field();
    long[] x = arguments.list(X);
    long[] y = arguments.list(Y);
    return Layer.of(
        Matrix.of(field, x.length, y.length, (i, j) -> field.inverse(field.subtract(x[i], y[j]))));
  }

  /**
   * Every square submatrix is a Cauchy matrix, whose determinant is not zero (MacWilliams and
   * Sloane, chapter 11).
   */
  @Override
  Dependence theorem(Arguments arguments, Deadline deadline) {
    return Dependence.NO_SUBSET;
  }

  @Override
  public Optional<String> obstacle(Arguments given, MatrixClass wanted) {
    return super.obstacle(given, wanted)
        .or(() -> Optional.of(ALWAYS_MDS).filter(unused -> wanted == NMDS));
  }

  @Override
  public List<Choices> choices(Demand demand) {
    PointChoices points = new PointChoices(demand);
    Arguments given = demand.given();
    return List.of(
        demand.involutory() && !given.has(Y)
            ? points.pairedAsXAndY(given, Cauchy::scaledToLagrange)
            : points.free(given));
  }

  /** The scalings that turn a Cauchy matrix into V(x)^-1 · V(y), by Lagrange's formula. */
  private static Arguments scaledToLagrange(Arguments points) {
    Field field = points.field();
    long[] x = points.list(X);
    long[] rows =
        Arrays.stream(x).map(p -> field.negate(field.inverse(distance(field, p, x)))).toArray();
    long[] columns = Arrays.stream(points.list(Y)).map(p -> distance(field, p, x)).toArray();
    return points.withDefault(ROW_SCALE, rows).withDefault(COLUMN_SCALE, columns);
  }

  private static long distance(Field field, long point, long[] others) {
    return Arrays.stream(others)
        .filter(other -> other != point)
        .map(other -> field.subtract(point, other))
        .reduce(1, field::multiply);
  }

  @Override
  public Stream<Listing> listings(Arguments given, MatrixClass wanted, IntToLongFunction cheapest) {
    return Stream.of(new PointListings(given).twoSets(true));
  }
}
