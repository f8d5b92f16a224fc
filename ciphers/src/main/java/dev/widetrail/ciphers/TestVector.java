package dev.widetrail.ciphers;

import static com.google.common.base.Preconditions.checkArgument;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.internal.Hex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;

/** A known answer in ECB mode: a key, and one or more blocks before and after. All are hex. */
public record TestVector(String key, String plaintext, String ciphertext) {
  /** The most blocks that {@link #generate} makes in one call. */
  public static final int MAX_GENERATED_BLOCKS = 20_000;

  /** Brings the hex into lower case, without separators. */
  public TestVector {
    key = Hex.format(Hex.parse(key, "the key"));
    plaintext = Hex.format(Hex.parse(plaintext, "the plaintext"));
    ciphertext = Hex.format(Hex.parse(ciphertext, "the ciphertext"));
    checkArgument(
        plaintext.length() == ciphertext.length(),
        "the plaintext has %s hex digits, but the ciphertext has %s",
        plaintext.length(),
        ciphertext.length());
  }

  /** The reference engine's answer for this key and these whole blocks. */
  public static TestVector of(Design design, byte[] key, byte[] plaintext) {
    MultiBlockCipher cipher = design.newCipher(Engine.REFERENCE);
    checkWholeBlocks(design, plaintext.length);
    byte[] ciphertext = run(cipher, true, key, plaintext);
    return new TestVector(Hex.format(key), Hex.format(plaintext), Hex.format(ciphertext));
  }

  /**
   * Vectors of {@code blocks} blocks each. Key and plaintext are all zeros in the first, all ones
   * in the second and the bytes 0, 1, 2, ... in the third; the rest come from the seed.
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
      vectors.add(of(design, key, input(number, blocks * (design.blockBits() / 8), random)));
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
  void checkFits(Design design) {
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
    byte[] input = Hex.parse(encrypting ? plaintext : ciphertext, "the input");
    return Hex.format(run(cipher, encrypting, Hex.parse(key, "the key"), input));
  }

  private static byte[] run(MultiBlockCipher cipher, boolean encrypting, byte[] key, byte[] in) {
    cipher.init(encrypting, new KeyParameter(key));
    byte[] out = new byte[in.length];
    cipher.processBlocks(in, 0, in.length / cipher.getBlockSize(), out, 0);
    return out;
  }

  /** The first block's way through a design, step by step, for someone who debugs a port. */
  public List<Step> steps(Design design) {
    checkFits(design);
    int[][] keys = design.roundKeys(Hex.parse(key, "the key"));
    int[] state = design.toCells(Hex.parse(plaintext, "the plaintext"), 0);
    List<Step> steps = new ArrayList<>();
    for (int round = 0; round <= design.rounds(); round++) {
      if (round > 0) {
        state = design.substitute(state);
        steps.add(step(design, round, Step.Kind.SBOXES, state));
        if (design.permutesIn(round)) {
          state = design.permute(state);
          steps.add(step(design, round, Step.Kind.PERMUTATION, state));
        }
        if (design.mixesIn(round)) {
          state = design.mix(state);
          steps.add(step(design, round, Step.Kind.MIXING, state));
        }
      }
      for (int cell = 0; cell < state.length; cell++) {
        state[cell] ^= keys[round][cell];
      }
      steps.add(step(design, round, Step.Kind.KEY, keys[round]));
      steps.add(step(design, round, Step.Kind.OUTPUT, state));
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

  /** A value inside a round, as hex in the order of a block. Round 0 only adds the first key. */
  public record Step(int round, Kind kind, String value) {
    /** The state after each of three steps, the round key, and the state once it is added. */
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
