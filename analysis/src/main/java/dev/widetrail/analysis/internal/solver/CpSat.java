package dev.widetrail.analysis.internal.solver;

import static com.google.common.base.Verify.verify;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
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
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Narrows a model's bounds with OR-Tools' CP-SAT. No other class touches that library. */
public final class CpSat {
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
      loadLibraries();
      // The loader can fail in silence.
      return !OrToolsVersion.getVersionString().isEmpty();
    } catch (IOException | URISyntaxException | RuntimeException | LinkageError e) {
      // A program that never asks would take a weak bound for the best there is.
      System.err.println(
          "widetrail: warning: the CP-SAT solver does not load, so bounds for large states may be"
              + " far too low. It needs widetrail built on this platform, and a temporary folder"
              + " from which libraries can run. The cause: "
              + e);
      return false;
    }
  }

  /** OR-Tools' loader reads only jars, and tests and IDEs run from a folder of classes. */
  private static void loadLibraries() throws IOException, URISyntaxException {
    URL home = CpSat.class.getProtectionDomain().getCodeSource().getLocation();
    if (!home.getProtocol().equals("file") || !Files.isDirectory(Path.of(home.toURI()))) {
      Loader.loadNativeLibraries();
      return;
    }
    try (DirectoryStream<Path> platforms =
        Files.newDirectoryStream(Path.of(home.toURI()), "ortools-*")) {
      for (Path platform : platforms) {
        System.load(platform.resolve(System.mapLibraryName("jniortools")).toString());
      }
    }
  }

  /**
   * Looks for a trail lighter than the best known, and returns whether the figure is now closed.
   */
  public boolean close(int rounds, Deadline deadline) {
    if (IntegerProgram.terms(model, encoding, rounds) > MAX_TERMS) {
      return false;
    }
    IntegerProgram program = strengthened(rounds);
    CpModel problem = new CpModel();
    BoolVar[] variables = translate(program, problem);
    problem.minimize(weight(program, problem, variables, rounds));
    CpSolver solver = new CpSolver();
    // One worker gives the same trail on every run. Unsatisfiable cores raise the bound here; the
    // linear relaxation, probing and the solver's own search for symmetry only cost time.
    solver
        .getParameters()
        .setNumWorkers(1)
        .setOptimizeWithCore(true)
        .setLinearizationLevel(0)
        .setCpModelProbingLevel(0)
        .setSymmetryLevel(0)
        .setCatchSigintSignal(false)
        .setMaxTimeInSeconds(deadline.remaining().toMillis() / 1000.0);
    CpSolverStatus status = Clauses.watch(solver, problem, deadline);
    verify(status != CpSolverStatus.MODEL_INVALID, "CP-SAT: %s", solver.getSolutionInfo());
    if (status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.FEASIBLE) {
      bounds.offerParts(patterns(solver, variables, rounds), rounds);
    }
    // The solver's bound covers only the trails that are lighter than the one known before.
    double lighter =
        status == CpSolverStatus.INFEASIBLE ? Double.MAX_VALUE : solver.bestObjectiveBound();
    bounds.prove(rounds, (int) Math.min(bounds.attained(rounds), Math.ceil(lighter - 1e-6)));
    return bounds.isClosed(rounds);
  }

  private IntegerProgram strengthened(int rounds) {
    IntegerProgram program = new IntegerProgram(model, encoding, rounds);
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
      IntegerProgram program, CpModel problem, BoolVar[] variables, int rounds) {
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

  private List<BitSet> patterns(CpSolver solver, BoolVar[] variables, int rounds) {
    List<BitSet> patterns = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      BitSet pattern = new BitSet();
      for (int cell = 0; cell < model.cells(); cell++) {
        pattern.set(cell, solver.booleanValue(variables[round * model.cells() + cell]));
      }
      patterns.add(pattern);
    }
    return patterns;
  }
}
