package dev.widetrail.analysis.integral;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import dev.widetrail.analysis.integral.DivisionTable.Ban;
import dev.widetrail.analysis.integral.Wiring.Block;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The division trails of a run of layers, as a problem for CP-SAT. An output bit is balanced if no
 * trail leads to it from the active bits. Every true trail satisfies the problem, so a proof that
 * it has no solution is sound.
 */
final class DivisionTrails {
  private static final int POLL_MILLIS = 50;

  /** What the solver found. */
  sealed interface Answer {}

  enum NoTrail implements Answer {
    PROVED,
    UNDECIDED
  }

  /**
   * A trail, with the ends that could take the place of its own.
   *
   * @param constants each bit for which it can start from all the other bits
   * @param outputs each bit at which it can end
   */
  record Found(BitSet constants, BitSet outputs) implements Answer {}

  private final Network network;
  private final int start;
  private final int last;
  private final CpModel problem = new CpModel();
  private final BoolVar[] input;
  private final BoolVar[] afterFirst;
  private final BoolVar[] beforeLast;
  private final BoolVar[] output;

  DivisionTrails(Network network, int start, int rounds) {
    this.network = network;
    this.start = start;
    last = start + rounds - 1;
    input = newState();
    afterFirst = substitute(start, input);
    BoolVar[] before = input;
    BoolVar[] after = afterFirst;
    for (int layer = start + 1; layer <= last; layer++) {
      before = diffuse(network.after(layer - 1), after);
      after = substitute(layer, before);
    }
    beforeLast = before;
    output = after;
  }

  /** About how many literals the problem for these layers has. */
  static long size(Network network, int start, int rounds) {
    long size = 0;
    for (int layer = start; layer < start + rounds; layer++) {
      for (int cell = 0; cell < network.cells; cell++) {
        size += (long) network.table(layer, cell).bans().size() * network.cellBits;
      }
      for (Block block : layer == start ? List.<Block>of() : network.after(layer - 1).blocks) {
        int bits = block.inputs().size();
        size += (long) bits * (block.table() == null ? bits : block.table().bans().size());
      }
    }
    return size;
  }

  private BoolVar[] newState() {
    return Stream.generate(() -> problem.newBoolVar(""))
        .limit(network.bits)
        .toArray(BoolVar[]::new);
  }

  private BoolVar[] substitute(int layer, BoolVar[] before) {
    BoolVar[] after = newState();
    for (int cell = 0; cell < network.cells; cell++) {
      int from = cell * network.cellBits;
      int to = from + network.cellBits;
      obey(
          network.table(layer, cell),
          Arrays.copyOfRange(before, from, to),
          Arrays.copyOfRange(after, from, to));
    }
    return after;
  }

  private BoolVar[] diffuse(Wiring wiring, BoolVar[] before) {
    BoolVar[] after = new BoolVar[network.bits];
    for (Block block : wiring.blocks) {
      if (block.inputs().size() == 1) {
        after[block.outputs().get(0)] = before[block.inputs().get(0)];
        continue;
      }
      block.outputs().forEach(bit -> after[bit] = problem.newBoolVar(""));
      BoolVar[] in = pick(before, block.inputs());
      BoolVar[] out = pick(after, block.outputs());
      if (block.table() != null) {
        obey(block.table(), in, out);
        continue;
      }
      // An invertible submatrix is square and has no zero column. The submatrix of the inverse on
      // the other rows and columns is then invertible too (Jacobi).
      problem.addLessOrEqual(LinearExpr.sum(in), LinearExpr.sum(out));
      for (int bit : block.inputs()) {
        List<Literal> clause = new ArrayList<>(List.of(before[bit].not()));
        wiring.targets.image(bit).stream().forEach(target -> clause.add(after[target]));
        problem.addBoolOr(clause);
      }
      for (int bit : block.outputs()) {
        List<Literal> clause = new ArrayList<>(List.of(after[bit]));
        wiring.inverse.image(bit).stream().forEach(source -> clause.add(before[source].not()));
        problem.addBoolOr(clause);
      }
    }
    return after;
  }

  private static BoolVar[] pick(BoolVar[] state, List<Integer> bits) {
    return bits.stream().map(bit -> state[bit]).toArray(BoolVar[]::new);
  }

  private void obey(DivisionTable table, BoolVar[] in, BoolVar[] out) {
    for (Ban ban : table.bans()) {
      List<Literal> clause = new ArrayList<>();
      for (int bit = 0; bit < in.length; bit++) {
        if ((ban.in() >>> bit & 1) != 0) {
          clause.add(in[bit].not());
        }
        if ((ban.out() >>> bit & 1) == 0) {
          clause.add(out[bit]);
        }
      }
      problem.addBoolOr(clause);
    }
  }

  /**
   * Looks for a trail from the active bits to one output bit, and gives up at so many conflicts.
   */
  Answer find(BitSet active, int outputBit, long conflicts, Deadline deadline) {
    if (deadline.hasPassed()) {
      return NoTrail.UNDECIDED;
    }
    for (int bit = 0; bit < network.bits; bit++) {
      fix(input[bit], active.get(bit));
      fix(output[bit], bit == outputBit);
    }
    CpSolver solver = new CpSolver();
    // The problems are many and mostly easy, so preparing one costs more than solving it.
    solver
        .getParameters()
        .setNumWorkers(1)
        .setCpModelPresolve(false)
        .setLinearizationLevel(0)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        .setCatchSigintSignal(false)
        .setMaxNumberOfConflicts(conflicts);
    CpSolverStatus status = solve(solver, deadline);
    return switch (status) {
      case INFEASIBLE -> NoTrail.PROVED;
      case OPTIMAL, FEASIBLE -> found(solver, active, outputBit);
      case UNKNOWN -> NoTrail.UNDECIDED;
      default -> throw new IllegalStateException("CP-SAT: " + solver.getSolutionInfo());
    };
  }

  private void fix(BoolVar variable, boolean value) {
    int only = value ? 1 : 0;
    problem
        .getBuilder()
        .getVariablesBuilder(variable.getIndex())
        .setDomain(0, only)
        .setDomain(1, only);
  }

  /** Native code sees no interrupt, so it runs on a thread of its own while this one watches. */
  private CpSolverStatus solve(CpSolver solver, Deadline deadline) {
    FutureTask<CpSolverStatus> task = new FutureTask<>(() -> solver.solve(problem));
    new Thread(task, "division trails").start();
    while (true) {
      try {
        return Uninterruptibles.getUninterruptibly(task, POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        if (deadline.hasPassed()) {
          solver.stopSearch();
        }
      } catch (ExecutionException e) {
        throw new IllegalStateException("CP-SAT failed", e.getCause());
      }
    }
  }

  private Found found(CpSolver solver, BitSet active, int outputBit) {
    int width = network.cellBits;
    int full = (1 << width) - 1;
    BitSet constants = new BitSet();
    BitSet outputs = new BitSet();
    outputs.set(outputBit);
    int constant = active.nextClearBit(0);
    constants.set(constant, active.cardinality() == network.bits - 1);
    if (start < last) {
      int first = constant / width;
      int end = outputBit / width;
      int leaving = value(solver, afterFirst, first);
      int arriving = value(solver, beforeLast, end);
      for (int bit = 0; bit < width; bit++) {
        if (constants.get(constant)
            && network.table(start, first).allows(full ^ (1 << bit), leaving)) {
          constants.set(first * width + bit);
        }
        if (network.table(last, end).allows(arriving, 1 << bit)) {
          outputs.set(end * width + bit);
        }
      }
    }
    return new Found(constants, outputs);
  }

  private int value(CpSolver solver, BoolVar[] state, int cell) {
    return IntStream.range(0, network.cellBits)
        .map(bit -> solver.booleanValue(state[cell * network.cellBits + bit]) ? 1 << bit : 0)
        .sum();
  }
}
