package dev.widetrail.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.framework.Design.LastRound;
import dev.widetrail.framework.Design.Loading;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.DataLengthException;
import org.bouncycastle.crypto.MultiBlockCipher;
import org.bouncycastle.crypto.OutputLengthException;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A design's own rules, and Bouncy Castle's contract, on small random designs. */
class DesignTest {
  private static final KeyParameter KEY = new KeyParameter(new byte[] {1, 2, 3, 4, 5, 6, 7, 8});

  private static Design.Builder small(long seed) {
    return RandomDesigns.builder(new Random(seed), 2, 2, 4, 2);
  }

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  /** The round as the manual defines it, with field arithmetic that no engine uses. */
  @ParameterizedTest
  @MethodSource("seeds")
  void everyEngineComputesTheDefinition(int seed) {
    Random random = new Random(seed);
    int rows = 2 + random.nextInt(3);
    Design design =
        RandomDesigns.builder(random, rows, 2 * (1 + random.nextInt(2)), 4, 2)
            .rounds(1 + random.nextInt(5))
            .lastRound(List.of(LastRound.values()).get(seed % 3))
            .loading(List.of(Loading.values()).get(seed % 2))
            .build();
    int[] plain = random.ints(design.cells(), 0, 16).toArray();
    int[][] keys = design.roundKeys(KEY.getKey());
    Matrix matrix = design.layer().matrix();
    int[] state = IntStream.range(0, plain.length).map(i -> plain[i] ^ keys[0][i]).toArray();
    for (int round = 1; round <= design.rounds(); round++) {
      boolean last = round == design.rounds();
      long[] moved = new long[state.length];
      for (int i = 0; i < state.length; i++) {
        int from =
            last && design.lastRound() == LastRound.SBOXES_ONLY ? i : design.permutation()[i];
        moved[i] = design.sboxes().get(from % 2).apply(state[from]);
      }
      for (int i = 0; i < state.length; i++) {
        long[] column = Arrays.copyOfRange(moved, i - i % rows, i - i % rows + rows);
        state[i] =
            keys[round][i]
                ^ (int)
                    (last && design.lastRound() != LastRound.FULL ? column : matrix.apply(column))
                        [i % rows];
      }
    }
    for (Engine engine : Engine.values()) {
      assertThat(run(design, engine, true, design.toBytes(plain)))
          .as("%s", engine)
          .isEqualTo(design.toBytes(state));
      assertThat(run(design, engine, false, design.toBytes(state)))
          .as("%s", engine)
          .isEqualTo(design.toBytes(plain));
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void overlappingRangesGiveWhatSeparateOnesDo(Engine engine) {
    Design design = small(1).build();
    byte[] in = new byte[300];
    new Random(1).nextBytes(in);
    byte[] answers = run(design, Engine.REFERENCE, true, Arrays.copyOfRange(in, 3, 283));
    MultiBlockCipher cipher = design.newCipher(engine);
    cipher.init(true, KEY);
    for (int offset : new int[] {0, 3, 4, 20}) {
      byte[] expected = in.clone();
      System.arraycopy(answers, 0, expected, offset, answers.length);
      byte[] shared = in.clone();
      cipher.processBlocks(shared, 3, 140, shared, offset);
      assertThat(shared).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void misuseGetsBouncyCastlesExceptions(Engine engine) {
    MultiBlockCipher cipher = small(2).build().newCipher(engine);
    byte[] block = new byte[2];
    assertThatIllegalStateException().isThrownBy(() -> cipher.processBlock(block, 0, block, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> cipher.init(true, new KeyParameter(block)));
    cipher.init(true, KEY);
    assertThatThrownBy(() -> cipher.processBlock(block, 1, block, 0))
        .isExactlyInstanceOf(DataLengthException.class);
    assertThatThrownBy(() -> cipher.processBlock(block, 0, block, 1))
        .isExactlyInstanceOf(OutputLengthException.class);
  }

  @Test
  void partsThatDoNotFitAreRefused() {
    assertThatThrownBy(small(3).rounds(0)::build).hasMessageContaining("rounds must be 1 to");
    assertThatThrownBy(small(3).permutation(0, 1, 1, 2)::build)
        .hasMessageContaining("not a bijection");
    assertThatThrownBy(small(3).columns(3)::build).hasMessageContaining("has 4 entries");
    assertThatThrownBy(small(3).layer(Layer.of(Matrix.circulant(Field.GF2, 1, 1)))::build)
        .hasMessageContaining("singular");
    assertThatThrownBy(() -> small(3).build().withLayer(Layers.named("led")))
        .hasMessageContaining("order 4");
  }

  @Test
  void aWrongKeyScheduleIsNamed() {
    Design design = small(4).keySchedule(64, (d, key) -> new int[2][d.cells()]).build();
    assertThatThrownBy(() -> design.roundKeys(KEY.getKey()))
        .hasMessageContaining("gave 2 round keys");
  }

  private static byte[] run(Design design, Engine engine, boolean encrypting, byte[] in) {
    MultiBlockCipher cipher = design.newCipher(engine);
    cipher.init(encrypting, KEY);
    byte[] out = new byte[in.length];
    cipher.processBlocks(in, 0, in.length / cipher.getBlockSize(), out, 0);
    return out;
  }
}
