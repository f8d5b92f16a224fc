package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.collect.ImmutableList;
import dev.widetrail.analysis.internal.model.Patterns;
import dev.widetrail.framework.Design;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The cells that are active at the S-boxes of each round. Rounds count from 1. Immutable. */
public final class Trail {
  private final int rows;
  private final int columns;
  private final ImmutableList<BitSet> patterns;
  private final int activeSboxes;

  Trail(Design design, Patterns found) {
    this.rows = design.rows();
    this.columns = design.columns();
    this.patterns = found.patterns();
    this.activeSboxes = found.activeSboxes();
  }

  /** The trail with these active cells in each round. Nothing checks that the design allows it. */
  public static Trail of(Design design, List<BitSet> patterns) {
    checkArgument(
        !patterns.isEmpty()
            && patterns.stream().allMatch(cells -> cells.length() <= design.cells()),
        "a trail of %s needs at least one round, and cells from 0 to %s",
        design.name(),
        design.cells() - 1);
    return new Trail(
        design, Patterns.of(patterns.stream().map(cells -> (BitSet) cells.clone()).toList()));
  }

  public int rounds() {
    return patterns.size();
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** The active S-boxes of all rounds together. */
  public int activeSboxes() {
    return activeSboxes;
  }

  /** The active S-boxes of one round. */
  public int activeSboxes(int round) {
    return at(round).cardinality();
  }

  /** Whether a cell, numbered down the columns, is active in a round. */
  public boolean isActive(int round, int cell) {
    return at(round).get(checkElementIndex(cell, rows * columns, "cell"));
  }

  /** A round as one character for each cell in order: 1 if it is active, and 0 if not. */
  public String pattern(int round) {
    BitSet active = at(round);
    char[] cells = new char[rows * columns];
    for (int cell = 0; cell < cells.length; cell++) {
      cells[cell] = active.get(cell) ? '1' : '0';
    }
    return new String(cells);
  }

  ImmutableList<BitSet> patterns() {
    return patterns;
  }

  private BitSet at(int round) {
    checkArgument(
        round >= 1 && round <= rounds(), "the round must be 1 to %s, not %s", rounds(), round);
    return patterns.get(round - 1);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Trail trail
        && rows == trail.rows
        && columns == trail.columns
        && patterns.equals(trail.patterns);
  }

  @Override
  public int hashCode() {
    return patterns.hashCode();
  }

  @Override
  public String toString() {
    return IntStream.rangeClosed(1, rounds())
        .mapToObj(this::pattern)
        .collect(Collectors.joining(" "));
  }
}
