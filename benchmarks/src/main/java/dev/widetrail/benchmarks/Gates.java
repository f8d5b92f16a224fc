package dev.widetrail.benchmarks;

import dev.widetrail.framework.Design;
import java.util.stream.IntStream;

/** A cipher's cost in two-input gates, as the bitsliced engine runs it. */
final class Gates {
  private Gates() {}

  /** One layer of S-boxes. */
  static int ofSboxes(Design design) {
    return IntStream.range(0, design.cells()).map(i -> design.sbox(i).circuit().size()).sum();
  }

  /** The S-boxes, the layer in every round that mixes, and a key before and after each round. */
  static long perBlock(Design design, int xors, int rounds) {
    long mixings = design.mixesIn(design.rounds()) ? rounds : rounds - 1;
    return (long) rounds * ofSboxes(design)
        + mixings * design.columns() * xors
        + (rounds + 1L) * design.blockBits();
  }
}
