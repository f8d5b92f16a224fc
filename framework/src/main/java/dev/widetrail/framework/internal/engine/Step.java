package dev.widetrail.framework.internal.engine;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.internal.Mixing;
import org.jspecify.annotations.Nullable;

/**
 * The one shape of round that the engines know: cell i becomes {@code sboxes[i](old[sources[i]])},
 * the columns are mixed, and a key is added.
 *
 * @param sboxes empty in a linear step
 * @param mixing null in a step that does not mix
 */
public record Step(
    ImmutableList<Integer> sources, ImmutableList<Sbox> sboxes, @Nullable Mixing mixing) {
  /** The S-box of a cell, numbered after the move, applied to a value. */
  public int substitute(int cell, int value) {
    return sboxes.isEmpty() ? value : sboxes.get(cell).apply(value);
  }

  public int[] mix(int[] cells) {
    return mixing == null ? cells : mixing.apply(cells);
  }
}
