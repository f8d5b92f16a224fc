package dev.widetrail.analysis;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;

/**
 * Theory against the running cipher, for a block small enough to list: the best differential trail
 * over actual values, and how many plaintexts really follow its differential. It is for one thread.
 *
 * <pre>{@code
 * DifferentialExperiment experiment = DifferentialExperiment.of(toy);
 * DifferentialTrail trail = experiment.bestTrail(3);
 * BlockCipher cipher = toy.withRounds(3).newCipher(Engine.TABLE);
 * double plaintexts = experiment.measure(trail, cipher, 64, 1, limit).getAverage();
 * }</pre>
 */
public final class DifferentialExperiment {
  /** By then a trail says nothing of its differential, in all but the weakest design. */
  public static final int MAX_ROUNDS = 16;

  private final Design design;
  private final Differences differences;

  private DifferentialExperiment(Design design) {
    this.design = design;
    this.differences = new Differences(design);
  }

  /**
   * Whether the block has 8 or 16 bits, and the rounds are all alike and start with their S-boxes.
   */
  public static boolean supports(Design design) {
    if ((design.blockBits() != Byte.SIZE && design.blockBits() != Short.SIZE)
        || Chain.steady(design).isEmpty()
        || design.script().isReflection()) {
      return false;
    }
    return IntStream.rangeClosed(1, MAX_ROUNDS)
        .allMatch(
            rounds ->
                Chain.withRounds(design, rounds)
                    .filter(cipher -> cipher.keyBits() % Byte.SIZE == 0)
                    .map(Chain::of)
                    .filter(
                        chain ->
                            chain.leading().isEmpty()
                                && chain
                                    .sboxes()
                                    .equals(
                                        Collections.nCopies(
                                            rounds, Chain.of(design).sboxes().get(0))))
                    .isPresent());
  }

  public static DifferentialExperiment of(Design design) {
    checkArgument(
        supports(design),
        "the experiment lists every block, so it needs 8 or 16 bits and rounds that are all alike, but %s has %s",
        design.name(),
        design.blockBits());
    return new DifferentialExperiment(design);
  }

  /** The most probable trail of so many rounds, from a search of all differences. */
  public DifferentialTrail bestTrail(int rounds) {
    checkArgument(
        rounds >= 1 && rounds <= MAX_ROUNDS, "rounds must be 1 to %s, not %s", MAX_ROUNDS, rounds);
    return differences.bestTrail(rounds);
  }

  /**
   * Counts, under each of some random keys, the plaintexts x of the whole codebook for which E(x) ^
   * E(x ^ input) is the trail's output.
   *
   * @param cipher the design with the trail's number of rounds
   * @param limit after which it starts no further key
   */
  public IntSummaryStatistics measure(
      DifferentialTrail trail, BlockCipher cipher, int keys, long seed, Duration limit) {
    Deadline deadline = Deadline.after(limit);
    checkArgument(keys >= 1, "the experiment needs at least 1 key, not %s", keys);
    int size = design.blockBits() / Byte.SIZE;
    checkArgument(
        cipher.getBlockSize() == size,
        "the cipher has blocks of %s bytes, but the design has %s",
        cipher.getBlockSize(),
        size);
    byte[] plaintexts = new byte[size << design.blockBits()];
    for (int i = 0; i < plaintexts.length; i++) {
      plaintexts[i] = (byte) ((i / size) >> (Byte.SIZE * (i % size)));
    }
    Random random = new Random(seed);
    byte[] key = new byte[design.withRounds(trail.differences().size()).keyBits() / Byte.SIZE];
    IntSummaryStatistics counts = new IntSummaryStatistics();
    for (int i = 0; i < keys && (i == 0 || !deadline.hasPassed()); i++) {
      random.nextBytes(key);
      cipher.init(true, new KeyParameter(key));
      counts.accept(
          count(encrypt(cipher, plaintexts), block(trail.input()), block(trail.output())));
    }
    return counts;
  }

  private static byte[] encrypt(BlockCipher cipher, byte[] in) {
    byte[] out = new byte[in.length];
    if (cipher instanceof MultiBlockCipher batched) {
      batched.processBlocks(in, 0, in.length / cipher.getBlockSize(), out, 0);
    } else {
      for (int at = 0; at < in.length; at += cipher.getBlockSize()) {
        cipher.processBlock(in, at, out, at);
      }
    }
    return out;
  }

  private int count(byte[] codebook, int input, int output) {
    int count = 0;
    for (int x = 0; x < 1 << design.blockBits(); x++) {
      count += (block(codebook, x) ^ block(codebook, x ^ input)) == output ? 1 : 0;
    }
    return count;
  }

  private int block(ImmutableIntArray cells) {
    return block(design.toBytes(cells.toArray()), 0);
  }

  private int block(byte[] blocks, int index) {
    return design.blockBits() == Byte.SIZE
        ? blocks[index] & 0xff
        : (blocks[2 * index] & 0xff) | (blocks[2 * index + 1] & 0xff) << Byte.SIZE;
  }
}
