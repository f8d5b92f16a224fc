package dev.widetrail.analysis.internal.model;

import com.google.common.collect.ImmutableList;
import java.util.BitSet;
import java.util.List;

/**
 * A trail as the searches hold it: the active cells of each round, which nobody may change
 * afterwards.
 */
public record Patterns(ImmutableList<BitSet> patterns, int activeSboxes) {
  public static Patterns of(List<BitSet> patterns) {
    return new Patterns(
        ImmutableList.copyOf(patterns), patterns.stream().mapToInt(BitSet::cardinality).sum());
  }
}
