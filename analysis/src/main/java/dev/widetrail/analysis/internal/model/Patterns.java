package dev.widetrail.analysis.internal.model;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A trail as the searches hold it: the active cells of each round, which nobody may change
 * afterwards.
 */
public record Patterns(ImmutableList<BitSet> patterns, int activeSboxes) {
  public static Patterns of(List<BitSet> patterns) {
    return new Patterns(
        ImmutableList.copyOf(patterns), patterns.stream().mapToInt(BitSet::cardinality).sum());
  }

  /** The same trail, in which cell i is the old cell {@code sources[i]}. */
  public Patterns renumbered(ImmutableIntArray sources) {
    if (IntStream.range(0, sources.length()).allMatch(cell -> sources.get(cell) == cell)) {
      return this;
    }
    return of(
        Lists.transform(
            patterns,
            old -> {
              BitSet pattern = new BitSet();
              IntStream.range(0, sources.length())
                  .filter(cell -> old.get(sources.get(cell)))
                  .forEach(pattern::set);
              return pattern;
            }));
  }

  public static Patterns allActive(int cells, int rounds) {
    BitSet all = new BitSet();
    all.set(0, cells);
    return of(Collections.nCopies(rounds, all));
  }
}
