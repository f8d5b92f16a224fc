package dev.widetrail.analysis.internal.values;

import static java.util.Comparator.comparingInt;

import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/** Improves the records with beams: from single cells, and from the middle of the best trails. */
final class LightValues {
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

  /** Gives every length up to this one a trail, if the time lasts; at width 1, that is quick. */
  void fromSingleCells(int length, int width, Deadline deadline) throws TimeoutException {
    ValueRound round = forwards.rounds.get(0);
    List<long[]> seeds = new ArrayList<>();
    for (int cell = 0; cell < round.cells; cell++) {
      for (int value = 1; value < round.ways[cell].least.length; value++) {
        seeds.add(round.zero());
        round.add(seeds.get(seeds.size() - 1), cell, value);
      }
    }
    records.offer(
        0, ahead.walk(0, length, width == 1 ? seeds.subList(0, 1) : seeds, width, deadline));
  }

  /**
   * Walks anew from the lightest layer in each half of a record, to the further end and one layer
   * beyond it where the design has one.
   */
  void regrow(int length, int width, Deadline deadline) throws TimeoutException {
    Records.Entry record = records.get(length);
    int cut = lightestLayer(record, length / 2, length);
    int layers = Math.min(cut + 1, record.start() + cut);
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
            Math.min(length - cut + 1, forwards.rounds.size() - first),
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
