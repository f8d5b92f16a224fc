package dev.widetrail.analysis;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.StateMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Follows every difference of a small block at once. A difference is one number, cell 0 lowest, and
 * indexes a table of probabilities.
 */
final class Differences {
  private final Design design;
  private final int size;
  private final int cellValues;

  /** For each cell, the probability of each input difference and output difference. */
  private final double[][][] sboxes;

  private final int[] afterLinearSteps;
  private final int[] beforeLinearSteps;

  /** For each round, the probability of the best trail into each difference at its start. */
  private final List<double[]> best = new ArrayList<>();

  Differences(Design design) {
    this.design = design;
    size = 1 << design.blockBits();
    cellValues = 1 << design.cellBits();
    sboxes = new double[design.cells()][][];
    Arrays.setAll(sboxes, this::probabilities);
    afterLinearSteps = tabulate(Chain.steady(design).orElseThrow()::apply);
    beforeLinearSteps = new int[size];
    IntStream.range(0, size).forEach(x -> beforeLinearSteps[afterLinearSteps[x]] = x);
    best.add(IntStream.range(0, size).mapToDouble(x -> x == 0 ? 0 : 1).toArray());
  }

  private double[][] probabilities(int cell) {
    return Arrays.stream(
            SboxProperties.of(Chain.of(design).sboxes().get(0).sbox(cell)).differenceTable())
        .map(row -> IntStream.of(row).mapToDouble(count -> (double) count / cellValues).toArray())
        .toArray(double[][]::new);
  }

  private int[] tabulate(UnaryOperator<int[]> linear) {
    int[] images = new int[size];
    for (int x = 1; x < size; x++) {
      int bit = Integer.lowestOneBit(x);
      images[x] = x == bit ? pack(linear.apply(unpack(x))) : images[bit] ^ images[x ^ bit];
    }
    return images;
  }

  DifferentialTrail bestTrail(int rounds) {
    while (best.size() <= rounds) {
      best.add(round(best.get(best.size() - 1), false));
    }
    double[] last = best.get(rounds);
    int end = IntStream.range(0, size).reduce((x, y) -> last[y] > last[x] ? y : x).orElseThrow();
    List<ImmutableIntArray> backwards = new ArrayList<>();
    int difference = end;
    for (int round = rounds - 1; round >= 0; round--) {
      difference = likeliestInput(best.get(round), beforeLinearSteps[difference]);
      backwards.add(ImmutableIntArray.copyOf(unpack(difference)));
    }
    double[] reached = new double[size];
    reached[difference] = 1;
    for (int round = 0; round < rounds; round++) {
      reached = round(reached, true);
    }
    int[] output = unpack(beforeLinearSteps[end]);
    for (StateMap map : Chain.of(design.withRounds(rounds)).trailing()) {
      output = map.apply(output);
    }
    return new DifferentialTrail(
        ImmutableList.copyOf(backwards).reverse(),
        ImmutableIntArray.copyOf(output),
        last[end],
        reached[end]);
  }

  /** One whole round, in which trails that meet are summed or give way to the best. */
  private double[] round(double[] before, boolean summed) {
    double[] current = before;
    for (int cell = 0; cell < sboxes.length; cell++) {
      current = substitute(current, cell, summed);
    }
    double[] mixed = new double[size];
    for (int x = 0; x < size; x++) {
      mixed[afterLinearSteps[x]] = current[x];
    }
    return mixed;
  }

  private double[] substitute(double[] before, int cell, boolean summed) {
    double[] after = new double[size];
    int shift = cell * design.cellBits();
    for (int x = 0; x < size; x++) {
      int input = value(x, cell);
      double[] row = sboxes[cell][input];
      for (int output = 0; output < cellValues && before[x] > 0; output++) {
        int y = x ^ ((input ^ output) << shift);
        double probability = before[x] * row[output];
        after[y] = summed ? after[y] + probability : Math.max(after[y], probability);
      }
    }
    return after;
  }

  private int likeliestInput(double[] before, int output) {
    int likeliest = 0;
    double most = 0;
    for (int input = 1; input < size; input++) {
      double probability = before[input];
      for (int cell = 0; cell < sboxes.length && probability > most; cell++) {
        probability *= sboxes[cell][value(input, cell)][value(output, cell)];
      }
      if (probability > most) {
        most = probability;
        likeliest = input;
      }
    }
    return likeliest;
  }

  private int value(int difference, int cell) {
    return (difference >> (cell * design.cellBits())) & (cellValues - 1);
  }

  private int[] unpack(int difference) {
    return IntStream.range(0, design.cells()).map(cell -> value(difference, cell)).toArray();
  }

  private int pack(int[] cells) {
    return IntStream.range(0, cells.length).map(i -> cells[i] << (i * design.cellBits())).sum();
  }
}
