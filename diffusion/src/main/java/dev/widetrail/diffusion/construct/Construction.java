package dev.widetrail.diffusion.construct;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static dev.widetrail.diffusion.construct.Parameter.LAST_ROW;
import static dev.widetrail.diffusion.construct.Parameter.POWER;
import static dev.widetrail.diffusion.construct.Parameter.ROOTS;
import static dev.widetrail.diffusion.construct.Parameter.SHIFT;
import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static dev.widetrail.diffusion.construct.Parameter.THETA;
import static dev.widetrail.diffusion.construct.Parameter.X;
import static dev.widetrail.diffusion.construct.Parameter.Y;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.construct.internal.ArgumentText;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;

/**
 * A family with all its parameters: an immutable description that rebuilds one layer. Making it
 * checks the parameters, and throws {@link IllegalArgumentException} if they give no matrix. The
 * matrix is built by {@link #layer} and its class is proved by {@link #classify}, each on demand.
 */
public final class Construction {
  private final Recipe recipe;

  private Construction(Recipe recipe) {
    this.recipe = recipe;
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
    return ArgumentText.parse(arguments, Construction::of);
  }

  private static Arguments start(Field field, SkipSet skip) {
    return Arguments.of(field, skip.order()).with(SKIP, skip.skipped());
  }

  private static Arguments start(Field field, Parameter parameter, long[] list) {
    return Arguments.of(field, list.length).withChecked(parameter, list);
  }

  private static Construction of(Family family, Arguments given) {
    return new Construction(Recipe.of(family, given));
  }

  /** With one parameter set or replaced, such as {@link Parameter#ROW_SCALE}. */
  public Construction with(Parameter parameter, long... value) {
    return of(family(), recipe.arguments().withChecked(parameter, value));
  }

  public Family family() {
    return recipe.family();
  }

  public Field field() {
    return recipe.arguments().field();
  }

  public int order() {
    return recipe.arguments().order();
  }

  /** Every parameter used, defaults included. A single value is a list of one. */
  public ImmutableMap<Parameter, ImmutableList<Long>> parameters() {
    return Maps.toMap(
        recipe.arguments().values().keySet(),
        parameter ->
            Arrays.stream(recipe.arguments().list(parameter)).boxed().collect(toImmutableList()));
  }

  /** The layer, named after the family. A power of a companion matrix keeps its serial form. */
  public Layer layer() {
    return recipe.layer();
  }

  /** The class, proved by a theorem where one applies and otherwise from the matrix. */
  public Classification classify() {
    return recipe.classify(Deadline.never());
  }

  /** The class, as far as it can be proved in the time allowed; the rest stays as bounds. */
  public Classification classify(Duration limit) {
    return recipe.classify(Deadline.after(limit));
  }

  /**
   * What breaks the condition for MDS, if anything does: n dependent positions among the 2n points,
   * which are x then y. For a companion matrix to the power m they stand for the exponents 0 to n -
   * 1 and m to m + n - 1. Where no theorem applies, this takes as long as classifying the matrix.
   */
  public Optional<ImmutableList<Integer>> offendingSubset() {
    return recipe
        .offendingSubset()
        .map(subset -> Arrays.stream(subset).sorted().boxed().collect(toImmutableList()));
  }

  /** The arguments of {@code widetrail construct} that rebuild it, quoted for a shell. */
  public String arguments() {
    return recipe.toString();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Construction construction
        && arguments().equals(construction.arguments());
  }

  @Override
  public int hashCode() {
    return arguments().hashCode();
  }

  @Override
  public String toString() {
    return arguments();
  }
}
