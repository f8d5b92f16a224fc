package dev.widetrail.analysis.internal.model;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The activity patterns into which an invertible layer can turn those of one column. Bit i of a
 * pattern is row i.
 *
 * @param table bit {@code input << order | output} for each allowed pair; absent if the branch
 *     number alone decides
 */
public record Transitions(int order, int branch, Optional<BitSet> table) {
  /** The largest order whose pairs of patterns are listed. */
  public static final int MAX_TABLE_ORDER = 8;

  public static Transitions byBranch(int order, int branch) {
    return new Transitions(order, branch, Optional.empty());
  }

  /** Forgets a table that says no more than its branch number, as an MDS layer's does. */
  static Transitions of(int order, BitSet table) {
    int branch = table.stream().skip(1).map(Integer::bitCount).min().orElseThrow();
    Transitions loose = byBranch(order, branch);
    boolean same =
        IntStream.range(0, 1 << (2 * order))
            .allMatch(pair -> table.get(pair) == loose.allows(pair >> order, pair % (1 << order)));
    return same ? loose : new Transitions(order, branch, Optional.of(table));
  }

  public boolean allows(long input, long output) {
    return table.isPresent()
        ? table.get().get((int) (input << order | output))
        : allowsWeights(Long.bitCount(input), Long.bitCount(output));
  }

  /** Whether the branch number permits these numbers of active cells. */
  public boolean allowsWeights(int input, int output) {
    return (input == 0 || output == 0) ? input == output : input + output >= branch;
  }

  /** What an input can become, lightest first. The order must be at most 8. */
  public int[] outputs(int input) {
    return IntStream.of(lightestFirst()).filter(output -> allows(input, output)).toArray();
  }

  /** Every pattern, lightest first. The order must be at most 8. */
  public int[] lightestFirst() {
    int[] patterns = new int[1 << order];
    int count = 0;
    for (int weight = 0; weight <= order; weight++) {
      for (int pattern = 0; pattern < patterns.length; pattern++) {
        if (Integer.bitCount(pattern) == weight) {
          patterns[count++] = pattern;
        }
      }
    }
    return patterns;
  }

  /** The transitions of the inverse layer. */
  public Transitions reversed() {
    return new Transitions(order, branch, table.map(this::transposed));
  }

  private BitSet transposed(BitSet pairs) {
    BitSet swapped = new BitSet();
    pairs.stream().forEach(pair -> swapped.set((pair % (1 << order)) << order | pair >> order));
    return swapped;
  }
}
