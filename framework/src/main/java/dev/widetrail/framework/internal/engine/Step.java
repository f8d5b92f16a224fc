package dev.widetrail.framework.internal.engine;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.Mixing;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one shape of round that the engines know: cell i becomes {@code sboxes[i](old[sources[i]])},
 * bits are gathered, the columns are mixed, bits are scattered, and a key is added.
 *
 * @param sboxes empty in a linear step
 * @param scatter present only after mixing
 */
public record Step(
    ImmutableList<Integer> sources,
    ImmutableList<Sbox> sboxes,
    @Nullable BitPermutation gather,
    @Nullable Mixing mixing,
    @Nullable BitPermutation scatter) {
  /** The S-box of a cell, numbered after the move, applied to a value. */
  public int substitute(int cell, int value) {
    return sboxes.isEmpty() ? value : sboxes.get(cell).apply(value);
  }

  /** All that follows the S-boxes, but for the key. */
  public int[] diffuse(int[] cells) {
    int[] state = gather == null ? cells : gather.apply(cells);
    state = mixing == null ? state : mixing.apply(state);
    return scatter == null ? state : scatter.apply(state);
  }

  /**
   * This step and then a permutation. Whole cells move before the S-boxes if they can, where that
   * is free for tables too.
   */
  Step then(BitPermutation move) {
    Optional<CellPermutation> cells = move.ofCells();
    if (cells.equals(Optional.of(CellPermutation.identity(sources.size())))) {
      return this;
    }
    if (mixing != null) {
      return new Step(sources, sboxes, gather, mixing, scatter == null ? move : scatter.then(move));
    }
    if (gather != null || cells.isEmpty()) {
      return new Step(sources, sboxes, gather == null ? move : gather.then(move), null, null);
    }
    return new Step(moved(sources, cells.get()), moved(sboxes, cells.get()), null, null, null);
  }

  private static <T> ImmutableList<T> moved(ImmutableList<T> perCell, CellPermutation move) {
    return perCell.isEmpty()
        ? perCell
        : move.sources().stream().mapToObj(perCell::get).collect(toImmutableList());
  }
}
