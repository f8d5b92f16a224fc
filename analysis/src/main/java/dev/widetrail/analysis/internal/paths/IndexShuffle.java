package dev.widetrail.analysis.internal.paths;

import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Rearranges a table of {@link Lanes} by permuting the bits of its index. */
final class IndexShuffle {
  /** The index bits within a cache line. A tile holds whole lines of both tables. */
  private static final int LINE_BITS = 6;

  private final int[] laneSources;
  private final int[] tileTargets;
  private final int[] tileSources;
  private final int[] wordTargets;
  private final int[] wordSources;

  /** Bit i of an entry's new index is bit {@code source(i)} of its old one. */
  IndexShuffle(int bits, IntUnaryOperator source) {
    IntPredicate inTile = bit -> bit < LINE_BITS || source.applyAsInt(bit) < LINE_BITS;
    int[] inner = IntStream.range(Lanes.INDEX_BITS, bits).filter(inTile).toArray();
    int[] outer = IntStream.range(Lanes.INDEX_BITS, bits).filter(inTile.negate()).toArray();
    laneSources = offsets(IntStream.range(0, Lanes.INDEX_BITS).toArray(), source);
    wordTargets = offsets(inner, bit -> bit - Lanes.INDEX_BITS);
    wordSources = offsets(inner, source);
    tileTargets = offsets(outer, bit -> bit - Lanes.INDEX_BITS);
    tileSources = offsets(outer, source);
  }

  /** Every subset of the bits, with each bit moved. */
  private static int[] offsets(int[] bits, IntUnaryOperator move) {
    int[] offsets = new int[1 << bits.length];
    for (int subset = 1; subset < offsets.length; subset++) {
      int bit = bits[Integer.numberOfTrailingZeros(subset)];
      offsets[subset] = offsets[subset & (subset - 1)] | 1 << move.applyAsInt(bit);
    }
    return offsets;
  }

  void apply(long[] from, long[] to) {
    for (int tile = 0; tile < tileTargets.length; tile++) {
      moveTile(from, tileSources[tile], to, tileTargets[tile]);
    }
  }

  private void moveTile(long[] from, int source, long[] to, int target) {
    for (int i = 0; i < wordTargets.length; i++) {
      int first = source | wordSources[i];
      long word = 0;
      for (int lane = 0; lane < Lanes.COUNT; lane++) {
        word |= (long) Lanes.get(from, first | laneSources[lane]) << (8 * lane);
      }
      to[target | wordTargets[i]] = word;
    }
  }
}
