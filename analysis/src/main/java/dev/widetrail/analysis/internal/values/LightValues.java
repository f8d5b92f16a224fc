package dev.widetrail.analysis.internal.values;

import static java.util.Comparator.comparingInt;

import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/** Improves the records with beams: from single cells, and from the middle of the best trails. */
final class LightValues {
  /** Later layers of a first guess just take the lightest way through each S-box. */
  private static final int GUESSED_WITH_CARE = 40;

  private final Course forwards;
  private final Course backwards;
  private final Records records;
  private final ValueBeam ahead;
  private final ValueBeam behind;

  LightValues(Course forwards, Course backwards, Records records) {
    this.forwards = forwards;
    this.backwards = backwards;
    this.records = records;
    ahead = new ValueBeam(forwards, backwards);
    behind = new ValueBeam(backwards, forwards);
  }

  void fromSingleCells(int length, int width, Deadline deadline) throws TimeoutException {
    records.offer(0, ahead.walk(0, length, singleCells(), width, deadline));
  }

  private List<long[]> singleCells() {
    ValueRound round = forwards.rounds.get(0);
    List<long[]> seeds = new ArrayList<>();
    for (int cell = 0; cell < round.cells; cell++) {
      for (int value = 1; value < round.ways[cell].least.length; value++) {
        seeds.add(round.zero());
        round.add(seeds.get(seeds.size() - 1), cell, value);
      }
    }
    return seeds;
  }

  /** Gives every length up to this one some trail, so quickly that it needs no deadline. */
  void guess(int length) throws TimeoutException {
    List<long[]> seed = singleCells().subList(0, 1);
    List<Passage> trail =
        new ArrayList<>(
            ahead.walk(0, Math.min(length, GUESSED_WITH_CARE), seed, 1, Deadline.never()));
    for (int layer = trail.size(); layer < length; layer++) {
      long[] inputs = forwards.rounds.get(layer - 1).image(trail.get(layer - 1).outputs);
      trail.add(new Passage(inputs, forwards.rounds.get(layer).lightestOutputs(inputs)));
    }
    records.offer(0, trail);
  }

  /**
   * Walks anew from the lightest layer in each half of a record, to the further end and so many
   * layers beyond it, where the design has them.
   */
  void regrow(int length, int beyond, int width, Deadline deadline) throws TimeoutException {
    Records.Entry record = records.get(length);
    int cut = lightestLayer(record, length / 2, length);
    int layers = Math.min(cut + beyond, record.start() + cut);
    if (layers > 0) {
      int pivot = backwards.mirror(record.start() + cut);
      long[] seed = backwards.rounds.get(pivot).image(record.passages().get(cut).inputs);
      records.offer(
          record.start() + cut - layers,
          Records.join(
              behind.walk(pivot + 1, layers, List.of(seed), width, deadline),
              record.passages().subList(cut, length)));
    }
    record = records.get(length);
    cut = lightestLayer(record, 0, (length + 1) / 2);
    int first = record.start() + cut;
    List<Passage> trail = new ArrayList<>(record.passages().subList(0, cut));
    trail.addAll(
        ahead.walk(
            first,
            Math.min(length - cut + beyond, forwards.rounds.size() - first),
            List.of(record.passages().get(cut).inputs),
            width,
            deadline));
    records.offer(record.start(), trail);
  }

  private int lightestLayer(Records.Entry record, int from, int to) {
    ValueRound any = forwards.rounds.get(0);
    return IntStream.range(from, to)
        .boxed()
        .min(comparingInt(layer -> any.activeCells(record.passages().get(layer).inputs)))
        .orElseThrow();
  }
}
