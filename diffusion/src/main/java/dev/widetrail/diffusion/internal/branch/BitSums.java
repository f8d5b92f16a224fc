package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import java.util.Optional;

/** Finds a light word over GF(2) among the sums of few columns. Task j starts from column j. */
final class BitSums implements Tasks.Worker<long[]> {
  private final long[] columns;
  private final int order;
  private final int words;
  private final int weight;
  private final int inputs;
  private final Meter meter;

  /** Entry k holds the sum of the first k columns chosen. */
  private final long[] sums;

  private final long[] word;

  BitSums(BitColumns matrix, BranchQuestion query, Meter meter) {
    this.columns = matrix.bits;
    this.order = matrix.count;
    this.words = matrix.words;
    this.weight = query.weight();
    this.inputs = query.inputs();
    this.meter = meter;
    this.sums = new long[(inputs + 1) * words];
    this.word = new long[order];
  }

  @Override
  public Optional<long[]> run(int column) {
    return add(column, 0) ? Optional.of(word) : Optional.empty();
  }

  private boolean add(int column, int chosen) {
    meter.spend(order - column);
    int at = (chosen + 1) * words;
    int total = chosen + 1;
    for (int w = 0; w < words; w++) {
      sums[at + w] = sums[at - words + w] ^ columns[column * words + w];
      total += Long.bitCount(sums[at + w]);
    }
    boolean found = total <= weight;
    if (chosen + 1 < inputs) {
      // Nearly all the work is on the last column, which its first 64 bits mostly rule out.
      int outputs = chosen + 2 == inputs ? weight - inputs : Long.SIZE;
      long sum = sums[at];
      for (int next = column + 1; next < order && !found; next++) {
        found = Long.bitCount(sum ^ columns[next * words]) <= outputs && add(next, chosen + 1);
      }
    }
    if (found) {
      word[column] = 1;
    }
    return found;
  }
}
