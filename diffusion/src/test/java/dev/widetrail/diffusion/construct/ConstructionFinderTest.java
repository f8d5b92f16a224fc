package dev.widetrail.diffusion.construct;

import static dev.widetrail.diffusion.MatrixClass.MDS;
import static dev.widetrail.diffusion.MatrixClass.NMDS;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Sets;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Outcome.Found;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstructionFinderTest {
  private static ConstructionFinder finder(
      String field, int order, Family family, MatrixClass wanted) {
    return ConstructionFinder.of(Field.parse(field), order).withFamily(family).withClass(wanted);
  }

  @ParameterizedTest
  @CsvSource({
    "0x13, 8, VANDERMONDE, NMDS",
    "0x13, 8, INVOLUTORY, MDS",
    "0x13, 8, RECURSIVE, MDS",
    "0x13, 3, INVOLUTORY, NMDS",
    "0x13, 2, VANDERMONDE, NMDS",
    "0x13, 2, RECURSIVE, NMDS",
    "0x13, 8, HADAMARD, MDS",
    "0x11b, 5, INVOLUTORY, NMDS",
    "0x11b, 7, INVOLUTORY, NMDS",
    "0x11b, 4, RECURSIVE, NMDS",
    "GF(13), 7, RECURSIVE, MDS",
    "GF(13), 6, CAUCHY, MDS",
    "GF(3^3)/x^3+2x+1, 5, INVOLUTORY, NMDS",
    "0x10000008d, 5, INVOLUTORY, NMDS",
    "0x10000008d, 5, RECURSIVE, NMDS",
    "GF(2147483647), 4, RECURSIVE, NMDS",
    "GF(18446744069414584321), 3, INVOLUTORY, NMDS",
    "GF(18446744069414584321), 6, VANDERMONDE, NMDS"
  })
  void whatItFindsHasTheClass(String field, int order, Family family, MatrixClass wanted) {
    ConstructionFinder finder = finder(field, order, family, wanted);
    Construction construction = finder.find().found().orElseThrow().construction();
    assertThat(construction.family()).isEqualTo(family);
    assertThat(Classification.of(construction.layer()).matrixClass()).contains(wanted);
    assertThat(family != Family.INVOLUTORY || construction.layer().isInvolutory()).isTrue();
    assertThat(finder.find(Duration.ofMinutes(1)).found().map(Found::construction))
        .contains(construction);
  }

  @ParameterizedTest
  @CsvSource({"0x11b, VANDERMONDE", "0x11b, CAUCHY", "GF(13), CAUCHY", "GF(17), RECURSIVE"})
  void otherFamiliesCanBeInvolutory(String field, Family family) {
    Construction found =
        finder(field, 4, family, MDS).involutory().find().found().orElseThrow().construction();
    assertThat(found.layer().isInvolutory()).isTrue();
    assertThat(Minors.mdsOrNmds(found.layer().matrix())).contains(MDS);
  }

  @ParameterizedTest
  @CsvSource({
    "0x11b, 32, INVOLUTORY, NMDS, 31", "0x11b, 33, VANDERMONDE, MDS, 32",
    "0x11b, 31, VANDERMONDE, MDS, 1", "GF(1031), 32, VANDERMONDE, MDS, 31",
    "GF(18446744069414584321), 32, VANDERMONDE, NMDS, 1", "GF(2147483647), 32, RECURSIVE, NMDS, 31"
  })
  void largeOrdersAreProvedAgainFromTheirArguments(
      String field, int order, Family family, MatrixClass wanted, int skip) {
    Outcome outcome = finder(field, order, family, wanted).with(Parameter.SKIP, skip).find();
    Construction rebuilt =
        Construction.parse(outcome.found().orElseThrow().construction().arguments());
    assertThat(rebuilt.classify(Duration.ofMinutes(1)).matrixClass()).contains(wanted);
  }

  @Test
  void keepsTheParametersGiven() {
    ConstructionFinder finder =
        finder("0x11b", 3, Family.VANDERMONDE, NMDS).with(Parameter.Y, 1, 2, 4);
    Construction found = finder.find().found().orElseThrow().construction();
    assertThat(found.parameters().get(Parameter.Y)).containsExactly(1L, 2L, 4L);
    assertThat(finder.withSeed(1).find().found().orElseThrow().construction()).isNotEqualTo(found);
  }

  @Test
  void aSearchCutShortNeverSaysThatNoneExists() {
    ConstructionFinder finder = finder("0x13", 4, Family.VANDERMONDE, MDS).with(Parameter.SKIP, 1);
    assertThat(finder.find()).isInstanceOf(Outcome.NoneFound.class);
    assertThat(finder.find(Duration.ZERO)).isInstanceOf(Outcome.NoneFound.class);
    assertThat(finder.find(Duration.ofMinutes(1))).isInstanceOf(Outcome.NoneExists.class);
  }

  @ParameterizedTest
  @CsvSource({"0xb, 3", "GF(7), 3", "GF(5), 2"})
  void noneExistsExactlyWhenBruteForceFindsNone(String name, int n) {
    Field field = Field.parse(name);
    for (long[] skipped : new long[][] {{}, {n - 1}, {1}, {1, n}, {0, n}, {n - 1, n}}) {
      Arguments start = Arguments.of(field, n).with(Parameter.SKIP, skipped);
      for (Family family : List.of(Family.VANDERMONDE, Family.INVOLUTORY, Family.RECURSIVE)) {
        if (Recipe.defect(family, start).isPresent()) {
          continue;
        }
        Set<MatrixClass> classes =
            everyChoice(family, start)
                .flatMap(choice -> Recipe.ifSound(family, choice).stream())
                .map(construction -> construction.layer().matrix())
                .distinct()
                .flatMap(matrix -> Minors.mdsOrNmds(matrix).stream())
                .collect(toSet());
        for (MatrixClass wanted : List.of(MDS, NMDS)) {
          assertThat(
                  finder(name, n, family, wanted)
                      .with(Parameter.SKIP, skipped)
                      .find(Duration.ofMinutes(1)))
              .as("%s %s %s", family, start.skip(), wanted)
              .isInstanceOf(classes.contains(wanted) ? Found.class : Outcome.NoneExists.class);
        }
      }
    }
  }

  private static Stream<Arguments> everyChoice(Family family, Arguments start) {
    int q = (int) start.field().size();
    List<long[]> sets =
        Sets.combinations(ContiguousSet.closedOpen(0, q), start.order()).stream()
            .map(Longs::toArray)
            .toList();
    Stream<Arguments> withX = sets.stream().map(x -> start.with(Parameter.X, x));
    return switch (family) {
      case VANDERMONDE -> withX.flatMap(a -> sets.stream().map(y -> a.with(Parameter.Y, y)));
      case INVOLUTORY -> start.field().isBinary() ? each(withX, Parameter.SHIFT, 1, q) : withX;
      default ->
          each(
              each(Stream.of(start), Parameter.THETA, 1, q), Parameter.POWER, start.order(), q * q);
    };
  }

  private static Stream<Arguments> each(
      Stream<Arguments> starts, Parameter parameter, int from, int to) {
    return starts.flatMap(a -> LongStream.range(from, to).mapToObj(v -> a.with(parameter, v)));
  }

  /** Midori's matrix is NMDS over GF(2), although no family has room for it there. */
  @Test
  void theFamiliesDoNotSpeakForAllMatrices() {
    assertThat(ConstructionFinder.of(Field.GF2, 4).withClass(NMDS).involutory().find())
        .isNotInstanceOf(Outcome.NoneExists.class);
    assertThat(ConstructionFinder.of(Field.GF2, 5).withClass(NMDS).find())
        .isInstanceOf(Outcome.NoneExists.class);
  }

  @ParameterizedTest
  @CsvSource({
    "0x13, 9, VANDERMONDE, MDS",
    "0x13, 4, CAUCHY, NMDS",
    "0x13, 6, HADAMARD, MDS",
    "GF(7), 5, RECURSIVE, MDS",
    "0x13, 2, INVOLUTORY, NMDS"
  })
  void aRefusalNamesSomethingThatWorks(String field, int order, Family family, MatrixClass wanted) {
    Outcome.NoneExists none = (Outcome.NoneExists) finder(field, order, family, wanted).find();
    Construction other = none.alternative().orElseThrow().construction();
    assertThat(other.order()).isEqualTo(order);
    assertThat(Classification.of(other.layer()).matrixClass()).contains(wanted);
  }
}
