package dev.widetrail.diffusion.construct;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import dev.widetrail.diffusion.MatrixClass;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a user asks for. */
record Request(
    Arguments given,
    Optional<Family> family,
    Optional<MatrixClass> wanted,
    boolean involutory,
    long seed) {

  Request withGiven(Arguments other) {
    return new Request(other, family, wanted, involutory, seed);
  }

  Request withFamily(Optional<Family> other) {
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
            .filter(f -> family.isPresent() || Checks.foreign(f, given).isEmpty())
            .toList();
    checkArgument(
        !taking.isEmpty(),
        "no family takes all of %s; name a family to see its parameters",
        given.values().keySet().stream().map(Parameter::option).collect(joining(", ")));
    List<Family> sound = taking.stream().filter(f -> Checks.defect(f, given).isEmpty()).toList();
    if (sound.isEmpty()) {
      throw new IllegalArgumentException(Checks.defect(taking.get(0), given).orElseThrow());
    }
    return sound;
  }

  /** The one matrix described. A skip set or a power left out is searched only to meet a class. */
  Optional<Construction> onlyConstruction() {
    Family first = families().get(0);
    boolean byTheta = first != Family.RECURSIVE || given.has(Parameter.THETA);
    boolean open =
        Stream.of(Parameter.SKIP, Parameter.POWER)
            .filter(p -> first.parameters().contains(p) && (byTheta || p != Parameter.SKIP))
            .anyMatch(p -> !given.has(p));
    return Checks.missing(first, given).isEmpty() && (wanted.isEmpty() || !open)
        ? Optional.of(Construction.of(first, given))
        : Optional.empty();
  }

  Draws draws() {
    return new Draws(given.field(), seed);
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
