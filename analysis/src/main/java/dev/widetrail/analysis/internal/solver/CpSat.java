package dev.widetrail.analysis.internal.solver;

import static com.google.common.base.Verify.verify;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.ortools.Loader;
import com.google.ortools.init.OrToolsVersion;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Narrows a model's bounds, or solves any program, with OR-Tools' CP-SAT. No other class touches
 * that library. An interrupt ends a search as its deadline does.
 */
public final class CpSat {
  /**
   * What a search found.
   *
   * @param bound no solution is lighter; the greatest int if there is none
   * @param best the variables that the lightest solution found sets
   * @param finished whether more time would change nothing
   */
  public record Minimum(int bound, Optional<BitSet> best, boolean finished) {}

  /** Larger programs need more than half a gigabyte, and get nowhere. */
  private static final long MAX_TERMS = 1_000_000;

  private static final Supplier<Boolean> AVAILABLE = Suppliers.memoize(CpSat::load);

  private final Bounds bounds;
  private final Model model;
  private final ColumnEncoding encoding;

  public CpSat(Bounds bounds) {
    this.bounds = bounds;
    model = bounds.model();
    encoding = ColumnEncoding.of(model.transitions());
  }

  /** Whether the native library runs here. The first call unpacks it, which takes a second. */
  public static boolean isAvailable() {
    return AVAILABLE.get();
  }

  private static boolean load() {
    try {
      // OR-Tools may be on the class path while this is a module.
      CpSat.class.getModule().addReads(CpSat.class.getClassLoader().getUnnamedModule());
      Loader.loadNativeLibraries();
      // The loader can fail in silence.
      return !OrToolsVersion.getVersionString().isEmpty();
    } catch (RuntimeException | LinkageError e) {
      // A program that never asks would take a weak bound for the best there is.
      System.err.println(
          "widetrail: warning: the CP-SAT solver does not load, so bounds for large states may be"
              + " far too low. It needs widetrail built on this platform, and a temporary folder"
              + " from which libraries can run. The cause: "
              + e);
      return false;
    }
  }

  /**
   * Looks for a trail lighter than the best known, and returns whether the figure is now closed.
   */
  public boolean close(int rounds, Deadline deadline) {
    if (TrailProgram.terms(model, encoding, rounds) > MAX_TERMS) {
      return false;
    }
    TrailProgram program = strengthened(rounds);
    CpModel problem = new CpModel();
    BoolVar[] variables = translate(program, problem);
    problem.minimize(weight(program, problem, variables, rounds));
    Minimum lighter = solve(problem, variables, true, deadline);
    lighter.best().ifPresent(values -> bounds.offerParts(patterns(values, rounds), rounds));
    // The solver's bound covers only the trails that are lighter than the one known before.
    bounds.prove(rounds, Math.min(bounds.attained(rounds), lighter.bound()));
    return bounds.isClosed(rounds);
  }

  /** Sets as few of these variables as it can. */
  public static Minimum minimise(
      IntegerProgram program, int[] counted, boolean fromBelow, Deadline deadline) {
    if (program.constraints().stream().mapToLong(each -> each.coefficients.size()).sum()
        > MAX_TERMS) {
      return new Minimum(0, Optional.empty(), false);
    }
    CpModel problem = new CpModel();
    BoolVar[] variables = translate(program, problem);
    problem.minimize(sum(variables, counted));
    return solve(problem, variables, fromBelow, deadline);
  }

  private static Minimum solve(
      CpModel problem, BoolVar[] variables, boolean fromBelow, Deadline deadline) {
    CpSolver solver = new CpSolver();
    // One worker gives the same trail on every run. Unsatisfiable cores raise the bound here; the
    // linear relaxation, probing and the solver's own search for symmetry only cost time.
    solver
        .getParameters()
        .setNumWorkers(1)
        .setOptimizeWithCore(fromBelow)
        .setLinearizationLevel(0)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        .setCatchSigintSignal(false)
        .setMaxTimeInSeconds(deadline.remaining().toMillis() / 1000.0);
    CpSolverStatus status = untilInterrupted(solver, problem);
    verify(status != CpSolverStatus.MODEL_INVALID, "CP-SAT: %s", solver.getSolutionInfo());
    if (status == CpSolverStatus.INFEASIBLE) {
      return new Minimum(Integer.MAX_VALUE, Optional.empty(), true);
    }
    int bound = (int) Math.ceil(solver.bestObjectiveBound() - 1e-6);
    if (status == CpSolverStatus.UNKNOWN) {
      return new Minimum(bound, Optional.empty(), false);
    }
    BitSet values = new BitSet();
    for (int i = 0; i < variables.length; i++) {
      values.set(i, solver.booleanValue(variables[i]));
    }
    return new Minimum(bound, Optional.of(values), status == CpSolverStatus.OPTIMAL);
  }

  /** Native code does not see an interrupt, so another thread watches for one. */
  private static CpSolverStatus untilInterrupted(CpSolver solver, CpModel problem) {
    Thread caller = Thread.currentThread();
    CountDownLatch solved = new CountDownLatch(1);
    Thread watcher =
        new Thread(
            () -> {
              // It asks again and again, since a search that has not begun ignores the request.
              while (!Uninterruptibles.awaitUninterruptibly(solved, Duration.ofMillis(50))) {
                if (caller.isInterrupted()) {
                  solver.stopSearch();
                }
              }
            },
            "cp-sat-watcher");
    watcher.setDaemon(true);
    watcher.start();
    try {
      return solver.solve(problem);
    } finally {
      solved.countDown();
    }
  }

  private TrailProgram strengthened(int rounds) {
    TrailProgram program = new TrailProgram(model, encoding, rounds);
    program.atLeast(1 - bounds.attained(rounds)).add(-1, program.objective());
    for (int length = 1; length <= rounds; length++) {
      if (bounds.exceedsItsParts(length)) {
        for (int first = 1; first + length - 1 <= rounds; first++) {
          program.atLeast(bounds.proved(length)).add(1, program.cells(first, first + length - 1));
        }
      }
    }
    // A symmetry takes any trail to one in which one of these columns is active.
    IntegerProgram.Constraint unlike = program.atLeast(1);
    for (int column : model.unlikeColumns()) {
      unlike.add(1, program.inputs((rounds + 1) / 2, column));
    }
    return program;
  }

  private static BoolVar[] translate(IntegerProgram program, CpModel problem) {
    BoolVar[] variables = program.names().stream().map(problem::newBoolVar).toArray(BoolVar[]::new);
    for (IntegerProgram.Constraint constraint : program.constraints()) {
      LinearExprBuilder sum = LinearExpr.newBuilder();
      constraint.coefficients.forEach(
          (variable, coefficient) -> sum.addTerm(variables[variable], coefficient));
      problem.addLinearConstraint(
          sum, constraint.least, constraint.exact ? constraint.least : Long.MAX_VALUE);
    }
    return variables;
  }

  /**
   * The weight, with every other mixing step's columns as their branch number and an excess. One
   * column found to be needed then raises the solver's bound by the branch number, not by 1.
   */
  private LinearExpr weight(
      TrailProgram program, CpModel problem, BoolVar[] variables, int rounds) {
    int branch = model.transitions().branch();
    LinearExprBuilder weight = LinearExpr.newBuilder();
    for (int round = 1; round < rounds; round += 2) {
      for (int column = 0; column < model.columns(); column++) {
        LinearExpr cells =
            sum(
                variables,
                Ints.concat(program.inputs(round, column), program.outputs(round, column)));
        LinearExprBuilder parts =
            LinearExpr.newBuilder()
                .addTerm(variables[program.active(round, column)], branch)
                .add(problem.newIntVar(0, 2L * model.rows() - branch, ""));
        problem.addEquality(cells, parts);
        weight.add(parts);
      }
    }
    if (rounds % 2 == 1) {
      weight.add(sum(variables, program.cells(rounds, rounds)));
    }
    return weight.build();
  }

  private static LinearExpr sum(BoolVar[] variables, int[] chosen) {
    return LinearExpr.sum(IntStream.of(chosen).mapToObj(i -> variables[i]).toArray(BoolVar[]::new));
  }

  private List<BitSet> patterns(BitSet values, int rounds) {
    return IntStream.range(0, rounds)
        .mapToObj(round -> values.get(round * model.cells(), (round + 1) * model.cells()))
        .toList();
  }
}
