package dev.widetrail.diffusion.construct.internal;

import static dev.widetrail.diffusion.construct.Parameter.COLUMN_ORDER;
import static dev.widetrail.diffusion.construct.Parameter.COLUMN_SCALE;
import static dev.widetrail.diffusion.construct.Parameter.ROW_ORDER;
import static dev.widetrail.diffusion.construct.Parameter.ROW_SCALE;

import com.google.common.collect.ImmutableSet;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.construct.Parameter;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The scalings and orders that are applied last, to the matrix of any family. */
public final class Adjustments {
  public static final ImmutableSet<Parameter> PARAMETERS =
      ImmutableSet.of(ROW_SCALE, COLUMN_SCALE, ROW_ORDER, COLUMN_ORDER);

  private Adjustments() {}

  /** Scales rows and columns, then reorders them. An unchanged layer keeps its serial form. */
  public static Layer apply(Layer plain, Arguments arguments) {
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

  public static int[] order(Arguments arguments, Parameter order) {
    return arguments.has(order)
        ? Arrays.stream(arguments.list(order)).mapToInt(Math::toIntExact).toArray()
        : IntStream.range(0, arguments.order()).toArray();
  }

  private static long[] scale(Arguments arguments, Parameter scale) {
    return arguments.has(scale)
        ? arguments.list(scale)
        : LongStream.range(0, arguments.order()).map(i -> 1).toArray();
  }
}
