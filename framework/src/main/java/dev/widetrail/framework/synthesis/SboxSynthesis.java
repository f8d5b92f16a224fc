package dev.widetrail.framework.synthesis;

import dev.widetrail.framework.SboxCircuit;

/** A circuit for any table. */
public final class SboxSynthesis {
  private SboxSynthesis() {}

  public static SboxCircuit start(int[] table, int outputs) {
    return DavioExpansion.of(table, outputs);
  }

  public static SboxCircuit of(int[] table) {
    return of(table, Integer.numberOfTrailingZeros(table.length));
  }

  public static SboxCircuit of(int[] table, int outputs) {
    LocalSearch search = new LocalSearch(start(table, outputs), 0);
    search.anneal(table.length <= 16 ? 100_000 : 20_000, table.length <= 16 ? 0.35 : 0.1, 0.1);
    return search.best();
  }
}
