package dev.widetrail.analysis.internal.solver;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.BitSet;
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
    literals.forEach(problem.getBuilder().addConstraintsBuilder().getBoolOrBuilder()::addLiterals);
  }

  /** Requires that no more are set of the first variables than of the second. */
  public void addNoMoreThan(int[] fewer, int[] more) {
    var sum = problem.getBuilder().addConstraintsBuilder().getLinearBuilder();
    IntStream.of(fewer).forEach(variable -> sum.addVars(variable).addCoeffs(-1));
    IntStream.of(more).forEach(variable -> sum.addVars(variable).addCoeffs(1));
    sum.addDomain(0).addDomain(more.length);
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
        return Uninterruptibles.getUninterruptibly(task, POLL);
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
