package dev.widetrail.analysis.internal.heuristic;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.Lists;
import dev.widetrail.analysis.internal.heuristic.Beam.Node;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Finds light trails quickly, and proves nothing. A light trail tends to pass through a round with
 * one or two active columns, so it grows trails in both directions from such seeds, and then from
 * the lightest rounds of the trails found.
 */
public final class LightTrails {
  private static final int SEEDS_OF_EACH_KIND = 16;
  private static final int MAX_CANDIDATES = 2000;
  private static final int SCREENING_ROUNDS = 3;
  private static final int SCREENING_WIDTH = 2;
  private static final int WIDTH = 24;

  /** Beyond so many rounds from its seed, a trail is extended greedily. */
  private static final int WIDE_ROUNDS = 24;

  private final Bounds bounds;
  private final int rounds;
  private final Deadline deadline;
  private final Model model;
  private final Model reversed;
  private final Beam forwards;
  private final Beam backwards;
  private final Set<BitSet> grown = new HashSet<>();

  private LightTrails(Bounds bounds, int rounds, Deadline deadline) {
    this.bounds = bounds;
    this.rounds = rounds;
    this.deadline = deadline;
    model = bounds.model();
    reversed = model.reversed();
    forwards = new Beam(model);
    backwards = new Beam(reversed);
  }

  /** Offers trails of up to so many rounds. It tries one seed, greedily, however late it is. */
  public static void find(Bounds bounds, int rounds, Deadline deadline) {
    if (bounds.model().rows() <= Beam.MAX_ORDER && bounds.firstOpen(rounds).isPresent()) {
      LightTrails search = new LightTrails(bounds, rounds, deadline);
      search.grow(search.oneColumnSeeds());
      search.grow(search.twoColumnSeeds());
      search.grow(search.lightestRoundsSoFar());
    }
  }

  private boolean isDone() {
    return !grown.isEmpty() && (deadline.hasPassed() || bounds.firstOpen(rounds).isEmpty());
  }

  private List<BitSet> oneColumnSeeds() {
    int[] columns = model.unlikeColumns();
    List<BitSet> seeds = new ArrayList<>();
    for (long pattern : columnPatterns()) {
      IntStream.of(columns).forEach(column -> seeds.add(with(new BitSet(), column, pattern)));
    }
    return seeds;
  }

  /** There are too many to grow them all, so a short look ahead and behind ranks them. */
  private List<BitSet> twoColumnSeeds() {
    List<Map.Entry<BitSet, Integer>> ranked = new ArrayList<>();
    int[] columns = model.unlikeColumns();
    long[] patterns = columnPatterns();
    for (int heavier = 0; heavier < patterns.length; heavier++) {
      for (int first : columns) {
        for (int i = 0; i < (heavier + 1) * model.columns(); i++) {
          int second = i % model.columns();
          if (second != first && ranked.size() < MAX_CANDIDATES && !isDone()) {
            BitSet seed = with(new BitSet(), first, patterns[heavier]);
            ranked.add(Map.entry(with(seed, second, patterns[i / model.columns()]), screen(seed)));
          }
        }
      }
    }
    return ranked.stream().sorted(Map.Entry.comparingByValue()).map(Map.Entry::getKey).toList();
  }

  private int screen(BitSet seed) {
    int last = SCREENING_ROUNDS - 1;
    return lightest(forwards, seed, SCREENING_ROUNDS, SCREENING_WIDTH).get(last).weight()
        + lightest(backwards, model.permute(seed), SCREENING_ROUNDS, SCREENING_WIDTH)
            .get(last)
            .weight()
        - seed.cardinality();
  }

  private List<BitSet> lightestRoundsSoFar() {
    return IntStream.rangeClosed(1, Math.min(rounds, WIDE_ROUNDS))
        .mapToObj(bounds::lightest)
        .flatMap(trail -> trail.patterns().stream())
        .distinct()
        .filter(pattern -> !grown.contains(pattern))
        .sorted(comparingInt(BitSet::cardinality))
        .toList();
  }

  /** The patterns of a column that are worth telling apart, lightest first. */
  private long[] columnPatterns() {
    return model.transitions().table().isPresent()
        ? IntStream.of(model.transitions().lightestFirst()).skip(1).asLongStream().toArray()
        : IntStream.rangeClosed(1, model.rows()).mapToLong(weight -> (1L << weight) - 1).toArray();
  }

  /** Adds to a seed the cells that the permutation turns into this pattern of a column. */
  private BitSet with(BitSet seed, int column, long pattern) {
    BitSet.valueOf(new long[] {pattern}).stream()
        .forEach(row -> seed.set(model.source(column * model.rows() + row)));
    return seed;
  }

  private void grow(List<BitSet> seeds) {
    for (BitSet seed : seeds.subList(0, Math.min(seeds.size(), SEEDS_OF_EACH_KIND))) {
      if (!isDone() && grown.add(seed)) {
        growFrom(seed);
      }
    }
  }

  private void growFrom(BitSet seed) {
    List<Node> tails = lightest(forwards, seed, rounds, WIDTH);
    List<Node> heads = lightest(backwards, model.permute(seed), rounds, WIDTH);
    bounds.offerParts(join(heads.get(rounds - 1), tails.get(rounds - 1)), rounds);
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
    List<BitSet> patterns = new ArrayList<>();
    Lists.reverse(backwards.patterns(head)).forEach(each -> patterns.add(reversed.permute(each)));
    patterns.remove(patterns.size() - 1);
    patterns.addAll(forwards.patterns(tail));
    return patterns;
  }

  /** The lightest trail found from the seed, for each length. */
  private List<Node> lightest(Beam beam, BitSet seed, int longest, int width) {
    List<Node> trails = List.of(beam.start(seed));
    List<Node> lightest = new ArrayList<>(trails);
    while (lightest.size() < longest) {
      boolean greedy = lightest.size() > WIDE_ROUNDS || deadline.hasPassed();
      trails = beam.extend(trails, greedy ? 1 : width);
      lightest.add(Collections.min(trails, comparingInt(Node::weight)));
    }
    return lightest;
  }
}
