package dev.widetrail.framework.operation;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import dev.widetrail.framework.Sbox;
import java.util.Arrays;

/** A layer of S-boxes, which repeat over the cells. */
public record Substitution(ImmutableList<Sbox> sboxes) implements StateMap {
  public Substitution {
    checkArgument(!sboxes.isEmpty(), "a layer of S-boxes needs at least one");
    for (Sbox sbox : sboxes) {
      checkArgument(sbox.bits() == sboxes.get(0).bits(), "all S-boxes must have the same width");
    }
  }

  public static Substitution of(Sbox... sboxes) {
    return new Substitution(ImmutableList.copyOf(sboxes));
  }

  public int bits() {
    return sboxes.get(0).bits();
  }

  /** The S-box of a cell. */
  public Sbox sbox(int cell) {
    return sboxes.get(cell % sboxes.size());
  }

  @Override
  public int[] apply(int[] cells) {
    int[] image = new int[cells.length];
    Arrays.setAll(image, cell -> sbox(cell).apply(cells[cell]));
    return image;
  }

  @Override
  public Substitution inverse() {
    return new Substitution(sboxes.stream().map(Sbox::inverse).collect(toImmutableList()));
  }
}
