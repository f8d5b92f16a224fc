package dev.widetrail.analysis.integral;

import java.util.BitSet;
import java.util.Comparator;

/** A proved integral over some layers of S-boxes. The sets must not be changed. */
record Distinguisher(int start, int rounds, BitSet active, BitSet balanced) {
  static final Distinguisher NONE = new Distinguisher(0, 0, new BitSet(), new BitSet());

  /** More rounds, then less data, then more balanced bits, then an earlier start. */
  private static final Comparator<Distinguisher> MERIT =
      Comparator.comparingInt(Distinguisher::rounds)
          .thenComparingInt(each -> -each.active.cardinality())
          .thenComparingInt(each -> each.balanced.cardinality())
          .thenComparingInt(each -> -each.start);

  static Distinguisher ofBit(int start, int rounds, BitSet active, int output) {
    BitSet balanced = new BitSet();
    balanced.set(output);
    return new Distinguisher(start, rounds, active, balanced);
  }

  Distinguisher orBetter(Distinguisher other) {
    return MERIT.compare(other, this) > 0 ? other : this;
  }
}
