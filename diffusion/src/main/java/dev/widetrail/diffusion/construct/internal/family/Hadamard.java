package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.MatrixClass.NMDS;
import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.X;

import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.diffusion.construct.internal.Draws;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** The entries 1 / (x_i + x_j + shift) on a subspace x, scaled to be involutory. */
final class Hadamard extends PointFamily {
  Hadamard() {
    super(X, SHIFT);
  }

  @Override
  public boolean isInvolutory() {
    return true;
  }

  @Override
  Optional<String> defect(Arguments given) {
    return subspaceDefect(given).or(() -> super.defect(given));
  }

  private static Optional<String> subspaceDefect(Arguments arguments) {
    if (!arguments.has(X)) {
      return Optional.empty();
    }
    long[] x = arguments.list(X);
    if (!arguments.field().isBinary() || Integer.bitCount(x.length) != 1) {
      return Optional.of(
          "hadamard needs characteristic 2 and order 2, 4, 8, ..., not %s and order %s"
              .formatted(arguments.field(), x.length));
    }
    for (int i = 1; i < x.length; i++) {
      long expected = x[0] ^ x[Integer.lowestOneBit(i)] ^ x[i & (i - 1)];
      if (x[i] != expected) {
        return Optional.of(
            ("--x has %s at position %s, where hadamard needs %s: x must list a subspace or a coset"
                    + " in order, as 0,1,2,3 does")
                .formatted(x[i], i, expected));
      }
    }
    return Optional.empty();
  }

  @Override
  Layer layer(Arguments arguments) {
    Field field = arguments.field();
    long first = arguments.list(X)[0];
    long[] row = Arrays.stream(y(arguments)).map(y -> field.inverse(first ^ y)).toArray();
    // The square of a Hadamard matrix is the square of its row sum times the identity.
    long scale = field.inverse(Arrays.stream(row).reduce(0, field::add));
    Arrays.setAll(row, j -> field.multiply(row[j], scale));
    return Layer.of(Matrix.hadamard(field, row));
  }

  /** It is a multiple of a {@link Cauchy} matrix. */
  @Override
  Dependence theorem(Arguments arguments, Deadline deadline) {
    return Dependence.NO_SUBSET;
  }

  @Override
  public Optional<String> obstacle(Arguments given, MatrixClass wanted) {
    if (!given.field().isBinary() || Integer.bitCount(given.order()) != 1) {
      return Optional.of("it needs characteristic 2 and an order of 2, 4, 8, ...");
    }
    return super.obstacle(given, wanted)
        .or(() -> Optional.of(Cauchy.ALWAYS_MDS).filter(unused -> wanted == NMDS));
  }

  @Override
  public List<Choices> choices(Demand demand) {
    return List.of(Choices.drawn("subspaces", attempt -> draw(demand.given(), demand.draws())));
  }

  private static Arguments draw(Arguments start, Draws draws) {
    Arguments shifted = start.withDefault(SHIFT, draws.nonzero());
    long[] x = {0};
    while (x.length < start.order()) {
      long next = draws.points(1, Longs.concat(x, moved(x, shifted.single(SHIFT))))[0];
      x = Longs.concat(x, moved(x, next));
    }
    return shifted.withDefault(X, x);
  }

  private static long[] moved(long[] points, long by) {
    return Arrays.stream(points).map(point -> point ^ by).toArray();
  }

  @Override
  public Stream<Listing> listings(Arguments given, MatrixClass wanted, IntToLongFunction cheapest) {
    return new PointListings(given).subspaces();
  }
}
