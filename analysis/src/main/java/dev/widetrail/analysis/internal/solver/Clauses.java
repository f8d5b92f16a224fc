package dev.widetrail.analysis.internal.solver;

import com.google.common.collect.Streams;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.sat.BoolArgumentProto;
import com.google.ortools.sat.ConstraintProto;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;

/**
 * A problem of satisfiability, to which CP-SAT gives many quick answers. A literal is a variable's
 * number v, or {@code ~v} for its negation. It needs {@link CpSat#isAvailable}. For one thread.
 */
public final class Clauses {
  private static final Duration POLL = Duration.ofMillis(50);

  /** What a search found. */
  public sealed interface Verdict {}

  /** The variables that a solution sets. */
  public record Satisfied(BitSet values) implements Verdict {}

  /** Whether it is proved that there is no solution. */
  public enum Unsatisfied implements Verdict {
    PROVED,
    UNDECIDED
  }

  private final CpModel problem = new CpModel();

  public int newVariable() {
    return problem.newBoolVar("").getIndex();
  }

  /** Requires one of these literals at least. */
  public void addAnyOf(IntStream literals) {
    BoolArgumentProto.Builder clause = BoolArgumentProto.newBuilder();
    literals.forEach(clause::addLiterals);
    problem.getBuilder().addConstraints(ConstraintProto.newBuilder().setBoolOr(clause));
  }

  /** Requires that two equally long lists have equally many variables set. */
  public void addEqualCounts(int[] some, int[] others) {
    int[] one = count(some);
    int[] other = count(others);
    for (int k = 0; k < one.length; k++) {
      addAnyOf(IntStream.of(~one[k], other[k]));
      addAnyOf(IntStream.of(one[k], ~other[k]));
    }
  }

  /**
   * Entry k is set if more than k of the variables are. With a variable for each partial count, the
   * solver learns about counts; with a linear constraint it would try the subsets one by one.
   */
  private int[] count(int[] variables) {
    int size = variables.length;
    if (size == 1) {
      return variables;
    }
    int[] low = count(Arrays.copyOfRange(variables, 0, size / 2));
    int[] high = count(Arrays.copyOfRange(variables, size / 2, size));
    int[] sum = IntStream.generate(this::newVariable).limit(size).toArray();
    for (int i = 0; i <= low.length; i++) {
      for (int j = 0; j <= high.length; j++) {
        if (i + j > 0) {
          addAnyOf(
              Streams.concat(
                  entry(low, i - 1).map(v -> ~v),
                  entry(high, j - 1).map(v -> ~v),
                  entry(sum, i + j - 1)));
        }
        if (i + j < size) {
          addAnyOf(Streams.concat(entry(low, i), entry(high, j), IntStream.of(~sum[i + j])));
        }
      }
    }
    return sum;
  }

  private static IntStream entry(int[] count, int k) {
    return k >= 0 && k < count.length ? IntStream.of(count[k]) : IntStream.empty();
  }

  /** Gives a variable a value, until it is given another. */
  public void fix(int variable, boolean value) {
    int only = value ? 1 : 0;
    problem.getBuilder().getVariablesBuilder(variable).setDomain(0, only).setDomain(1, only);
  }

  /** Searches on one core, and gives up at so many conflicts or at the deadline. */
  public Verdict solve(long conflicts, Deadline deadline) {
    if (deadline.hasPassed()) {
      return Unsatisfied.UNDECIDED;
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
    return switch (watch(solver, problem, deadline)) {
      case INFEASIBLE -> Unsatisfied.PROVED;
      case UNKNOWN -> Unsatisfied.UNDECIDED;
      case OPTIMAL, FEASIBLE -> {
        BitSet values = new BitSet();
        IntStream.range(0, solver.response().getSolutionCount())
            .forEach(
                variable -> values.set(variable, solver.response().getSolution(variable) != 0));
        yield new Satisfied(values);
      }
      default -> throw new IllegalStateException("CP-SAT: " + solver.getSolutionInfo());
    };
  }

  /** Native code sees no interrupt, so it runs on a thread of its own while this one watches. */
  static CpSolverStatus watch(CpSolver solver, CpModel problem, Deadline deadline) {
    FutureTask<CpSolverStatus> task = new FutureTask<>(() -> solver.solve(problem));
    new Thread(task, "cp-sat").start();
    while (true) {
      try {
        return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(task, POLL));
      } catch (TimeoutException stillRunning) {
        if (deadline.hasPassed()) {
          solver.stopSearch();
        }
      } catch (ExecutionException e) {
        throw new IllegalStateException("CP-SAT failed", e.getCause());
      }
    }
  }
}
