package dev.widetrail.diffusion.construct;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static dev.widetrail.diffusion.construct.Parameter.LAST_ROW;
import static dev.widetrail.diffusion.construct.Parameter.POWER;
import static dev.widetrail.diffusion.construct.Parameter.ROOTS;
import static dev.widetrail.diffusion.construct.Parameter.SCALE;
import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.THETA;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.internal.Deadline;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A family with all its parameters: an immutable description that rebuilds one layer. Making it
 * checks the parameters, and throws {@link IllegalArgumentException} if they give no matrix. The
 * matrix is built by {@link #layer} and its class is proved by {@link #classify}, each on demand.
 */
public final class Construction {
  private final Family family;
  private final Arguments arguments;
  private final Supplier<Layer> layer;

  private Construction(Family family, Arguments arguments) {
    this.family = family;
    this.arguments = arguments;
    this.layer =
        Suppliers.memoize(
            () ->
                Shapes.adjust(Shapes.plain(family, arguments), arguments)
                    .withName(family.toString()));
  }

  /** V(x)^-1 · V(y). */
  public static Construction vandermonde(Field field, SkipSet skip, long[] x, long[] y) {
    return of(Family.VANDERMONDE, start(field, skip).withChecked(X, x).withChecked(Y, y));
  }

  /** V(x)^-1 · V(x + shift), in characteristic 2. */
  public static Construction involutory(Field field, SkipSet skip, long[] x, long shift) {
    return of(Family.INVOLUTORY, start(field, skip).withChecked(X, x).withChecked(SHIFT, shift));
  }

  /** V(x)^-1 · V(-x), in odd characteristic. */
  public static Construction involutory(Field field, SkipSet skip, long[] x) {
    return of(Family.INVOLUTORY, start(field, skip).withChecked(X, x));
  }

  /** A power of the companion matrix whose roots are theta to the exponents that remain. */
  public static Construction recursive(Field field, SkipSet skip, long theta, long power) {
    return of(
        Family.RECURSIVE, start(field, skip).withChecked(THETA, theta).withChecked(POWER, power));
  }

  /** A power of the companion matrix with these roots. */
  public static Construction recursiveWithRoots(Field field, long[] roots, long power) {
    return of(Family.RECURSIVE, start(field, ROOTS, roots).withChecked(POWER, power));
  }

  /** A power of the companion matrix with this last row. */
  public static Construction recursiveWithLastRow(Field field, long[] lastRow, long power) {
    return of(Family.RECURSIVE, start(field, LAST_ROW, lastRow).withChecked(POWER, power));
  }

  /** The matrix of 1 / (x_i - y_j). */
  public static Construction cauchy(Field field, long[] x, long[] y) {
    return of(Family.CAUCHY, start(field, X, x).withChecked(Y, y));
  }

  /** The involutory multiple of 1 / (x_i + x_j + shift), where x lists a subspace in order. */
  public static Construction hadamard(Field field, long[] x, long shift) {
    return of(Family.HADAMARD, start(field, X, x).withChecked(SHIFT, shift));
  }

  /** Reads what {@link #arguments} writes, such as {@code cauchy --field 0x13 --x 0,1 --y 2,3}. */
  public static Construction parse(String arguments) {
    return ArgumentText.parseConstruction(arguments);
  }

  private static Arguments start(Field field, SkipSet skip) {
    return Arguments.of(field, skip.order()).with(SKIP, skip.skipped());
  }

  private static Arguments start(Field field, Parameter parameter, long[] list) {
    return Arguments.of(field, list.length).withChecked(parameter, list);
  }

  static Construction of(Family family, Arguments given) {
    List<Parameter> missing = Checks.missing(family, given);
    checkArgument(
        missing.isEmpty(), "%s needs %s", family, Iterables.transform(missing, Parameter::option));
    Arguments arguments = withDefaults(family, given);
    Optional<String> defect = Checks.defect(family, arguments);
    if (defect.isPresent()) {
      throw new IllegalArgumentException(defect.get());
    }
    return new Construction(family, arguments);
  }

  /** The construction from a search's complete parameters, unless they give no matrix. */
  static Optional<Construction> ifSound(Family family, Arguments given) {
    Arguments arguments = withDefaults(family, given);
    return Checks.defect(family, arguments).isPresent()
        ? Optional.empty()
        : Optional.of(new Construction(family, arguments));
  }

  private static Arguments withDefaults(Family family, Arguments given) {
    return switch (family) {
      case VANDERMONDE, INVOLUTORY -> given.withDefault(SKIP);
      case RECURSIVE ->
          (given.has(THETA) ? given.withDefault(SKIP).withDefault(SCALE, 1) : given)
              .withDefault(POWER, given.order());
      case CAUCHY, HADAMARD -> given;
    };
  }

  /** With one parameter set or replaced, such as {@link Parameter#ROW_SCALE}. */
  public Construction with(Parameter parameter, long... value) {
    return of(family, arguments.withChecked(parameter, value));
  }

  public Family family() {
    return family;
  }

  public Field field() {
    return arguments.field();
  }

  public int order() {
    return arguments.order();
  }

  /** Every parameter used, defaults included. A single value is a list of one. */
  public ImmutableMap<Parameter, ImmutableList<Long>> parameters() {
    return Maps.toMap(
        arguments.values().keySet(),
        parameter -> Arrays.stream(arguments.list(parameter)).boxed().collect(toImmutableList()));
  }

  /** The layer, named after the family. A power of a companion matrix keeps its serial form. */
  public Layer layer() {
    return layer.get();
  }

  /** The class, proved by a theorem where one applies and otherwise from the matrix. */
  public Classification classify() {
    return classify(Deadline.never());
  }

  /** As {@link #classify()}, as far as the time allows. */
  public Classification classify(Duration limit) {
    return classify(Deadline.after(limit));
  }

  Classification classify(Deadline deadline) {
    Finding finding = applyTheorems(deadline);
    return finding.settled() ? conclude(finding) : Classification.of(layer(), deadline.remaining());
  }

  Finding applyTheorems(Deadline deadline) {
    return Theorems.apply(family, arguments, deadline);
  }

  Classification conclude(Finding finding) {
    return Theorems.conclude(family, arguments, layer(), finding);
  }

  /**
   * What breaks the condition for MDS, if anything does: n dependent positions among the 2n points,
   * which are x then y. For a companion matrix to the power m they stand for the exponents 0 to n -
   * 1 and m to m + n - 1. Where no theorem applies, this takes as long as classifying the matrix.
   */
  public Optional<ImmutableList<Integer>> offendingSubset() {
    Finding finding = applyTheorems(Deadline.never());
    return (finding.settled() ? finding.subset() : subsetFromWitness())
        .map(subset -> Arrays.stream(subset).sorted().boxed().collect(toImmutableList()));
  }

  private Optional<int[]> subsetFromWitness() {
    int n = order();
    Classification.Witness witness = Classification.of(Shapes.plain(family, arguments)).witness();
    List<Long> word = ImmutableList.copyOf(Iterables.concat(witness.input(), witness.output()));
    int[] support = IntStream.range(0, 2 * n).filter(i -> word.get(i) != 0).toArray();
    if (support.length > n) {
      return Optional.empty();
    }
    IntStream padded =
        IntStream.concat(Arrays.stream(support), Arrays.stream(Points.complement(support, 2 * n)));
    return Optional.of(Theorems.translate(family, n, padded.limit(n).toArray()));
  }

  /** The arguments of {@code widetrail construct} that rebuild it, quoted for a shell. */
  public String arguments() {
    return ArgumentText.format(family, arguments);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Construction construction
        && family == construction.family
        && arguments.equals(construction.arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(family, arguments);
  }

  @Override
  public String toString() {
    return arguments();
  }
}
