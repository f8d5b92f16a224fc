package dev.widetrail.diffusion.circuit.internal;

import java.util.function.Consumer;

/**
 * A random walk among the circuits of one matrix. A move derives a gate from another pair of
 * signals, or from three through one new gate, and gates that lose their last use disappear. Most
 * moves keep the size; now and then one opens the way to a smaller circuit.
 */
final class Walk {
  /** Past this many gates, even setting up a walk takes too long. */
  private static final int MAX_XORS = 10_000;

  /** The chance, in 65,536, that a move may add a gate at the start of a long run. */
  private static final int HEAT = 300;

  /** The same under a depth limit, which leaves fewer moves that keep the size. */
  private static final int HEAT_WITH_LIMIT = 1000;

  /** The moves for each gate that make a run long. A shorter one cannot cool from the full heat. */
  private static final int LONG_RUN = 4000;

  /** The moves for each gate between two transpositions. */
  private static final int SWEEPS = 25;

  private static final int MOVES_BETWEEN_STOPS = 1024;

  private final SplitMix dice;
  private final Budget budget;

  private Walk(SplitMix dice, Budget budget) {
    this.dice = dice;
    this.budget = budget;
  }

  /**
   * The shortest circuit met while cooling to a standstill. Without a depth limit the walk keeps
   * switching to the transposed circuit, whose size follows but whose moves differ.
   */
  static XorProgram anneal(
      XorProgram start,
      int maxDepth,
      SplitMix dice,
      Budget budget,
      Consumer<XorProgram> improvements) {
    if (!isAffordable(start, budget)) {
      return start;
    }
    Walk walk = new Walk(dice, budget);
    long total = budget.left();
    Graph graph = new Graph(start, maxDepth);
    boolean transposed = false;
    XorProgram best = graph.toProgram();
    // Transposing adds a gate for each row that the matrix has more than columns.
    int surplus = start.outputs().length - start.inputs();
    double heat =
        (maxDepth == Optimiser.ANY_DEPTH ? HEAT : HEAT_WITH_LIMIT)
            * Math.min(1, (double) total / start.xors() / LONG_RUN);
    long sinceTurn = 0;
    while (!budget.isOver()) {
      int goal = best.xors() + (transposed ? surplus : 0);
      sinceTurn += walk.run(graph, (int) (heat * budget.left() / total), goal);
      if (graph.xors() < goal) {
        best = transposed ? graph.toProgram().transpose() : graph.toProgram();
        improvements.accept(best);
      }
      if (maxDepth == Optimiser.ANY_DEPTH && sinceTurn >= (long) SWEEPS * graph.xors()) {
        graph = new Graph(graph.toProgram().transpose(), maxDepth);
        transposed = !transposed;
        sinceTurn = 0;
      }
    }
    return best;
  }

  /** A circuit with no more gates, and as little depth as the walk finds. */
  static XorProgram flatten(XorProgram start, SplitMix dice, Budget budget) {
    return new Walk(dice, budget).lower(start, 0, 0);
  }

  /** A circuit within a depth limit at the cost of some gates, unless the work runs out first. */
  static XorProgram squeeze(XorProgram start, int maxDepth, SplitMix dice, Budget budget) {
    return new Walk(dice, budget).lower(start, maxDepth, HEAT_WITH_LIMIT);
  }

  private XorProgram lower(XorProgram start, int goal, int heat) {
    XorProgram program = start;
    while (program.depth() > goal && isAffordable(program, budget) && !budget.isOver()) {
      // Under a limit that the circuit exceeds, its longest paths can only get shorter.
      int limit = program.depth() - 1;
      Graph graph = new Graph(program, limit);
      budget.spend(10L * graph.xors());
      while (!budget.isOver() && graph.depth() > limit) {
        run(graph, heat, 0);
      }
      program = graph.toProgram();
    }
    return program;
  }

  private static boolean isAffordable(XorProgram program, Budget budget) {
    return program.xors() <= MAX_XORS && budget.left() >= 10L * program.xors();
  }

  /** Makes a batch of moves, or fewer if the size falls below the goal, and says how many. */
  private int run(Graph graph, int heat, int goal) {
    int moves = 0;
    do {
      move(graph, heat);
    } while (++moves < MOVES_BETWEEN_STOPS && graph.xors() >= goal);
    // A new signal is compared with a share of the others, a larger one where values are hashes.
    budget.spend(moves + (long) moves * graph.xors() / (graph.inputs > 64 ? 200 : 1000));
    return moves;
  }

  private void move(Graph graph, int heat) {
    Signals signals = graph.signals;
    long random = dice.next();
    int gate = graph.inputs + (int) (((random >>> 40) * (graph.end() - graph.inputs)) >>> 24);
    if (!graph.isGate(gate)) {
      return;
    }
    int first = pick(random >>> 28, signals.partners(gate));
    int a = signals.partner(gate, first);
    int b = signals.partner(gate, first ^ 1);
    int second = pick(random >>> 16, signals.partners(a));
    int c = signals.partner(a, second);
    int d = signals.partner(a, second ^ 1);
    if (c == gate || d == gate) {
      derive(graph, gate, a, b);
    } else if ((random & 0xffff) < heat || graph.frees(gate, b, c, d)) {
      regroup(graph, gate, b, c, d);
    }
  }

  /** Derives a gate as (b + c) + d, and lets others profit from the new sum. */
  private static void regroup(Graph graph, int gate, int b, int c, int d) {
    Signals signals = graph.signals;
    int known = signals.find(signals.value(b) ^ signals.value(c));
    if (known != Signals.NONE) {
      derive(graph, gate, known, d);
    } else if (!signals.isFull()
        && graph.mayRead(gate, d, 1)
        && graph.mayRead(gate, b, 2)
        && graph.mayRead(gate, c, 2)) {
      int sum = graph.create(b, c);
      graph.rewire(gate, sum, d);
      for (int k = 0; k < signals.partners(sum); k++) {
        int user = signals.partner(sum, k);
        int other = signals.partner(sum, k ^ 1);
        if (graph.isGate(user) && graph.frees(user, sum, other, other)) {
          derive(graph, user, sum, other);
        }
      }
    }
  }

  private static void derive(Graph graph, int gate, int a, int b) {
    if (!graph.reads(gate, a) && graph.mayRead(gate, a, 1) && graph.mayRead(gate, b, 1)) {
      graph.rewire(gate, a, b);
    }
  }

  /** A number below the bound, from the low 12 bits. */
  private static int pick(long random, int bound) {
    return (int) (((random & 0xfff) * bound) >>> 12);
  }
}
