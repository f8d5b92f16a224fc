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
 * @param samples the plaintexts, which share some random keys and tweaks
 * @param threshold a deviation that a random permutation would pass, anywhere in the measurement,
 *     once in a hundred times at most
 * @param cutShort whether the time ran out first
 */
public record Avalanche(
    int samples, long seed, double threshold, List<Round> rounds, boolean cutShort) {
  private static final int KEYS = 16;
  private static final int MOST_SAMPLES = 1024;
  private static final int MOST_CELLS_HELD = 1 << 23;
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
    int samples = Math.min(MOST_SAMPLES, MOST_CELLS_HELD / (bits * design.cells()));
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
    int[][][] states =
        Stream.generate(() -> neighbours(design, random)).limit(samples).toArray(int[][][]::new);
    List<RoundStep> steps = design.operations();
    List<Round> rounds = new ArrayList<>();
    for (int done = 0;
        done < steps.size() && rounds.size() < lastAbove(rounds, threshold) + CALM_ROUNDS;
        done++) {
      for (int sample = 0; sample < samples; sample++) {
        if (deadline.hasPassed()) {
          return new Avalanche(samples, seed, threshold, List.copyOf(rounds), true);
        }
        advance(states[sample], steps.get(done).operation(), keys.get(sample % KEYS));
      }
      int ended = done + 1 < steps.size() ? steps.get(done + 1).round() - 1 : design.rounds();
      while (rounds.size() < ended) {
        rounds.add(measure(states, design.cellBits()));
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

  /** A random state with each of its bits flipped in turn, and last the state itself. */
  private static int[][] neighbours(Design design, Random random) {
    int width = design.cellBits();
    int[] centre = random.ints(design.cells(), 0, 1 << width).toArray();
    int[][] states =
        Stream.generate(centre::clone).limit(design.blockBits() + 1L).toArray(int[][]::new);
    for (int bit = 0; bit < design.blockBits(); bit++) {
      states[bit][bit / width] ^= 1 << (bit % width);
    }
    return states;
  }

  private static void advance(int[][] states, Operation operation, int[][] added) {
    for (int i = 0; i < states.length; i++) {
      if (operation instanceof StateMap map) {
        states[i] = map.apply(states[i]);
      } else {
        int[] key = added[((KeyAddition) operation).index()];
        for (int cell = 0; cell < key.length; cell++) {
          states[i][cell] ^= key[cell];
        }
      }
    }
  }

  private static Round measure(int[][][] samples, int width) {
    int bits = samples[0].length - 1;
    IntSummaryStatistics all = new IntSummaryStatistics();
    for (int in = 0; in < bits; in++) {
      int[] flips = new int[bits];
      for (int[][] states : samples) {
        for (int cell = 0; cell < bits / width; cell++) {
          int difference = states[in][cell] ^ states[bits][cell];
          for (int bit = 0; bit < width; bit++) {
            flips[cell * width + bit] += (difference >>> bit) & 1;
          }
        }
      }
      IntStream.of(flips).forEach(all);
    }
    return new Round(
        all.getAverage() / samples.length,
        (double) Math.max(all.getMax(), samples.length - all.getMin()) / samples.length - 0.5);
  }
}
