package dev.widetrail.analysis.internal.paths;

import com.google.common.math.IntMath;
import dev.widetrail.analysis.internal.model.Model;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The number of active cells in each column as a state, taken after the permutation. That is all
 * that matters where the branch number alone decides, and it leaves 5^8 states of Rijndael-256's
 * 2^32. A state is these weights as digits, column 0 lowest.
 *
 * <p>Costs cross the permutation one cell at a time. Meanwhile their table has a digit for each old
 * column, which counts its active cells that have yet to move, and above those one for each new
 * column, which counts the active cells that have arrived.
 */
public final class WeightSpace implements StateSpace<short[]> {
  private static final int MAX_ENTRIES = 24_000_000;
  private static final int SMALL_ENTRIES = 20_000;
  private static final short MAX_COST = Short.MAX_VALUE / 2;

  /** One cell's move, by the sizes of the table's digit groups before it, highest first. */
  private record Move(double above, int arrived, double between, int waiting, double below) {
    double entriesAfter() {
      return above * (arrived + 1) * between * (waiting - 1) * below;
    }
  }

  private final Model model;
  private final int radix;
  private final int states;
  private final Move[] moves;
  private final int entries;
  private short[] table = {};
  private short[] spare = {};

  static boolean fits(Model model) {
    return model.transitions().table().isEmpty() && widest(moves(model)) <= MAX_ENTRIES;
  }

  public WeightSpace(Model model) {
    this.model = model;
    radix = model.rows() + 1;
    states = IntMath.checkedPow(radix, model.columns());
    moves = moves(model);
    entries = (int) widest(moves);
  }

  private static Move[] moves(Model model) {
    int[] arrived = new int[model.columns()];
    Arrays.fill(arrived, 1);
    Move[] moves = new Move[model.cells()];
    for (int cell = model.cells() - 1; cell >= 0; cell--) {
      int target = model.permutation().indexOf(cell) / model.rows();
      moves[model.cells() - 1 - cell] =
          new Move(
              product(arrived, target + 1, arrived.length),
              arrived[target],
              product(arrived, 0, target),
              cell % model.rows() + 2,
              Math.pow(model.rows() + 1, Math.floorDiv(cell, model.rows())));
      arrived[target]++;
    }
    return moves;
  }

  private static double product(int[] factors, int from, int to) {
    return Arrays.stream(factors, from, to).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  private static double widest(Move[] moves) {
    return Arrays.stream(moves).mapToDouble(Move::entriesAfter).max().orElseThrow();
  }

  @Override
  public Round<short[]> first() {
    return addSboxes(new short[states]);
  }

  @Override
  public Round<short[]> next(Round<short[]> round) {
    if (table.length == 0) {
      table = new short[entries];
      spare = new short[entries];
    }
    System.arraycopy(mixed(round.costs()), 0, table, 0, states);
    for (Move move : moves) {
      short[] moved = spare;
      move(move, table, moved);
      spare = table;
      table = moved;
    }
    return addSboxes(Arrays.copyOf(table, states));
  }

  /** The costs by the weights that leave the mixing. */
  private short[] mixed(short[] before) {
    short[] costs = before.clone();
    short[] leastFrom = new short[radix + 1];
    leastFrom[radix] = MAX_COST;
    for (int stride = 1; stride < states; stride *= radix) {
      for (int block = 0; block < states; block += stride * radix) {
        for (int zero = block; zero < block + stride; zero++) {
          mixColumn(costs, zero, stride, leastFrom);
        }
      }
    }
    return costs;
  }

  private void mixColumn(short[] costs, int zero, int stride, short[] leastFrom) {
    int branch = model.transitions().branch();
    for (int input = radix - 1; input > 0; input--) {
      leastFrom[input] = (short) Math.min(leastFrom[input + 1], costs[zero + input * stride]);
    }
    for (int output = 1; output < radix; output++) {
      costs[zero + output * stride] = leastFrom[Math.max(1, branch - output)];
    }
  }

  /** An idle cell changes no count; an active one is one fewer waiting and one more arrived. */
  private static void move(Move move, short[] from, short[] to) {
    int below = (int) move.below();
    int between = (int) move.between();
    int oldRun = move.waiting() * below;
    int run = oldRun - below;
    int at = 0;
    for (int above = 0; above < move.above(); above++) {
      for (int arrived = 0; arrived <= move.arrived(); arrived++) {
        int ifIdle = (above * move.arrived() + arrived) * between * oldRun;
        int ifActive = ifIdle - between * oldRun + below;
        int first = arrived == 0 ? ifIdle : ifActive;
        int second = arrived == move.arrived() ? ifActive : ifIdle;
        for (int offset = 0; offset < between * oldRun; offset += oldRun, at += run) {
          min(from, first + offset, second + offset, to, at, run);
        }
      }
    }
  }

  private static void min(short[] from, int first, int second, short[] to, int at, int length) {
    for (int i = 0; i < length; i++) {
      to[at + i] = (short) Math.min(from[first + i], from[second + i]);
    }
  }

  private Round<short[]> addSboxes(short[] costs) {
    // The state with no active cell starts no trail.
    costs[0] = MAX_COST;
    short[] totals = new short[states];
    int lightest = 0;
    for (int state = 1; state < states; state++) {
      totals[state] = (short) (totals[state / radix] + state % radix);
      costs[state] = (short) Math.min(MAX_COST, costs[state] + totals[state]);
      lightest = costs[state] < costs[lightest] ? state : lightest;
    }
    short gain = costs[lightest];
    for (int state = 1; state < states; state++) {
      costs[state] -= gain;
    }
    return new Round<>(costs, gain, lightest);
  }

  @Override
  public Link back(Round<short[]> before, Round<short[]> round, int state) {
    int[] arriving = weights(state);
    int total = IntStream.of(arriving).sum();
    short[] mixed = mixed(before.costs());
    for (int cost = round.costs()[state] + round.gain() - total; ; cost++) {
      for (int output = 1; output < states; output++) {
        if (mixed[output] == cost && total(output) == total) {
          Optional<BitSet> pattern = Placement.find(model, weights(output), arriving);
          if (pattern.isPresent()) {
            return new Link(pattern.get(), input(before.costs(), cost, output));
          }
        }
      }
    }
  }

  /** A state of this cost that the mixing can turn into the output. */
  private int input(short[] costs, int cost, int output) {
    int input = 1;
    while (costs[input] != cost || !allows(input, output)) {
      input++;
    }
    return input;
  }

  private boolean allows(int input, int output) {
    return input + output == 0
        || (model.transitions().allowsWeights(input % radix, output % radix)
            && allows(input / radix, output / radix));
  }

  private int total(int state) {
    return state == 0 ? 0 : state % radix + total(state / radix);
  }

  private int[] weights(int state) {
    int[] weights = new int[model.columns()];
    Arrays.setAll(weights, column -> state / IntMath.pow(radix, column) % radix);
    return weights;
  }

  @Override
  public BitSet pattern(int state) {
    int[] weights = weights(state);
    BitSet pattern = new BitSet();
    for (int cell = 0; cell < model.cells(); cell++) {
      pattern.set(model.source(cell), cell % model.rows() < weights[cell / model.rows()]);
    }
    return pattern;
  }

  @Override
  public long bytes() {
    return (long) states * Short.BYTES;
  }

  @Override
  public boolean isSmall() {
    return entries <= SMALL_ENTRIES;
  }
}
