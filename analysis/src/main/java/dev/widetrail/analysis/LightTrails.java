package dev.widetrail.analysis;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.Lists;
import dev.widetrail.analysis.Beam.Node;
import dev.widetrail.diffusion.internal.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds light trails quickly, and proves nothing. A light trail tends to pass through a round that
 * fills a single column, so it grows trails in both directions from such rounds.
 */
final class LightTrails {
  private static final int MAX_SEEDS = 32;
  private static final int WIDTH = 24;

  /** Beyond so many rounds from its seed, a trail is extended greedily. */
  private static final int WIDE_ROUNDS = 24;

  private final Bounds bounds;
  private final Model model;
  private final Model reversed;
  private final Beam forwards;
  private final Beam backwards;

  private LightTrails(Bounds bounds) {
    this.bounds = bounds;
    model = bounds.model();
    reversed = model.reversed();
    forwards = new Beam(model);
    backwards = new Beam(reversed);
  }

  /** Offers trails of up to so many rounds. It tries one seed, greedily, however late it is. */
  static void find(Bounds bounds, int rounds, Deadline deadline) {
    if (bounds.model().rows() > Beam.MAX_ORDER) {
      return;
    }
    LightTrails search = new LightTrails(bounds);
    for (BitSet seed : search.seeds()) {
      search.growFrom(seed, rounds, deadline);
      if (deadline.hasPassed() || bounds.firstOpen(rounds).isEmpty()) {
        return;
      }
    }
  }

  private List<BitSet> seeds() {
    int rows = model.rows();
    long[] patterns =
        model.transitions().table().isPresent()
            ? IntStream.of(model.transitions().lightestFirst()).skip(1).asLongStream().toArray()
            : IntStream.rangeClosed(1, rows).mapToLong(weight -> (1L << weight) - 1).toArray();
    int[] columns = model.unlikeColumns();
    List<BitSet> seeds = new ArrayList<>();
    for (int i = 0; i < Math.min(MAX_SEEDS, patterns.length * columns.length); i++) {
      int top = columns[i % columns.length] * rows;
      BitSet seed = new BitSet();
      BitSet.valueOf(new long[] {patterns[i / columns.length]}).stream()
          .forEach(row -> seed.set(model.source(top + row)));
      seeds.add(seed);
    }
    return seeds;
  }

  private void growFrom(BitSet seed, int rounds, Deadline deadline) {
    List<Node> tails = lightestByLength(forwards, seed, rounds, deadline);
    List<Node> heads = lightestByLength(backwards, model.permute(seed), rounds, deadline);
    List<BitSet> whole = join(heads.get(rounds - 1), tails.get(rounds - 1));
    bounds.offerParts(whole, rounds);
    for (int length = 1; length <= Math.min(rounds, 2 * WIDE_ROUNDS); length++) {
      for (int before = 0; before < length; before++) {
        Node head = heads.get(before);
        Node tail = tails.get(length - 1 - before);
        if (head.weight() + tail.weight() - seed.cardinality() < bounds.attained(length)) {
          bounds.offerParts(join(head, tail), length);
        }
      }
    }
  }

  private List<BitSet> join(Node head, Node tail) {
    List<BitSet> patterns =
        new ArrayList<>(
            Lists.transform(Lists.reverse(backwards.patterns(head)), reversed::permute));
    patterns.remove(patterns.size() - 1);
    patterns.addAll(forwards.patterns(tail));
    return patterns;
  }

  private static List<Node> lightestByLength(
      Beam beam, BitSet seed, int rounds, Deadline deadline) {
    List<Node> trails = List.of(beam.start(seed));
    List<Node> lightest = new ArrayList<>(trails);
    while (lightest.size() < rounds) {
      boolean greedy = lightest.size() > WIDE_ROUNDS || deadline.hasPassed();
      trails = beam.extend(trails, greedy ? 1 : WIDTH);
      lightest.add(Collections.min(trails, comparingInt(Node::weight)));
    }
    return lightest;
  }
}
