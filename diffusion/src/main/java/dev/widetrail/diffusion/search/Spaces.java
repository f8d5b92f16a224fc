package dev.widetrail.diffusion.search;

import static dev.widetrail.diffusion.construct.Family.INVOLUTORY;
import static dev.widetrail.diffusion.construct.Family.RECURSIVE;
import static dev.widetrail.diffusion.construct.Family.VANDERMONDE;

import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.SkipSet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Which families and skip sets a query covers. */
final class Spaces {
  private static final int MAX_CLOSED_SETS = 6;

  private Spaces() {}

  static List<Space> of(Query query, Costs costs) {
    List<Family> usual =
        query.involutory()
            ? List.of(INVOLUTORY)
            : query.serial() ? List.of(RECURSIVE) : List.of(INVOLUTORY, RECURSIVE, VANDERMONDE);
    return query.family().map(List::of).orElse(usual).stream()
        .flatMap(family -> of(family, query, costs))
        .filter(space -> space.size() > 0)
        .toList();
  }

  private static Stream<Space> of(Family family, Query query, Costs costs) {
    PointSets points = new PointSets(query.field(), query.order());
    return switch (family) {
      case VANDERMONDE -> chosen(query, plainSets(query)).map(points::vandermonde);
      case INVOLUTORY ->
          chosen(query, closedSets(query))
              .filter(SkipSet::isSubmaskClosed)
              .flatMap(points::involutory);
      case CAUCHY -> Stream.of(points.cauchy());
      case HADAMARD -> points.hadamard();
      case RECURSIVE -> {
        Companions companions = new Companions(query.field(), query.order(), costs);
        List<Space> spaces = new ArrayList<>();
        if (query.skip().isEmpty()) {
          spaces.addAll(companions.byLastRow());
        }
        // Theta gives nothing new, but reaches what a listing of very many last rows would not.
        if (spaces.isEmpty() || spaces.get(0).size() > Schedule.LARGE_SPACE) {
          chosen(query, withTheorems(query.order())).map(companions::byTheta).forEach(spaces::add);
        }
        Stream<Space> serial = spaces.stream().map(space -> space.with(Space.Freedom.NONE));
        yield query.serial() ? serial : Stream.concat(serial, spaces.stream());
      }
    };
  }

  /** Without a gap the points give MDS matrices alone. */
  private static Stream<SkipSet> chosen(Query query, Stream<SkipSet> usual) {
    return query.skip().isPresent()
        ? query.skip().stream()
        : usual
            .distinct()
            .filter(set -> query.matrixClass() == MatrixClass.MDS || set.skipped().length > 0);
  }

  private static Stream<SkipSet> withTheorems(int n) {
    return Stream.of(SkipSet.of(n), SkipSet.of(n, n - 1), SkipSet.of(n, 1), SkipSet.of(n, 1, n));
  }

  private static Stream<SkipSet> plainSets(Query query) {
    int n = query.order();
    if (n == 2 && query.matrixClass() == MatrixClass.MDS) {
      return Stream.of(SkipSet.of(n)); // Every MDS matrix of order 2 is a scaled Cauchy matrix.
    }
    List<SkipSet> sets = new ArrayList<>(withTheorems(n).toList());
    for (int first = 1; first < n && n == 4; first++) {
      sets.add(SkipSet.of(n, first));
      for (int second = first + 1; second <= n; second++) {
        sets.add(SkipSet.of(n, first, second));
      }
    }
    return sets.stream();
  }

  /** The first few sets that make involutory matrices, in the order of their exponents. */
  private static Stream<SkipSet> closedSets(Query query) {
    int bound = (int) Math.min(query.field().size(), Math.max(16, 2 * query.order()));
    return closedSets(List.of(0, 1), query.order(), bound).limit(MAX_CLOSED_SETS);
  }

  private static Stream<SkipSet> closedSets(List<Integer> exponents, int order, int bound) {
    int last = exponents.get(exponents.size() - 1);
    SkipSet set =
        SkipSet.of(
            exponents.size(),
            LongStream.range(0, last).filter(t -> !exponents.contains((int) t)).toArray());
    if (!set.isSubmaskClosed()) {
      return Stream.empty();
    }
    return exponents.size() == order
        ? Stream.of(set)
        : IntStream.range(last + 1, bound)
            .mapToObj(next -> Stream.concat(exponents.stream(), Stream.of(next)).toList())
            .flatMap(longer -> closedSets(longer, order, bound));
  }
}
