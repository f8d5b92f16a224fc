package dev.widetrail.analysis.integral;

import dev.widetrail.analysis.integral.DivisionTable.Ban;
import dev.widetrail.analysis.integral.Wiring.Block;
import dev.widetrail.analysis.internal.solver.Clauses;
import dev.widetrail.analysis.internal.solver.Clauses.Satisfied;
import dev.widetrail.analysis.internal.solver.Clauses.Verdict;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The division trails of a run of layers, as clauses. An output bit is balanced if no trail leads
 * to it from the active bits. Every true trail satisfies the clauses, so a proof that nothing does
 * is sound.
 */
final class DivisionTrails {
  private final BitNetwork network;
  private final int start;
  private final int last;
  private final Clauses clauses = new Clauses();
  private final int[] input;
  private final int[] afterFirst;
  private final int[] beforeLast;
  private final int[] output;

  DivisionTrails(BitNetwork network, int start, int rounds) {
    this.network = network;
    this.start = start;
    last = start + rounds - 1;
    input = newState();
    afterFirst = substitute(start, input);
    int[] before = input;
    int[] after = afterFirst;
    for (int layer = start + 1; layer <= last; layer++) {
      before = diffuse(network.after(layer - 1), after);
      after = substitute(layer, before);
    }
    beforeLast = before;
    output = after;
  }

  /** About how many literals the clauses for these layers have. */
  static long size(BitNetwork network, int start, int rounds) {
    long size = 0;
    for (int layer = start; layer < start + rounds; layer++) {
      for (int cell = 0; cell < network.cells; cell++) {
        size += (long) network.table(layer, cell).bans().size() * network.cellBits;
      }
      for (Block block : layer == start ? List.<Block>of() : network.after(layer - 1).blocks) {
        int bits = block.inputs().size();
        size += (long) bits * (block.table() == null ? 16 * bits : block.table().bans().size());
      }
    }
    return size;
  }

  private int[] newState() {
    return IntStream.generate(clauses::newVariable).limit(network.bits).toArray();
  }

  private int[] substitute(int layer, int[] before) {
    int[] after = newState();
    for (int cell = 0; cell < network.cells; cell++) {
      obey(network.table(layer, cell), cell(before, cell), cell(after, cell));
    }
    return after;
  }

  private int[] cell(int[] state, int cell) {
    return Arrays.copyOfRange(state, cell * network.cellBits, (cell + 1) * network.cellBits);
  }

  private int[] diffuse(Wiring wiring, int[] before) {
    int[] after = new int[network.bits];
    for (Block block : wiring.blocks) {
      int[] in = block.inputs().stream().mapToInt(bit -> before[bit]).toArray();
      if (in.length == 1) {
        after[block.outputs().get(0)] = in[0];
        continue;
      }
      block.outputs().forEach(bit -> after[bit] = clauses.newVariable());
      int[] out = block.outputs().stream().mapToInt(bit -> after[bit]).toArray();
      if (block.table() != null) {
        obey(block.table(), in, out);
        continue;
      }
      // An invertible submatrix is square and has no zero column. The submatrix of the inverse on
      // the other rows and columns is then invertible too (Jacobi).
      clauses.addEqualCounts(in, out);
      for (int bit : block.inputs()) {
        IntStream targets = wiring.targets.image(bit).stream().map(target -> after[target]);
        clauses.addAnyOf(IntStream.concat(IntStream.of(~before[bit]), targets));
      }
      for (int bit : block.outputs()) {
        IntStream sources = wiring.inverse.image(bit).stream().map(source -> ~before[source]);
        clauses.addAnyOf(IntStream.concat(IntStream.of(after[bit]), sources));
      }
    }
    return after;
  }

  private void obey(DivisionTable table, int[] in, int[] out) {
    for (Ban ban : table.bans()) {
      clauses.addAnyOf(
          IntStream.concat(chosen(in, ban.in()).map(each -> ~each), chosen(out, ~ban.out())));
    }
  }

  private static IntStream chosen(int[] variables, int mask) {
    return IntStream.range(0, variables.length)
        .filter(bit -> (mask >>> bit & 1) != 0)
        .map(bit -> variables[bit]);
  }

  /** Looks for a trail from the active bits to one output bit. */
  Verdict find(BitSet active, int outputBit, long conflicts, Deadline deadline) {
    for (int bit = 0; bit < network.bits; bit++) {
      clauses.fix(input[bit], active.get(bit));
      clauses.fix(output[bit], bit == outputBit);
    }
    return clauses.solve(conflicts, deadline);
  }

  /** For a trail from all bits but one, the bits that could take the place of that one. */
  BitSet constantsLike(int constant, Satisfied trail) {
    int cell = constant / network.cellBits;
    int full = (1 << network.cellBits) - 1;
    int leaving = value(trail, afterFirst, cell);
    return like(constant, bit -> network.table(start, cell).allows(full ^ bit, leaving));
  }

  /** The output bits that could take the place of a trail's own. */
  BitSet outputsLike(int outputBit, Satisfied trail) {
    int cell = outputBit / network.cellBits;
    int arriving = value(trail, beforeLast, cell);
    return like(outputBit, bit -> network.table(last, cell).allows(arriving, bit));
  }

  /** A bit, and those of its cell whose masks fit. In a single layer the two ends are not free. */
  private BitSet like(int own, IntPredicate fits) {
    BitSet like = new BitSet();
    for (int bit = 0; bit < network.cellBits && start < last; bit++) {
      like.set(own - own % network.cellBits + bit, fits.test(1 << bit));
    }
    like.set(own);
    return like;
  }

  private int value(Satisfied trail, int[] state, int cell) {
    int[] variables = cell(state, cell);
    return IntStream.range(0, variables.length)
        .map(bit -> trail.values().get(variables[bit]) ? 1 << bit : 0)
        .sum();
  }
}
