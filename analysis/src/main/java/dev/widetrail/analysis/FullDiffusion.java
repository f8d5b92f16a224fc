package dev.widetrail.analysis;

import com.google.common.collect.Lists;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.framework.Design;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;

/**
 * The whole rounds after which every cell depends on every cell, through a chain of nonzero entries
 * of the linear maps, wherever those rounds start. A figure is empty if {@link Design#MAX_ROUNDS}
 * rounds are not enough.
 */
public record FullDiffusion(OptionalInt forwards, OptionalInt backwards) {
  public static FullDiffusion of(Design design) {
    Optional<Segment> steady = Chain.steady(design);
    List<Segment> all =
        steady
            .map(one -> Collections.nCopies(Design.MAX_ROUNDS, one))
            .orElseGet(() -> Chain.ofLongest(design).segments());
    int starts = steady.isPresent() ? 1 : all.size();
    return new FullDiffusion(
        rounds(all, Segment::feeding, starts),
        rounds(Lists.reverse(all), segment -> segment.inverse().feeding(), starts));
  }

  /** The fewest rounds that are enough wherever they start. */
  private static OptionalInt rounds(
      List<Segment> segments, Function<Segment, BitSet[]> feedingOf, int starts) {
    IdentityHashMap<Segment, BitSet[]> known = new IdentityHashMap<>();
    List<BitSet[]> feeding =
        segments.stream().map(segment -> known.computeIfAbsent(segment, feedingOf)).toList();
    int enough = 1;
    for (int start = 0; start < starts && start + enough <= feeding.size(); start++) {
      BitSet[] reaching = feeding.get(start);
      int rounds = 1;
      for (; !isFull(reaching) && start + rounds < feeding.size(); rounds++) {
        reaching = oneMoreRound(feeding.get(start + rounds), reaching);
      }
      enough = Math.max(enough, isFull(reaching) ? rounds : rounds + 1);
    }
    return enough <= feeding.size() ? OptionalInt.of(enough) : OptionalInt.empty();
  }

  private static boolean isFull(BitSet[] reaching) {
    return Arrays.stream(reaching).allMatch(sources -> sources.cardinality() == reaching.length);
  }

  private static BitSet[] oneMoreRound(BitSet[] feeding, BitSet[] reaching) {
    BitSet[] next = new BitSet[feeding.length];
    for (int cell = 0; cell < next.length; cell++) {
      BitSet sources = new BitSet();
      feeding[cell].stream().forEach(feeder -> sources.or(reaching[feeder]));
      next[cell] = sources;
    }
    return next;
  }
}
