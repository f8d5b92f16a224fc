package dev.widetrail.analysis.internal.values;

import static com.google.common.base.Verify.verify;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Segment;
import dev.widetrail.analysis.internal.values.ValueRound.Way;
import dev.widetrail.analysis.internal.values.ValueRound.Ways;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matsui's branch and bound: the lightest trails of 1, 2, 3, ... layers in turn, each search cut by
 * the bounds of the shorter ones. A bound is the least over all runs of that many layers. It is for
 * one thread.
 */
public final class Matsui {
  private static final double SLACK = 1e-9;
  private static final int MAX_REMEMBERED = 500_000;
  private static final int VISITS_PER_LOOK = 4096;

  private record Visit(int layer, ImmutableLongArray state) {}

  private final Chain chain;
  private final Propagation kind;
  private final List<ValueRound> rounds;
  private final List<Double> proved = new ArrayList<>(List.of(0.0));
  private final List<ValueTrail> lightest = new ArrayList<>();
  private final Set<List<Object>> checked = new HashSet<>();
  private boolean gaveUp;

  /** The weight of an active S-box is a function of its probability or squared correlation. */
  public Matsui(Chain chain, Propagation kind, DoubleUnaryOperator weightOfChance, int cells) {
    this.chain = chain;
    this.kind = kind;
    Map<Sbox, Ways> ways = new HashMap<>();
    Map<List<Object>, ValueRound> made = new HashMap<>();
    this.rounds =
        IntStream.range(0, chain.sboxes().size())
            .mapToObj(
                layer -> {
                  Substitution sboxes = chain.sboxes().get(layer);
                  // The map after the last layer is never used, and an earlier one lets its runs be
                  // recognised.
                  Optional<Segment> segment =
                      chain.segments().stream()
                          .skip(Math.max(0, Math.min(layer, chain.segments().size() - 1)))
                          .findFirst();
                  return made.computeIfAbsent(
                      List.of(sboxes, segment),
                      unused ->
                          new ValueRound(
                              IntStream.range(0, cells)
                                  .mapToObj(
                                      cell ->
                                          ways.computeIfAbsent(
                                              sboxes.sbox(cell),
                                              sbox -> Ways.of(sbox, kind, weightOfChance)))
                                  .toList(),
                              segment,
                              kind,
                              sboxes.bits()));
                })
            .toList();
  }

  /** Whether {@link #solve} has been this far. */
  public boolean knows(int layers) {
    return layers <= lightest.size();
  }

  /**
   * Works on up to so many layers. Once time has run out, longer bounds only add up shorter ones.
   */
  public Matsui solve(int layers, Deadline deadline) {
    for (int length = lightest.size() + 1; length <= layers; length++) {
      double bound =
          length == 1
              ? rounds.stream().mapToDouble(round -> round.lightest).min().orElseThrow()
              : 0;
      for (int part = 1; part < length; part++) {
        bound = Math.max(bound, proved.get(part) + proved.get(length - part));
      }
      ValueTrail best = greedy(length);
      try {
        for (double limit = bound;
            !gaveUp && best.weight() > bound + SLACK;
            limit = Math.floor(limit + SLACK) + 1) {
          Search search = new Search(length, Math.min(limit, best.weight()), bound, deadline);
          best = search.run().orElse(best);
          bound =
              best.weight() <= limit + SLACK
                  ? best.weight()
                  : Math.min(best.weight(), search.leastRefused);
          limit = Math.max(limit, bound - 1);
        }
      } catch (TimeoutException e) {
        gaveUp = true;
      }
      check(best);
      proved.add(bound);
      lightest.add(best);
    }
    return this;
  }

  public double proved(int layers) {
    return proved.get(layers);
  }

  public ValueTrail lightest(int layers) {
    return lightest.get(layers - 1);
  }

  private void check(ValueTrail trail) {
    for (int layer = 0; layer < trail.inputs().size(); layer++) {
      List<Object> step =
          List.of(
              rounds.get(trail.start() + layer),
              trail.outputs().get(layer),
              trail.inputs().subList(layer, Math.min(layer + 2, trail.inputs().size())));
      verify(!checked.add(step) || trail.holdsAt(layer, chain, kind), "invalid trail %s", trail);
    }
  }

  /** The last trail found, one layer longer if there is room; else one from a single cell. */
  private ValueTrail greedy(int length) {
    Optional<ValueTrail> shorter =
        lightest.stream()
            .skip(Math.max(0, length - 2L))
            .findFirst()
            .filter(trail -> trail.start() + length <= rounds.size());
    int start = shorter.map(ValueTrail::start).orElse(0);
    List<ImmutableIntArray> inputs =
        new ArrayList<>(shorter.map(ValueTrail::inputs).orElse(List.of()));
    List<ImmutableIntArray> outputs =
        new ArrayList<>(shorter.map(ValueTrail::outputs).orElse(List.of()));
    double weight = shorter.map(ValueTrail::weight).orElse(0.0);
    for (int layer = inputs.size(); layer < length; layer++) {
      ValueRound round = rounds.get(start + layer);
      long[] state = round.zero();
      state[0] = layer == 0 ? round.ways.get(0).toEach().get(0).input() : 0;
      int[] in = new int[round.ways.size()];
      int[] out = new int[in.length];
      for (int cell = 0; cell < in.length && layer > 0; cell++) {
        rounds.get(start + layer - 1).toggle(state, cell, outputs.get(layer - 1).get(cell));
      }
      for (int cell = 0; cell < in.length; cell++) {
        in[cell] = round.value(state, cell);
        if (in[cell] != 0) {
          Way way = round.ways.get(cell).from().get(in[cell]).get(0);
          out[cell] = way.output();
          weight += way.weight();
        }
      }
      inputs.add(ImmutableIntArray.copyOf(in));
      outputs.add(ImmutableIntArray.copyOf(out));
    }
    return new ValueTrail(start, inputs, outputs, weight);
  }

  /** The lightest trail of one length within a limit, which falls with every trail found. */
  private final class Search {
    private final int length;
    private final double floor;
    private final Deadline deadline;
    private final double[] bounds = Doubles.toArray(proved);
    private final int[][] inputs;
    private final int[][] outputs;
    private final Map<Visit, Double> visited = new HashMap<>();
    private double limit;
    private int start;
    private int visits;
    private @Nullable ValueTrail found;

    /** No trail that was cut off is lighter than this. */
    double leastRefused = Double.MAX_VALUE;

    Search(int length, double limit, double floor, Deadline deadline) {
      this.length = length;
      this.limit = limit;
      this.floor = floor;
      this.deadline = deadline;
      this.inputs = new int[length][rounds.get(0).ways.size()];
      this.outputs = new int[length][rounds.get(0).ways.size()];
    }

    Optional<ValueTrail> run() throws TimeoutException {
      Set<List<ValueRound>> seen = new HashSet<>();
      for (start = 0; start + length <= rounds.size(); start++) {
        if (seen.add(rounds.subList(start, start + length))) {
          visited.clear();
          begin(0, 0, rounds.get(start).zero());
        }
      }
      return Optional.ofNullable(found);
    }

    private boolean allows(double least) throws TimeoutException {
      if (++visits % VISITS_PER_LOOK == 0 && deadline.hasPassed()) {
        throw new TimeoutException();
      }
      if (least <= limit + SLACK) {
        return true;
      }
      leastRefused = Math.min(leastRefused, least);
      return false;
    }

    /** The least that the layers after this one add, given a part of the next one's input. */
    private double rest(int layer, long[] next) {
      int left = length - 1 - layer;
      ValueRound round = rounds.get(start + layer);
      return left == 0 || !round.onlyMoves
          ? bounds[left]
          : Math.max(
              bounds[left],
              round.activeCells(next) * rounds.get(start + layer + 1).lightest + bounds[left - 1]);
    }

    /** In the first layer any cell may be active, with the best input for its output. */
    private void begin(int firstCell, double weight, long[] next) throws TimeoutException {
      ValueRound round = rounds.get(start);
      for (int cell = firstCell;
          cell < round.ways.size() && allows(weight + round.lightest + rest(0, next));
          cell++) {
        for (Way way : round.ways.get(cell).toEach()) {
          if (!allows(weight + way.weight() + bounds[length - 1])) {
            break;
          }
          take(0, cell, way, next);
          if (allows(weight + way.weight() + rest(0, next))) {
            enter(1, weight + way.weight(), next);
            begin(cell + 1, weight + way.weight(), next);
          }
          drop(0, cell, next);
        }
      }
    }

    private void enter(int layer, double weight, long[] state) throws TimeoutException {
      if (layer == length) {
        found = new ValueTrail(start, frozen(inputs), frozen(outputs), weight);
        limit = weight <= floor + SLACK ? -1 : weight - 3 * SLACK;
        return;
      }
      ValueRound round = rounds.get(start + layer);
      double least = 0;
      for (int cell = 0; cell < round.ways.size(); cell++) {
        int value = round.value(state, cell);
        least += value == 0 ? 0 : round.ways.get(cell).from().get(value).get(0).weight();
      }
      if (allows(weight + least + bounds[length - 1 - layer])
          && isLightestSoFar(new Visit(layer, ImmutableLongArray.copyOf(state)), weight)) {
        choose(layer, 0, weight + least, state, round.zero());
      }
    }

    private boolean isLightestSoFar(Visit visit, double weight) {
      Double earlier = visited.get(visit);
      if (earlier != null && earlier <= weight + SLACK) {
        return false;
      }
      if (visited.size() < MAX_REMEMBERED) {
        visited.put(visit, weight);
      }
      return true;
    }

    /** The weight already holds the lightest way of every active cell. */
    private void choose(int layer, int firstCell, double weight, long[] state, long[] next)
        throws TimeoutException {
      ValueRound round = rounds.get(start + layer);
      int cell = firstCell;
      while (cell < round.ways.size() && round.value(state, cell) == 0) {
        cell++;
      }
      if (cell == round.ways.size()) {
        enter(layer + 1, weight, next);
        return;
      }
      List<Way> ways = round.ways.get(cell).from().get(round.value(state, cell));
      for (Way way : layer == length - 1 ? ways.subList(0, 1) : ways) {
        double sum = weight + way.weight() - ways.get(0).weight();
        if (!allows(sum + bounds[length - 1 - layer])) {
          break;
        }
        take(layer, cell, way, next);
        if (allows(sum + rest(layer, next))) {
          choose(layer, cell + 1, sum, state, next);
        }
        drop(layer, cell, next);
      }
    }

    private void take(int layer, int cell, Way way, long[] next) {
      inputs[layer][cell] = way.input();
      outputs[layer][cell] = way.output();
      rounds.get(start + layer).toggle(next, cell, way.output());
    }

    private void drop(int layer, int cell, long[] next) {
      rounds.get(start + layer).toggle(next, cell, outputs[layer][cell]);
      inputs[layer][cell] = 0;
      outputs[layer][cell] = 0;
    }

    private static List<ImmutableIntArray> frozen(int[][] values) {
      return Stream.of(values).map(ImmutableIntArray::copyOf).toList();
    }
  }
}
