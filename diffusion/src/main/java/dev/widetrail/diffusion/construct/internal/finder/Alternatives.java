package dev.widetrail.diffusion.construct.internal.finder;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.construct.Outcome.Found;
import dev.widetrail.diffusion.construct.internal.Arguments;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds and proves a matrix like the one asked for, changing as little as it can. */
final class Alternatives {
  private static final List<String> BINARY_FIELDS = List.of("0x13", "0x11b", "0x1002b");
  private static final List<String> ODD_FIELDS = List.of("GF(17)", "GF(257)", "GF(65537)");

  private Alternatives() {}

  static Optional<Found> to(Request request) {
    Field field = request.given().field();
    List<String> larger = field.isBinary() ? BINARY_FIELDS : ODD_FIELDS;
    return in(field, request)
        .or(
            () ->
                Stream.concat(larger.stream(), Stream.of("GF(65537)"))
                    .map(Field::parse)
                    .filter(other -> !other.equals(field))
                    .filter(other -> other.contains(2L * request.given().order() - 1))
                    .map(other -> in(other, request))
                    .flatMap(Optional::stream)
                    .findFirst());
  }

  private static Optional<Found> in(Field field, Request request) {
    Request bare = request.withGiven(Arguments.of(field, request.given().order()));
    boolean askedAlready = bare.equals(request);
    Optional<Found> inFamily = askedAlready ? Optional.empty() : Finder.firstTurn(bare);
    return inFamily.isPresent() || request.family().isEmpty()
        ? inFamily
        : Finder.firstTurn(bare.withFamily(Optional.empty()));
  }
}
