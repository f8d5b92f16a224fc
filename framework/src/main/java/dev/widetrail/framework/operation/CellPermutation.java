package dev.widetrail.framework.operation;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.framework.internal.Bijections;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Moves whole cells: {@code new[i] = old[sources[i]]}. */
public record CellPermutation(ImmutableIntArray sources) implements StateMap {
  public CellPermutation {
    Bijections.invert(sources.toArray(), "permutation");
  }

  public static CellPermutation of(int... sources) {
    return new CellPermutation(ImmutableIntArray.copyOf(sources));
  }

  public static CellPermutation identity(int cells) {
    return of(IntStream.range(0, cells).toArray());
  }

  /** This move and then another, as one. */
  public CellPermutation then(CellPermutation next) {
    return of(next.apply(sources.toArray()));
  }

  @Override
  public int[] apply(int[] cells) {
    int[] moved = new int[cells.length];
    Arrays.setAll(moved, cell -> cells[sources.get(cell)]);
    return moved;
  }

  @Override
  public CellPermutation inverse() {
    return of(Bijections.invert(sources.toArray(), "permutation"));
  }
}
