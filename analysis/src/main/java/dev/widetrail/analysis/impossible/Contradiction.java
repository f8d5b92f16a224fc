package dev.widetrail.analysis.impossible;

import static java.util.Comparator.comparingInt;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Why one pair of cells cannot be joined. Each side has a string for every layer of S-boxes, with a
 * character for each cell: {@code 0} if it must be zero, {@code 1} if it must be active, and {@code
 * ?} if that is not settled.
 *
 * @param start the design's layer at which the run starts, from 0
 * @param forwards what follows from the input cell
 * @param backwards what follows from the output cell
 */
public record Contradiction(
    Impossibility.Pair pair, int start, List<String> forwards, List<String> backwards) {
  /** A cell of a layer, both from 0. */
  public record Place(int layer, int cell) {}

  /**
   * The place nearest the middle that one side has active and the other zero. It is empty where the
   * sides clash only in what several cells can be together.
   */
  public Optional<Place> clash() {
    return IntStream.range(0, forwards.size())
        .boxed()
        .flatMap(
            layer ->
                IntStream.range(0, forwards.get(0).length())
                    .mapToObj(cell -> new Place(layer, cell)))
        .filter(
            place ->
                forwards.get(place.layer).charAt(place.cell)
                        + backwards.get(place.layer).charAt(place.cell)
                    == '0' + '1')
        .min(comparingInt(place -> Math.abs(2 * place.layer + 1 - forwards.size())));
  }
}
