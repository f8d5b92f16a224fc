package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import dev.widetrail.framework.script.Script.Section;
import dev.widetrail.internal.Hex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.bouncycastle.crypto.params.TweakableBlockCipherParameters;

/**
 * A known answer in ECB mode: a key, and one or more blocks before and after. All are hex.
 *
 * @param tweak empty for none, which a design that takes one reads as zero
 */
public record TestVector(String key, String plaintext, String ciphertext, String tweak) {
  /** The most blocks that {@link #generate} makes in one call. */
  public static final int MAX_GENERATED_BLOCKS = 20_000;

  /** Brings the hex into lower case, without separators. */
  public TestVector {
    key = Hex.format(Hex.parse(key, "the key"));
    tweak = Hex.format(Hex.parse(tweak, "the tweak"));
    plaintext = Hex.format(Hex.parse(plaintext, "the plaintext"));
    ciphertext = Hex.format(Hex.parse(ciphertext, "the ciphertext"));
    checkArgument(
        plaintext.length() == ciphertext.length(),
        "the plaintext has %s hex digits, but the ciphertext has %s",
        plaintext.length(),
        ciphertext.length());
  }

  /** A vector with no tweak. */
  public TestVector(String key, String plaintext, String ciphertext) {
    this(key, plaintext, ciphertext, "");
  }

  /** The reference engine's answer for this key and these whole blocks, under a zero tweak. */
  public static TestVector of(Design design, byte[] key, byte[] plaintext) {
    return of(design, key, new byte[design.tweakBits() / 8], plaintext);
  }

  /** The reference engine's answer for this key, this tweak and these whole blocks. */
  public static TestVector of(Design design, byte[] key, byte[] tweak, byte[] plaintext) {
    MultiBlockCipher cipher = design.newCipher(Engine.REFERENCE);
    checkWholeBlocks(design, plaintext.length);
    TestVector question =
        new TestVector(
            Hex.format(key), Hex.format(plaintext), Hex.format(plaintext), Hex.format(tweak));
    return new TestVector(
        question.key, question.plaintext, question.answerOf(cipher, true), question.tweak);
  }

  /**
   * Vectors of {@code blocks} blocks each. Key, tweak and plaintext are all zeros in the first, all
   * ones in the second and the bytes 0, 1, 2, ... in the third; the rest come from the seed.
   */
  public static List<TestVector> generate(Design design, int count, int blocks, long seed) {
    checkArgument(
        count >= 1 && blocks >= 1 && (long) count * blocks <= MAX_GENERATED_BLOCKS,
        "count (%s) and blocks (%s) must each be 1 or more, and their product at most %s",
        count,
        blocks,
        MAX_GENERATED_BLOCKS);
    Random random = new Random(seed);
    List<TestVector> vectors = new ArrayList<>();
    for (int number = 0; number < count; number++) {
      byte[] key = input(number, design.keyBits() / 8, random);
      byte[] tweak = input(number, design.tweakBits() / 8, random);
      vectors.add(of(design, key, tweak, input(number, blocks * (design.blockBits() / 8), random)));
    }
    return List.copyOf(vectors);
  }

  private static byte[] input(int number, int length, Random random) {
    byte[] bytes = new byte[length];
    if (number == 1) {
      Arrays.fill(bytes, (byte) 0xff);
    } else if (number == 2) {
      for (int i = 0; i < length; i++) {
        bytes[i] = (byte) i;
      }
    } else if (number > 2) {
      random.nextBytes(bytes);
    }
    return bytes;
  }

  /** Refuses a vector whose sizes are not the design's. */
  public void checkFits(Design design) {
    if (!tweak.isEmpty()) {
      checkArgument(design.tweakBits() > 0, "%s takes no tweak", design.name());
      Hex.parse(tweak, "the tweak", design.tweakBits(), design.name());
    }
    Hex.parse(key, "the key", design.keyBits(), design.name());
    checkWholeBlocks(design, plaintext.length() / 2);
  }

  private static void checkWholeBlocks(Design design, int bytes) {
    checkArgument(
        bytes > 0 && 8L * bytes % design.blockBits() == 0,
        "the plaintext has %s bits, but %s needs one or more whole blocks of %s",
        8L * bytes,
        design.name(),
        design.blockBits());
  }

  /** What a cipher makes of the plaintext, or else of the ciphertext. */
  String answerOf(MultiBlockCipher cipher, boolean encrypting) {
    byte[] data = Hex.parse(encrypting ? plaintext : ciphertext, "the input");
    KeyParameter secret = new KeyParameter(Hex.parse(key, "the key"));
    cipher.init(
        encrypting,
        tweak.isEmpty()
            ? secret
            : new TweakableBlockCipherParameters(secret, Hex.parse(tweak, "the tweak")));
    cipher.processBlocks(data, 0, data.length / cipher.getBlockSize(), data, 0);
    return Hex.format(data);
  }

  /**
   * The first block's way through a design, operation by operation, for someone who looks for a
   * mistake.
   */
  public List<Step> steps(Design given) {
    checkFits(given);
    // The steps of these two have always had one key at the end of each round.
    boolean keysAtEnds =
        Stream.of(Led.SCRIPT, Skinny.SCRIPT)
            .anyMatch(
                script -> script.lines(Section.ROUND).equals(given.script().lines(Section.ROUND)));
    Design design =
        keysAtEnds
            ? given.withKeySchedule(given.keyBits(), (unused, secret) -> given.roundKeys(secret))
            : given;
    int[][] added =
        design
            .addedKeys(Hex.parse(key, "the key"))
            .apply(
                tweak.isEmpty() ? new byte[design.tweakBits() / 8] : Hex.parse(tweak, "the tweak"));
    int[] state = design.toCells(Hex.parse(plaintext, "the plaintext"), 0);
    List<Step> steps = new ArrayList<>();
    for (RoundStep next : design.operations()) {
      Step.Kind kind = Step.Kind.OUTPUT;
      if (next.operation() instanceof StateMap map) {
        state = map.apply(state);
        kind =
            map instanceof Substitution
                ? Step.Kind.SBOXES
                : map instanceof Mixing ? Step.Kind.MIXING : Step.Kind.PERMUTATION;
      } else {
        int[] value = added[((KeyAddition) next.operation()).index()];
        steps.add(step(design, next.round(), Step.Kind.KEY, value));
        for (int cell = 0; cell < state.length; cell++) {
          state[cell] ^= value[cell];
        }
      }
      steps.add(step(design, next.round(), kind, state));
    }
    return List.copyOf(steps);
  }

  private static Step step(Design design, int round, Step.Kind kind, int[] cells) {
    return new Step(round, kind, Hex.format(design.toBytes(cells)));
  }

  @Override
  public String toString() {
    return plaintext + " -> " + ciphertext;
  }

  /**
   * A value inside a round, as hex in the order of a block. Round 0 is what comes before the first.
   */
  public record Step(int round, Kind kind, String value) {
    /**
     * The state after each of three kinds of step, a key or a constant, and the state once it is
     * added.
     */
    public enum Kind {
      SBOXES,
      PERMUTATION,
      MIXING,
      KEY,
      OUTPUT
    }

    @Override
    public String toString() {
      return "round " + round + " " + kind;
    }
  }
}
