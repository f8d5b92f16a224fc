package dev.widetrail.diffusion.construct;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.internal.ArgumentText;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.finder.Finder;
import dev.widetrail.diffusion.construct.internal.finder.Request;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * An immutable request for a matrix, which finds the family and the parameters that are left out.
 * The same request gives the same result, unless time cuts it short.
 *
 * <pre>{@code
 * Outcome outcome = ConstructionFinder.of(field, 6).withClass(NMDS).involutory().find();
 * }</pre>
 */
public final class ConstructionFinder {
  private final Request request;

  private ConstructionFinder(Request request) {
    this.request = request;
  }

  /** A request for an MDS matrix of any family, or failing that an NMDS one. */
  public static ConstructionFinder of(Field field, int order) {
    return of(Arguments.of(field, order));
  }

  /**
   * A request with parameters as the command line takes them. The order may be left to the length
   * of a list.
   */
  public static ConstructionFinder parse(
      Field field, OptionalInt order, Map<Parameter, String> parameters) {
    return of(ArgumentText.parse(field, order, parameters));
  }

  private static ConstructionFinder of(Arguments given) {
    return new ConstructionFinder(new Request(given, Optional.empty(), Optional.empty(), false, 0));
  }

  public ConstructionFinder withFamily(Family family) {
    return new ConstructionFinder(request.withFamily(Optional.of(family)));
  }

  /** Asks for MDS or for NMDS. */
  public ConstructionFinder withClass(MatrixClass wanted) {
    checkArgument(
        wanted == MatrixClass.MDS || wanted == MatrixClass.NMDS,
        "the class to construct must be mds or nmds, not %s",
        wanted);
    return new ConstructionFinder(
        new Request(
            request.given(),
            request.family(),
            Optional.of(wanted),
            request.involutory(),
            request.seed()));
  }

  /** Asks for a matrix that is its own inverse. */
  public ConstructionFinder involutory() {
    return new ConstructionFinder(
        new Request(request.given(), request.family(), request.wanted(), true, request.seed()));
  }

  /** Another seed gives other parameters. The default is 0. */
  public ConstructionFinder withSeed(long seed) {
    return new ConstructionFinder(
        new Request(
            request.given(), request.family(), request.wanted(), request.involutory(), seed));
  }

  /** Fixes one parameter. */
  public ConstructionFinder with(Parameter parameter, long... value) {
    return new ConstructionFinder(request.withGiven(request.given().withChecked(parameter, value)));
  }

  /** Whether the parameters already describe one matrix, so that there is nothing to search. */
  public boolean isComplete() {
    return request.onlyRecipe().isPresent();
  }

  /**
   * Searches with a small, fixed amount of work, so the outcome is the same on every machine. A
   * complete request is proved however long that takes.
   *
   * @throws IllegalArgumentException if the given parameters do not go together
   */
  public Outcome find() {
    return Finder.answer(request, Optional.empty());
  }

  /** Searches until there is an answer or the time is up. */
  public Outcome find(Duration limit) {
    return Finder.answer(request, Optional.of(Deadline.after(limit)));
  }
}
