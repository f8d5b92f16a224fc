package dev.widetrail.framework.internal.synthesis;

import dev.widetrail.framework.SboxCircuit;
import java.util.List;

/**
 * A small circuit for any table: {@link DavioExpansion}, then {@link LocalSearch}. The work is
 * fixed and no clock is read, so a table always gets the same circuit.
 */
public final class SboxSynthesis {
  /** A stage of the search. Its temperatures suit 15 gates, and are lowered for larger circuits. */
  private record Stage(int steps, double from, double to) {}

  private static final Stage TRIM = new Stage(3_000, 0.3, 0.2);
  private static final Stage EXPLORE = new Stage(60_000, 0.48, 0.3);
  private static final Stage POLISH = new Stage(10_000, 0.3, 0);

  private static final int TYPICAL_GATES = 15;

  /** A step takes time in proportion to the gates, so above this many a stage takes fewer steps. */
  private static final int GATES_AT_FULL_EFFORT = 40;

  private static final int ROWS_AT_FULL_EFFORT = 256;

  private SboxSynthesis() {}

  /** For a table from n bits to n bits. */
  public static SboxCircuit of(int[] table) {
    return of(table, Integer.numberOfTrailingZeros(table.length));
  }

  /** For a table whose values have this many bits. */
  public static SboxCircuit of(int[] table, int outputBits) {
    SboxCircuit circuit = DavioExpansion.of(table, outputBits);
    for (Stage stage : List.of(TRIM, EXPLORE, POLISH)) {
      int gates = Math.max(circuit.size(), TYPICAL_GATES);
      int load = gates * Math.max(1, table.length / ROWS_AT_FULL_EFFORT);
      int steps = stage.steps * GATES_AT_FULL_EFFORT / Math.max(load, GATES_AT_FULL_EFFORT);
      double scale = StrictMath.log(TYPICAL_GATES) / StrictMath.log(gates);
      circuit = LocalSearch.anneal(circuit, steps, scale * stage.from, scale * stage.to, 0);
    }
    return circuit;
  }
}
