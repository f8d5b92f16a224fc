package dev.widetrail.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Classification.Bounds;
import dev.widetrail.diffusion.internal.branch.Proofs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassificationTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);

  private final Random random = new Random(3);

  @ParameterizedTest
  @CsvSource({
    "aes,MDS,5,false", "anubis,MDS,5,true", "clefia-m1,MDS,5,true", "twofish,MDS,5,false",
    "khazad,MDS,9,true", "whirlpool,MDS,9,false", "groestl,MDS,9,false", "joltik,MDS,5,true",
    "small-aes,MDS,5,false", "led,MDS,5,false", "midori,NMDS,4,true", "skinny,NONE,2,false"
  })
  void publishedLayers(String name, MatrixClass expected, int branch, boolean involutory) {
    Layer layer = Layers.named(name);
    Layer onBits = Layer.of(layer.toBinary(8)).withCellBits(8);
    for (Layer form : List.of(layer, onBits)) {
      assertThat(assertBranches(form, branch, branch).matrixClass()).contains(expected);
    }
    assertThat(layer.isInvolutory()).isEqualTo(involutory);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GF(2)",
        "0x7",
        "0x13",
        "0x11b",
        "0x10000008d",
        "GF(3)",
        "GF(13)",
        "GF(2147483647)",
        "GF(18446744069414584321)",
        "GF(3^2)/x^2+1",
        "GF(3^3)/x^3+2x+1",
        "GF(5^2)/x^2+2"
      })
  void smallMatricesAgreeWithTheRanksOfAllColumnSets(String name) {
    Field field = Field.parse(name);
    Set<MatrixClass> seen = EnumSet.noneOf(MatrixClass.class);
    for (int trial = 0; trial < 60; trial++) {
      Layer layer = Layer.of(randomMatrix(field, 1 + trial % 5, random.nextInt(4) * 0.15));
      MatrixClass found = assertAgreesWithRanks(layer).matrixClass().orElseThrow();
      seen.add(found);
      for (MatrixClass any : MatrixClass.values()) {
        assertThat(any.contains(layer.matrix())).isEqualTo(any == found);
      }
    }
    assertThat(seen).hasSizeGreaterThanOrEqualTo(3);
  }

  @Test
  void cellsAgreeWithTheRanksOfAllColumnSets() {
    for (int trial = 0; trial < 80; trial++) {
      int width = new int[] {2, 3, 5, 24}[trial % 4];
      int order = 1 + random.nextInt(width > 5 ? 3 : 4);
      Matrix bits = randomMatrix(Field.GF2, order * width, random.nextInt(3) * 0.3);
      assertAgreesWithRanks(Layer.of(bits).withCellBits(width));
    }
  }

  @ParameterizedTest
  @CsvSource({"GF(2),15,1,40", "GF(2),9,2,12", "GF(3),9,1,20", "0x7,9,1,4"})
  void largeMatricesAgreeWithAllInputs(String name, int order, int width, int trials) {
    Field field = Field.parse(name);
    for (int trial = 0; trial < trials; trial++) {
      Layer layer = Layer.of(randomMatrix(field, order * width, trial % 4 == 3 ? 0.5 : 0));
      layer = width > 1 ? layer.withCellBits(width) : layer;
      assertBranches(layer, leastOverInputs(layer), leastOverInputs(layer.transpose()));
    }
  }

  @Test
  void aFieldMatrixAndItsBitsAgree() {
    for (int trial = 0; trial < 12; trial++) {
      Layer layer = Layer.of(randomMatrix(Field.binary(0x11b), 9, trial % 3 * 0.1));
      Classification bits = Classification.of(Layer.of(layer.toBinary(8)).withCellBits(8));
      Classification elements =
          assertBranches(layer, bits.differentialBounds().least(), bits.linearBounds().least());
      assertThat(elements.hammingWeights(AMPLE)).isEqualTo(bits.hammingWeights(AMPLE));
    }
  }

  @Test
  void theGolayCodeHasItsPublishedWeights() {
    int[] residues = {1, 1, 0, 1, 1, 1, 0, 0, 0, 1, 0};
    Matrix golay =
        Matrix.of(
            Field.GF2,
            12,
            12,
            (i, j) -> i < 11 && j < 11 ? residues[(i + j) % 11] : i == j ? 0 : 1);
    assertThat(assertBranches(Layer.of(golay), 8, 8).hammingWeights(AMPLE))
        .map(d -> d.exact().orElseThrow())
        .containsExactly(8, 12, 14, 15, 16, 18, 19, 20, 21, 22, 23, 24);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0x11b", "0x10000008d", "GF(257)", "GF(18446744069414584321)"})
  void scaledCauchyMatricesAreSettledAtOnce(String name) {
    Field field = Field.parse(name);
    Matrix.Entries cauchy =
        (i, j) -> field.divide(field.multiply(i + 1, j + 3), field.subtract(i, 64 + j));
    Layer layer = Layer.of(Matrix.of(field, 64, 64, cauchy));
    assertThat(Classification.of(layer, Duration.ZERO).matrixClass()).contains(MatrixClass.MDS);

    Matrix repeatedPoint = Matrix.of(field, 7, 7, (i, j) -> cauchy.at(i == 6 ? 3 : i, j));
    assertThat(Classification.of(Layer.of(repeatedPoint)).linearBranch()).hasValue(2);
  }

  @Test
  void boundsHoldWhenTheTimeRunsOut() {
    for (Matrix matrix :
        List.of(randomMatrix(Field.binary(0x11b), 40, 0), randomMatrix(Field.GF2, 300, 0))) {
      Classification cut = Classification.of(Layer.of(matrix), Duration.ofMillis(50));
      assertThat(cut.differentialBranch()).isEmpty();
      assertWitness(cut);
      assertThat(cut.hammingWeights(Duration.ZERO))
          .hasSize(matrix.rows())
          .allMatch(d -> d.least() <= d.most());
    }
    Layer layer = Layer.of(randomMatrix(Field.binary(0x13), 13, 0));
    List<Bounds> exact = Classification.of(layer).hammingWeights(AMPLE);
    List<Bounds> cut = Classification.of(layer, Duration.ZERO).hammingWeights(Duration.ZERO);
    for (int r = 0; r < 13; r++) {
      assertThat(exact.get(r).least()).isBetween(cut.get(r).least(), cut.get(r).most());
    }
  }

  @Test
  void theWitnessIsTheSameOnEveryRun() {
    Layer layer = Layer.of(randomMatrix(Field.binary(0x11b), 11, 0));
    assertThat(IntStream.range(0, 5).mapToObj(i -> Classification.of(layer)).distinct()).hasSize(1);
  }

  @Test
  void aProofIsCheckedAgainstItsWitness() {
    Layer midori = Layers.named("midori");
    assertWitness(Proofs.nearMds(midori, 0, 1, 4, 5));
    assertThatIllegalStateException().isThrownBy(() -> Proofs.nearMds(midori, 0, 1, 2, 3));
    assertThatIllegalStateException().isThrownBy(() -> Proofs.mds(midori));
  }

  private Matrix randomMatrix(Field field, int order, double zeros) {
    return Matrix.of(
        field,
        order,
        order,
        (i, j) ->
            random.nextDouble() < zeros
                ? 0
                : Long.remainderUnsigned(random.nextLong(), field.size()));
  }

  private static Classification assertAgreesWithRanks(Layer layer) {
    List<Integer> weights = weightsByRanks(layer);
    Classification found =
        assertBranches(layer, weights.get(0), weightsByRanks(layer.transpose()).get(0));
    assertThat(found.hammingWeights(AMPLE))
        .as("%s", layer)
        .map(d -> d.exact().orElseThrow())
        .isEqualTo(weights);
    return found;
  }

  private static Classification assertBranches(Layer layer, int differential, int linear) {
    Classification found = Classification.of(layer);
    assertThat(found.differentialBranch()).as("%s", layer).hasValue(differential);
    assertThat(found.linearBranch()).as("%s", layer).hasValue(linear);
    assertWitness(found);
    return found;
  }

  private static void assertWitness(Classification found) {
    long[] input = Longs.toArray(found.witness().input());
    long[] output = Longs.toArray(found.witness().output());
    int width = found.layer().cellBits();
    assertThat(found.layer().matrix().apply(input)).isEqualTo(output);
    assertThat(cells(input, width)).isPositive();
    assertThat(cells(input, width) + cells(output, width))
        .isEqualTo(found.differentialBounds().most());
  }

  private static int cells(long[] column, int width) {
    int cells = 0;
    for (int start = 0; start < column.length; start += width) {
      long any = 0;
      for (int i = start; i < start + width; i++) {
        any |= column[i];
      }
      cells += any == 0 ? 0 : 1;
    }
    return cells;
  }

  /** The definition: d_r is the size of the least set of columns of [A | I] with nullity r. */
  private static List<Integer> weightsByRanks(Layer layer) {
    int width = layer.cellBits();
    int size = layer.matrix().rows();
    int[] least = new int[layer.order()];
    Arrays.fill(least, Integer.MAX_VALUE);
    for (int set = 1; set < 1 << (2 * layer.order()); set++) {
      List<Integer> columns = new ArrayList<>();
      for (int c = 0; c < 2 * size; c++) {
        if (((set >> (c / width)) & 1) != 0) {
          columns.add(c);
        }
      }
      Matrix.Entries chosen =
          (i, j) -> {
            int c = columns.get(j);
            return c < size ? layer.matrix().get(i, c) : c - size == i ? 1 : 0;
          };
      int nullity = columns.size() - Matrix.of(layer.field(), size, columns.size(), chosen).rank();
      for (int r = 0; r * width < nullity; r++) {
        least[r] = Math.min(least[r], Integer.bitCount(set));
      }
    }
    return Arrays.stream(least).boxed().toList();
  }

  /** Counts through every input, keeping the output up to date. */
  private static int leastOverInputs(Layer layer) {
    Field field = layer.field();
    int size = layer.matrix().rows();
    long[] x = new long[size];
    long[] y = new long[size];
    int least = Integer.MAX_VALUE;
    for (int j = 0; j < size; ) {
      long next = (x[j] + 1) % field.size();
      for (int i = 0; i < size; i++) {
        y[i] =
            field.add(y[i], field.multiply(field.subtract(next, x[j]), layer.matrix().get(i, j)));
      }
      x[j] = next;
      if (next == 0) {
        j++;
      } else {
        least = Math.min(least, cells(x, layer.cellBits()) + cells(y, layer.cellBits()));
        j = 0;
      }
    }
    return least;
  }
}
