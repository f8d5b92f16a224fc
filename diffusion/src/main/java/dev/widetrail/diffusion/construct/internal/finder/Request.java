package dev.widetrail.diffusion.construct.internal.finder;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Draws;
import dev.widetrail.diffusion.construct.internal.family.Definition;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import java.util.List;
import java.util.Optional;

/** What a user asks for. */
public record Request(
    Arguments given,
    Optional<Family> family,
    Optional<MatrixClass> wanted,
    boolean involutory,
    long seed) {

  public Request withGiven(Arguments other) {
    return new Request(other, family, wanted, involutory, seed);
  }

  public Request withFamily(Optional<Family> other) {
    return new Request(given, other, wanted, involutory, seed);
  }

  List<MatrixClass> classes() {
    return wanted.map(List::of).orElse(List.of(MatrixClass.MDS, MatrixClass.NMDS));
  }

  /**
   * The families to try, best first. Cauchy and Hadamard matrices reach nothing the rest do not.
   */
  List<Family> families() {
    List<Family> named =
        family
            .map(List::of)
            .orElse(
                involutory
                    ? List.of(Family.INVOLUTORY, Family.VANDERMONDE, Family.RECURSIVE)
                    : List.of(Family.VANDERMONDE, Family.INVOLUTORY, Family.RECURSIVE));
    List<Family> taking =
        named.stream()
            .filter(f -> family.isPresent() || Recipe.foreign(f, given).isEmpty())
            .toList();
    checkArgument(
        !taking.isEmpty(),
        "no family takes all of %s; name a family to see its parameters",
        given.values().keySet().stream().map(Parameter::option).collect(joining(", ")));
    List<Family> sound = taking.stream().filter(f -> Recipe.defect(f, given).isEmpty()).toList();
    if (sound.isEmpty()) {
      throw new IllegalArgumentException(Recipe.defect(taking.get(0), given).orElseThrow());
    }
    return sound;
  }

  /** The one matrix described. A skip set or a power left out is searched only to meet a class. */
  public Optional<Recipe> onlyRecipe() {
    Family first = families().get(0);
    Definition definition = Definition.of(first);
    return definition.missing(given).isEmpty()
            && (wanted.isEmpty() || !definition.leavesChoice(given))
        ? Optional.of(Recipe.of(first, given))
        : Optional.empty();
  }

  Definition.Demand demand(MatrixClass one) {
    return new Definition.Demand(given, one, involutory, new Draws(given.field(), seed));
  }

  /** Such as "involutory NMDS matrix of order 4 over GF(13)". */
  String subject() {
    return "%s%s matrix of order %s over %s"
        .formatted(
            involutory ? "involutory " : "",
            classes().stream().map(MatrixClass::toString).collect(joining(" or ")),
            given.order(),
            given.field());
  }
}
