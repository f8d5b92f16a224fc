package dev.widetrail.analysis.internal.model;

import com.google.common.collect.Sets;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A design as its analysis sees it: layers of S-boxes, and the linear maps between them. Equal
 * segments are one object.
 *
 * @param leading the linear maps before the first S-boxes
 * @param trailing those after the last
 */
public record Chain(
    List<StateMap> leading,
    List<Substitution> sboxes,
    List<Segment> segments,
    List<StateMap> trailing) {
  public static Chain of(Design design) {
    List<List<StateMap>> linear = new ArrayList<>(List.of(new ArrayList<>()));
    List<Substitution> sboxes = new ArrayList<>();
    for (RoundStep step : design.operations()) {
      if (step.operation() instanceof Substitution layer) {
        sboxes.add(layer);
        linear.add(new ArrayList<>());
      } else if (step.operation() instanceof StateMap map) {
        linear.get(sboxes.size()).add(map);
      }
    }
    Map<List<StateMap>, Segment> known = new HashMap<>();
    List<Segment> segments =
        linear.subList(1, sboxes.size()).stream()
            .map(maps -> known.computeIfAbsent(maps, unused -> Segment.of(maps, design)))
            .toList();
    return new Chain(linear.get(0), sboxes, segments, linear.get(sboxes.size()));
  }

  /** The design at a round count that shows every kind of run that it can have. */
  public static Chain ofLongest(Design design) {
    return of(
        design.script().isClassic()
            ? design.withRounds(2)
            : lengths(design, Design.MAX_ROUNDS - 1)
                .reduce((one, longer) -> longer)
                .orElse(design));
  }

  /** The one segment that the design has between all its layers of S-boxes, if so. */
  public static Optional<Segment> steady(Design design) {
    Set<Segment> kinds = Sets.newIdentityHashSet();
    kinds.addAll(ofLongest(design).segments);
    kinds.addAll(design.script().isClassic() ? List.of() : of(design).segments);
    return Set.copyOf(kinds).size() == 1 ? kinds.stream().findAny() : Optional.empty();
  }

  /** The design at each round count that it takes, from one on. */
  public static Stream<Design> lengths(Design design, int from) {
    return IntStream.rangeClosed(Math.max(1, from), Design.MAX_ROUNDS)
        .boxed()
        .flatMap(rounds -> withRounds(design, rounds).stream());
  }

  public static Optional<Design> withRounds(Design design, int rounds) {
    try {
      return Optional.of(rounds == design.rounds() ? design : design.withRounds(rounds));
    } catch (IllegalArgumentException notTaken) {
      return Optional.empty();
    }
  }

  /** The design at the fewest rounds that have so many layers of S-boxes. */
  public static Optional<Design> withLayers(Design design, int layers) {
    return lengths(design, layers).filter(each -> each.sboxLayers() >= layers).findFirst();
  }

  /** The design itself if it has so many layers of S-boxes, and else the shortest that has. */
  public static Design covering(Design design, int layers) {
    return layers <= design.sboxLayers()
        ? design
        : withLayers(design, layers)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "%s never has %s layers of S-boxes".formatted(design.name(), layers)));
  }

  /** The different runs of so many consecutive items. */
  public static <T> List<List<T>> runs(List<T> items, int length) {
    int last =
        Set.copyOf(items).size() == 1 ? Math.min(0, items.size() - length) : items.size() - length;
    return IntStream.rangeClosed(0, last)
        .mapToObj(start -> items.subList(start, start + length))
        .distinct()
        .toList();
  }
}
