package dev.widetrail.analysis.internal.model;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.framework.Design;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** All that decides which sequences of activity patterns are trails. */
public record Model(ImmutableIntArray permutation, Transitions transitions) {
  public static Model of(Design design, Transitions transitions) {
    return new Model(ImmutableIntArray.copyOf(design.permutation()), transitions);
  }

  public int cells() {
    return permutation.length();
  }

  public int rows() {
    return transitions.order();
  }

  public int columns() {
    return cells() / rows();
  }

  /** The cell that the permutation moves to this place. */
  public int source(int cell) {
    return permutation.get(cell);
  }

  public BitSet permute(BitSet pattern) {
    BitSet moved = new BitSet();
    for (int cell = 0; cell < cells(); cell++) {
      moved.set(cell, pattern.get(source(cell)));
    }
    return moved;
  }

  /** The model of decryption. Its trails are this one's, permuted and read backwards. */
  public Model reversed() {
    return new Model(
        ImmutableIntArray.copyOf(IntStream.range(0, cells()).map(permutation::indexOf)),
        transitions.reversed());
  }

  /**
   * The columns that no symmetry, a renaming of columns that keeps the permutation, makes lower.
   */
  public int[] unlikeColumns() {
    return IntStream.range(0, columns())
        .filter(column -> IntStream.range(0, column).noneMatch(lower -> canRename(column, lower)))
        .toArray();
  }

  /** One column's new name settles those of the columns that feed it, and so on. */
  private boolean canRename(int column, int name) {
    Map<Integer, Integer> names = new HashMap<>();
    return rename(column, name, names) && Set.copyOf(names.values()).size() == columns();
  }

  private boolean rename(int column, int name, Map<Integer, Integer> names) {
    Integer earlier = names.putIfAbsent(column, name);
    if (earlier != null) {
      return earlier == name;
    }
    for (int row = 0; row < rows(); row++) {
      int from = source(column * rows() + row);
      int renamed = source(name * rows() + row);
      if (from % rows() != renamed % rows() || !rename(from / rows(), renamed / rows(), names)) {
        return false;
      }
    }
    return true;
  }

  /** The looser model that knows only the layer's branch number. */
  public Model byBranch() {
    return new Model(permutation, Transitions.byBranch(rows(), transitions.branch()));
  }
}
