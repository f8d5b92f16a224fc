package dev.widetrail.analysis.avalanche;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A measurement: each bit of random plaintexts is flipped in turn, and the state is compared after
 * every round. It ends three rounds after the last in which it sees a bias. It is immutable.
 *
 * @param samples the plaintexts, which share 16 random keys and tweaks
 * @param threshold a deviation that a random permutation would pass, anywhere in the measurement,
 *     once in a hundred times at most
 * @param cutShort whether the time ran out first
 */
public record Avalanche(
    int samples, long seed, double threshold, List<Round> rounds, boolean cutShort) {
  private static final int KEYS = 16;
  private static final int MOST_SAMPLES = 4096;
  private static final int MOST_BITS_HELD = 1 << 27;
  private static final int CALM_ROUNDS = 3;
  private static final double FALSE_ALARM = 0.01;

  /**
   * The state after one round.
   *
   * @param flipped the share of its bits that flip
   * @param deviation how far from one half the chance is, for the most uneven pair of an input and
   *     an output bit
   */
  public record Round(double flipped, double deviation) {}

  /** Measures a design whose key and tweak are whole bytes. */
  public static Avalanche of(Design design, long seed, Duration limit) {
    Deadline deadline = Deadline.after(limit);
    int bits = design.blockBits();
    int samples = Math.min(MOST_SAMPLES, MOST_BITS_HELD / (bits * bits));
    // Hoeffding's inequality, for every pair of bits in every round at once.
    double threshold =
        Math.sqrt(Math.log(2.0 * bits * bits * design.rounds() / FALSE_ALARM) / (2 * samples));
    Random random = new Random(seed);
    List<int[][]> keys =
        Stream.generate(
                () ->
                    design
                        .addedKeys(bytes(random, design.keyBits()))
                        .apply(bytes(random, design.tweakBits())))
            .limit(KEYS)
            .toList();
    Population states = neighbours(design, samples, random);
    List<RoundStep> steps = design.operations();
    List<Round> rounds = new ArrayList<>();
    for (int done = 0;
        done < steps.size() && rounds.size() < lastAbove(rounds, threshold) + CALM_ROUNDS;
        done++) {
      if (deadline.hasPassed()) {
        return new Avalanche(samples, seed, threshold, List.copyOf(rounds), true);
      }
      Operation operation = steps.get(done).operation();
      if (operation instanceof StateMap map) {
        states.apply(map);
      } else {
        for (int sample = 0; sample < samples; sample++) {
          states.add(
              sample * (bits + 1),
              bits + 1,
              keys.get(sample % KEYS)[((KeyAddition) operation).index()]);
        }
      }
      int ended = done + 1 < steps.size() ? steps.get(done + 1).round() - 1 : design.rounds();
      while (rounds.size() < ended) {
        rounds.add(measure(states, samples, bits));
      }
    }
    return new Avalanche(samples, seed, threshold, List.copyOf(rounds), false);
  }

  /** The last round whose deviation passes the threshold; 0 if there is none. */
  public int biasedRounds() {
    return lastAbove(rounds, threshold);
  }

  private static int lastAbove(List<Round> rounds, double threshold) {
    return IntStream.rangeClosed(1, rounds.size())
        .filter(round -> rounds.get(round - 1).deviation > threshold)
        .max()
        .orElse(0);
  }

  private static byte[] bytes(Random random, int bits) {
    byte[] bytes = new byte[bits / Byte.SIZE];
    random.nextBytes(bytes);
    return bytes;
  }

  /**
   * For each sample, a random state with each of its bits flipped in turn, and last the state
   * itself.
   */
  private static Population neighbours(Design design, int samples, Random random) {
    int family = design.blockBits() + 1;
    Population states = new Population(design, samples * family);
    for (int sample = 0; sample < samples; sample++) {
      states.add(
          sample * family,
          family,
          random.ints(design.cells(), 0, 1 << design.cellBits()).toArray());
      for (int bit = 0; bit < design.blockBits(); bit++) {
        states.flip(sample * family + bit, bit);
      }
    }
    return states;
  }

  private static Round measure(Population states, int samples, int bits) {
    IntSummaryStatistics all = new IntSummaryStatistics();
    for (int in = 0; in < bits; in++) {
      int[] flips = new int[bits];
      for (int first = 0; first < samples * (bits + 1); first += bits + 1) {
        states.countDifferences(first + in, first + bits, flips);
      }
      IntStream.of(flips).forEach(all);
    }
    return new Round(
        all.getAverage() / samples,
        (double) Math.max(all.getMax(), samples - all.getMin()) / samples - 0.5);
  }
}
