package dev.widetrail.diffusion.construct.internal.family;

import static dev.widetrail.diffusion.construct.Parameter.SKIP;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Dependence;
import dev.widetrail.diffusion.construct.internal.Draws;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/**
 * All that is particular to one {@link Family}. To add one, extend this in a class of this package
 * that has the family's name, and add the constant. What it leaves out is the cautious answer: with
 * no {@link #theorem}, its matrices are classified.
 */
public abstract class Definition {
  /** Up to this order, checking a matrix takes milliseconds and needs no deadline. */
  public static final int MAX_QUICK_ORDER = 10;

  /** Past this order, checking every minor is out of reach. */
  public static final int MAX_CHECKED_ORDER = 18;

  /** What a finder wants of a family, and where its random choices come from. */
  public record Demand(Arguments given, MatrixClass wanted, boolean involutory, Draws draws) {}

  private static final ImmutableMap<Family, Definition> ALL =
      Maps.toMap(List.of(Family.values()), Definition::named);

  private final ImmutableSet<Parameter> parameters;

  Definition(Parameter... parameters) {
    this.parameters = ImmutableSet.copyOf(parameters);
  }

  public static Definition of(Family family) {
    return requireNonNull(ALL.get(family));
  }

  /** Going by name keeps this internal type out of the public enum. */
  private static Definition named(Family family) {
    String name = CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.UPPER_CAMEL, family.name());
    try {
      return Class.forName(Definition.class.getPackageName() + "." + name)
          .asSubclass(Definition.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the family " + family + " has no definition", e);
    }
  }

  public final ImmutableSet<Parameter> parameters() {
    return parameters;
  }

  /** The parameters that are left out and have no default. */
  public abstract List<Parameter> missing(Arguments given);

  Arguments withDefaults(Arguments given) {
    return parameters.contains(SKIP) ? given.withDefault(SKIP) : given;
  }

  /** Whether a parameter was left to its default, so that a finder may vary it. */
  public boolean leavesChoice(Arguments given) {
    return parameters.contains(SKIP) && !given.has(SKIP);
  }

  /** Why these values do not go together, if they do not. Some may still be left out. */
  abstract Optional<String> defect(Arguments given);

  /** The matrix, before scalings and orders, of complete and sound parameters. */
  abstract Layer layer(Arguments arguments);

  /**
   * The sufficient condition. A settled answer proves MDS if no points are dependent, and NMDS if
   * some are. Where a hypothesis fails it is open, which proves nothing.
   */
  Dependence theorem(Arguments arguments, Deadline deadline) {
    return Dependence.OPEN;
  }

  /** The 2n points that {@link #theorem} speaks of. */
  long[] points(Arguments arguments) {
    throw new UnsupportedOperationException("this family has no theorem on points");
  }

  /**
   * Turns n dependent points into n dependent columns of [A | -I], and back. By default the points
   * are the columns of [I | A].
   */
  int[] translate(int n, int[] dependent) {
    return Arrays.stream(dependent).map(i -> (i + n) % (2 * n)).toArray();
  }

  /** Whether every matrix of the family is its own inverse. */
  public boolean isInvolutory() {
    return false;
  }

  /** False if a quick test shows, without the matrix, that it is not its own inverse. */
  public boolean mayBeInvolutory(Arguments choice) {
    return true;
  }

  /** A proof that no choice of the remaining parameters gives the class. */
  public Optional<String> obstacle(Arguments given, MatrixClass wanted) {
    return Optional.empty();
  }

  /** What a finder tries. */
  public abstract List<Choices> choices(Demand demand);

  /**
   * What a search for cheap layers goes through, in a binary field.
   *
   * @param cheapest the elements by their rank in cost
   */
  public abstract Stream<Listing> listings(
      Arguments given, MatrixClass wanted, IntToLongFunction cheapest);
}
