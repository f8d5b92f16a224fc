package dev.widetrail.analysis.internal.values;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The lightest way on from a given state, by branch and bound. It remembers what it proves. */
final class Completion {
  /** Sums of weights that are closer than this are equal. */
  static final double SLACK = 1e-9;

  private static final int MAX_REMEMBERED = 400_000;
  private static final int VISITS_WORTH_REMEMBERING = 32;
  private static final int VISITS_PER_LOOK = 4096;

  /** Some layers of a trail, and their weight together. */
  record Tail(Passage first, @Nullable Tail rest, double weight) {
    List<Passage> passages() {
      List<Passage> passages = new ArrayList<>();
      for (Tail tail = this; tail != null; tail = tail.rest) {
        passages.add(tail.first);
      }
      return passages;
    }
  }

  /** Symmetric states ask the same question, though a tail serves only its own. */
  private record Question(Stretch stretch, ImmutableLongArray state) {}

  private record Answer(double limit, double allowance, @Nullable Tail lightest) {}

  private final double[] bounds;
  private final Symmetries symmetries;
  private final double lightest;
  private final double pace;
  private final Map<Question, Answer> answers = new HashMap<>();
  private final List<Frame> frames = new ArrayList<>();
  private Deadline deadline = Deadline.never();
  private long visits;

  /**
   * A search that may leave out every tail whose first k layers, for some k, weigh more than k
   * times the pace.
   *
   * @param bounds for each number of layers, what is proved; they may rise later
   */
  Completion(double[] bounds, Symmetries symmetries, double lightest, double pace) {
    this.symmetries = symmetries;
    this.bounds = bounds;
    this.lightest = lightest;
    this.pace = pace;
  }

  void stopAt(Deadline deadline) {
    this.deadline = deadline;
  }

  /** Counts a step of work, and looks at the clock now and then. */
  void visit() throws TimeoutException {
    if (++visits % VISITS_PER_LOOK == 0 && deadline.hasPassed()) {
      throw new TimeoutException();
    }
  }

  /** A bound on the layers after the first, from its active places alone. */
  double later(Stretch stretch, int pattern) {
    return Math.max(bounds[stretch.length - 1], lightest * stretch.activeLater(0, pattern));
  }

  /** Null if none is within the limit. */
  @Nullable Tail from(Stretch stretch, long[] state, double limit) throws TimeoutException {
    while (frames.size() <= stretch.length) {
      frames.add(new Frame(stretch.round));
    }
    return from(stretch, state, limit + SLACK, pace + SLACK);
  }

  /** The allowance is the most that the first layer may weigh. */
  private @Nullable Tail from(Stretch stretch, long[] state, double limit, double allowance)
      throws TimeoutException {
    ValueRound round = stretch.round;
    double least = round.least(state);
    int pattern = stretch.knowsPatterns() ? round.pattern(state) : 0;
    double later = later(stretch, pattern);
    if (least > allowance || Math.max(least + later, bounds[stretch.length]) > limit) {
      return null;
    }
    if (stretch.rest == null) {
      return new Tail(new Passage(state.clone(), round.lightestOutputs(state)), null, least);
    }
    Question question =
        new Question(stretch, ImmutableLongArray.copyOf(symmetries.representative(state)));
    Answer known = answers.get(question);
    if (known != null && allowance <= known.allowance + SLACK / 2) {
      Tail tail = known.lightest;
      if (tail == null ? limit <= known.limit + SLACK / 2 : limit < tail.weight) {
        return null;
      } else if (tail != null && Arrays.equals(tail.first.inputs, state)) {
        return tail;
      }
    }
    long before = visits;
    Frame frame = frames.get(stretch.length);
    frame.enter(stretch, state, limit, allowance);
    frame.choose(0, least, later, 0, pattern);
    if (visits - before >= VISITS_WORTH_REMEMBERING) {
      if (answers.size() == MAX_REMEMBERED) {
        answers.clear();
      }
      answers.put(question, new Answer(limit, allowance, frame.found));
    }
    return frame.found;
  }

  /** The choice of outputs in one layer. There is one for each depth, to spare allocations. */
  private final class Frame {
    /** The active places, in order. */
    private final int[] active;

    /** For each of them, the active columns after its own. */
    private final int[] columnsLeft;

    private final long[] outputs;
    private final long[] next;
    private long[] inputs;
    private @Nullable Stretch stretch;
    private int count;
    private double limit;
    private double allowance;
    private @Nullable Tail found;

    Frame(ValueRound any) {
      active = new int[any.cells];
      columnsLeft = new int[any.cells];
      inputs = any.zero();
      outputs = any.zero();
      next = any.zero();
    }

    void enter(Stretch stretch, long[] state, double limit, double allowance) {
      this.stretch = stretch;
      this.inputs = state;
      this.limit = limit;
      this.allowance = allowance;
      found = null;
      count = 0;
      Arrays.fill(outputs, 0);
      Arrays.fill(next, 0);
      ValueRound round = stretch.round;
      for (int cell = round.nextActive(state, 0);
          cell < round.cells;
          cell = round.nextActive(state, cell + 1)) {
        active[count++] = round.places[cell];
      }
      Arrays.sort(active, 0, count);
      columnsLeft[count - 1] = 0;
      for (int i = count - 2; i >= 0; i--) {
        boolean sameColumn = active[i] / round.order == active[i + 1] / round.order;
        columnsLeft[i] = columnsLeft[i + 1] + (sameColumn ? 0 : 1);
      }
    }

    /**
     * Tries each output of one active cell.
     *
     * @param weight of this layer, with the lightest way for each cell that is still open
     * @param later a bound on the layers after it
     * @param excess what the next layer's settled cells weigh above the lightest S-box
     */
    void choose(int index, double weight, double later, double excess, int pattern)
        throws TimeoutException {
      Stretch stretch = requireNonNull(this.stretch);
      Stretch rest = requireNonNull(stretch.rest);
      ValueRound round = stretch.round;
      int cell = round.sources[active[index]];
      int input = round.value(inputs, cell);
      Ways ways = round.ways[cell];
      boolean isLast = index + 1 == count;
      boolean endsColumn = isLast || columnsLeft[index + 1] < columnsLeft[index];
      int column = active[index] / round.order;
      for (int output : ways.outputs[input]) {
        double sum = weight + ways.weight[input][output] - ways.least[input];
        if (sum + later > limit || sum > allowance) {
          return;
        }
        visit();
        round.toggle(next, cell, output);
        double newExcess = excess;
        int newPattern = pattern;
        double newLater = later;
        double nextLayer = 0;
        if (endsColumn) {
          for (int place = column * round.order; place < (column + 1) * round.order; place++) {
            int target = round.targets[place];
            int value = round.value(next, target);
            newPattern &= ~(1 << place);
            if (value != 0) {
              newPattern |= 1 << place;
              newExcess += rest.round.ways[target].least[value] - lightest;
            }
          }
          newLater =
              Math.max(later, newExcess + lightest * stretch.activeLater(column + 1, newPattern));
        }
        if (endsColumn || round.onlyMoves) {
          nextLayer = newExcess + lightest * (round.activeCells(next) + columnsLeft[index]);
          newLater = Math.max(newLater, nextLayer + bounds[rest.length - 1]);
        }
        if (sum + newLater <= limit && sum + nextLayer <= allowance + pace) {
          round.add(outputs, cell, output);
          if (isLast) {
            goOn(rest, sum);
          } else {
            choose(index + 1, sum, newLater, newExcess, newPattern);
          }
          round.add(outputs, cell, output);
        }
        round.toggle(next, cell, output);
      }
    }

    private void goOn(Stretch rest, double weight) throws TimeoutException {
      Tail tail = from(rest, next, limit - weight, allowance - weight + pace);
      if (tail != null) {
        found = new Tail(new Passage(inputs.clone(), outputs.clone()), tail, weight + tail.weight);
        limit = found.weight <= bounds[rest.length + 1] + SLACK ? -1 : found.weight - 2 * SLACK;
      }
    }
  }
}
