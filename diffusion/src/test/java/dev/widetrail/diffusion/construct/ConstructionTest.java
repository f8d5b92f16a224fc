package dev.widetrail.diffusion.construct;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.Draws;
import dev.widetrail.diffusion.construct.internal.Points;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ConstructionTest {
  private static final Field NIBBLES = Field.binary(0x13);
  private final Random random = new Random(1);

  static Stream<Field> fields() {
    return Stream.of(
            "0x13",
            "0x25",
            "0x11b",
            "GF(11)",
            "GF(37)",
            "GF(18446744069414584321)",
            "GF(3^3)/x^3+2x+1",
            "GF(5^2)/x^2+2")
        .map(Field::parse);
  }

  private long[] shuffled(int count) {
    List<Long> numbers = new ArrayList<>(LongStream.range(0, count).boxed().toList());
    Collections.shuffle(numbers, random);
    return Longs.toArray(numbers);
  }

  private SkipSet anySkipSet(int n) {
    int size = random.nextInt(4);
    return switch (random.nextInt(5)) {
      case 0 -> SkipSet.of(n, n - 1);
      case 1 -> SkipSet.of(n, 1);
      case 2 -> SkipSet.of(n, 1, n);
      default -> SkipSet.of(n, Arrays.copyOf(shuffled(n + size), size));
    };
  }

  @ParameterizedTest
  @MethodSource("fields")
  void theDeterminantFormulaAgreesWithElimination(Field field) {
    Draws draws = new Draws(field, 1);
    for (int trial = 0; trial < 100; trial++) {
      SkipSet skip = anySkipSet(2 + random.nextInt(5));
      long[] x = LongStream.generate(draws::element).limit(skip.order()).toArray();
      assertThat(skip.determinant(field, x)).isEqualTo(skip.matrix(field, x).determinant());
    }
  }

  @ParameterizedTest
  @MethodSource("fields")
  void theConditionsAgreeWithTheMatricesBuilt(Field field) {
    Draws draws = new Draws(field, 2);
    int built = 0;
    for (int trial = 0; trial < 90; trial++) {
      int n = 2 + random.nextInt(3);
      SkipSet skip = anySkipSet(n);
      Family family =
          List.of(Family.VANDERMONDE, Family.INVOLUTORY, Family.RECURSIVE).get(trial % 3);
      Arguments drawn =
          draw(family, Arguments.of(field, n).with(Parameter.SKIP, skip.skipped()), draws);
      Optional<Construction> construction =
          Recipe.ifSound(family, drawn).map(recipe -> Construction.parse(recipe.toString()));
      if (construction.isEmpty()) {
        continue;
      }
      built++;
      Matrix a = construction.get().layer().matrix();
      Optional<MatrixClass> truth = Minors.mdsOrNmds(a);
      checkProof(construction.get(), truth);
      checkProof(adjusted(construction.get(), draws), truth);
      Matrix code = family == Family.RECURSIVE ? a.transpose() : a;
      Optional<ImmutableList<Integer>> subset = construction.get().offendingSubset();
      assertThat(subset.isEmpty()).isEqualTo(truth.equals(Optional.of(MatrixClass.MDS)));
      subset.ifPresent(columns -> assertThat(Minors.rank(code, columns)).isLessThan(n));
      if (family != Family.RECURSIVE) {
        Optional<ImmutableList<Integer>> byPoints =
            skip.offendingSubset(
                field,
                Longs.concat(
                    drawn.list(Parameter.X),
                    drawn.has(Parameter.Y)
                        ? drawn.list(Parameter.Y)
                        : LongStream.of(drawn.list(Parameter.X))
                            .map(x -> partner(drawn, x))
                            .toArray()));
        assertThat(byPoints.isPresent()).isEqualTo(subset.isPresent());
        byPoints.ifPresent(columns -> assertThat(Minors.rank(a, columns)).isLessThan(n));
      }
      assertThat(family != Family.INVOLUTORY || a.isInvolutory()).isTrue();
    }
    assertThat(built).isGreaterThan(45);
  }

  private static Arguments draw(Family family, Arguments start, Draws draws) {
    int n = start.order();
    if (family == Family.RECURSIVE) {
      return start
          .with(Parameter.THETA, draws.nonzero())
          .with(Parameter.SCALE, draws.nonzero())
          .with(Parameter.POWER, n + draws.below(4));
    }
    long[] x = draws.points(n);
    if (family == Family.VANDERMONDE) {
      return start.with(Parameter.X, x).with(Parameter.Y, draws.points(n, x));
    }
    Arguments shifted =
        start.field().isBinary() ? start.with(Parameter.SHIFT, draws.nonzero()) : start;
    return shifted.with(Parameter.X, draws.unpaired(n, p -> partner(shifted, p)));
  }

  private Construction adjusted(Construction plain, Draws draws) {
    int n = plain.order();
    return plain
        .with(Parameter.ROW_SCALE, LongStream.generate(draws::nonzero).limit(n).toArray())
        .with(Parameter.COLUMN_SCALE, LongStream.generate(draws::nonzero).limit(n).toArray())
        .with(Parameter.ROW_ORDER, shuffled(n))
        .with(Parameter.COLUMN_ORDER, shuffled(n));
  }

  private static void checkProof(Construction construction, Optional<MatrixClass> truth) {
    Classification proof = construction.classify();
    assertThat(proof.matrixClass().filter(c -> c == MatrixClass.MDS || c == MatrixClass.NMDS))
        .as("%s", construction)
        .isEqualTo(truth);
    assertThat(construction.layer().matrix().apply(Longs.toArray(proof.witness().input())))
        .isEqualTo(Longs.toArray(proof.witness().output()));
    assertThat(Construction.parse(construction.arguments())).isEqualTo(construction);
  }

  @Test
  void countsTheMdsPointSetsOfOrderFourOverNibbles() {
    int count = 0;
    SkipSet skip = SkipSet.of(4, 1, 4);
    for (int[] set : Points.subsets(16, 8)) {
      long[] points = Arrays.stream(set).asLongStream().toArray();
      count += points[0] != 0 && skip.offendingSubset(NIBBLES, points).isEmpty() ? 1 : 0;
    }
    assertThat(count).isEqualTo(1110);
  }

  @Test
  void aFailedConditionLeavesTheClassToTheMatrix() {
    assertThat(Construction.recursive(NIBBLES, SkipSet.of(4, 1, 4), 8, 4).classify().matrixClass())
        .contains(MatrixClass.NMDS);
    Construction odd = Construction.recursive(Field.prime(13), SkipSet.of(3, 1, 3), 2, 4);
    assertThat(odd.offendingSubset()).isPresent();
    assertThat(odd.classify().matrixClass().orElseThrow()).isIn(MatrixClass.AMDS, MatrixClass.NONE);
  }

  @Test
  void theThreeFormsOfAPolynomialAgree() {
    Field field = Field.prime(13);
    Construction byTheta = Construction.recursive(field, SkipSet.of(3, 2), 2, 5);
    // (X - 1)(X - 2)(X - 8) = X^3 - 11X^2 + 26X - 16.
    Construction byRow = Construction.recursiveWithLastRow(field, new long[] {3, 0, 11}, 5);
    assertThat(byRow.layer()).isEqualTo(byTheta.layer());
    assertThat(Construction.recursiveWithRoots(field, new long[] {3, 6, 11}, 5).layer())
        .isEqualTo(byTheta.with(Parameter.SCALE, 3).layer())
        .isEqualTo(byRow.with(Parameter.SCALE, 3).layer());
  }

  @Test
  void scalingComesBeforeReorderingAndEndsTheSerialForm() {
    Construction plain = Construction.recursiveWithLastRow(Field.prime(7), new long[] {2, 3}, 1);
    Construction changed = plain.with(Parameter.ROW_SCALE, 1, 2).with(Parameter.ROW_ORDER, 1, 0);
    assertThat(changed.layer().matrix().toArray()).isDeepEqualTo(new long[][] {{4, 6}, {0, 1}});
    assertThat(changed.layer().recursion()).isEmpty();
    assertThat(plain.with(Parameter.ROW_ORDER, 0, 1).layer().recursion()).isPresent();
  }

  @Test
  void buildsCauchyAndHadamardMatrices() {
    Matrix cauchy =
        Construction.cauchy(Field.prime(7), new long[] {0, 1}, new long[] {2, 3}).layer().matrix();
    assertThat(cauchy.toArray()).isDeepEqualTo(new long[][] {{3, 2}, {6, 3}});
    Matrix hadamard = Construction.hadamard(NIBBLES, new long[] {1, 3, 5, 7}, 8).layer().matrix();
    assertThat(hadamard).isEqualTo(Matrix.hadamard(NIBBLES, hadamard.toArray()[0]));
    assertThat(hadamard.isInvolutory()).isTrue();
    assertThat(Minors.mdsOrNmds(hadamard)).contains(MatrixClass.MDS);
  }

  @Test
  void findsThePapersFirstPowers() {
    Matrix step = Matrix.companion(NIBBLES, 1, 2, 0, 0);
    assertThat(Powers.first(step, MatrixClass.NMDS, 100)).hasValue(10);
    assertThat(Powers.first(step, MatrixClass.MDS, 22)).hasValue(22);
    assertThat(Powers.first(step, MatrixClass.MDS, 21)).isEmpty();
  }

  private static long partner(Arguments arguments, long x) {
    return arguments.has(Parameter.SHIFT)
        ? x ^ arguments.single(Parameter.SHIFT)
        : arguments.field().negate(x);
  }
}
