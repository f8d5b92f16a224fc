package dev.widetrail.diffusion.construct.internal.family;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.MatrixClass;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.SkipSet;
import dev.widetrail.diffusion.construct.internal.Arguments;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ListingsTest {
  private static final Field GF8 = Field.binary(0xb);
  private static final Set<Long> ELEMENTS =
      LongStream.range(0, 8).boxed().collect(Collectors.toSet());

  @Test
  void ranksListEverySubsetAndTupleOfSmallNumbersFirst() {
    assertThat(LongStream.range(0, 35).mapToObj(rank -> Ints.asList(Ranks.subset(rank, 3))))
        .doesNotHaveDuplicates()
        .allSatisfy(subset -> assertThat(subset).isSorted().doesNotHaveDuplicates())
        .allMatch(subset -> subset.get(2) < 7);
    assertThat(LongStream.range(0, 625).mapToObj(rank -> Ints.asList(Ranks.tuple(rank, 4))))
        .doesNotHaveDuplicates()
        .allMatch(tuple -> tuple.stream().allMatch(digit -> digit < 5));
  }

  @Test
  void fixingPointsLosesNoVandermondeMatrix() {
    for (SkipSet skip : List.of(SkipSet.of(3), SkipSet.of(3, 2), SkipSet.of(3, 1, 3))) {
      Set<List<List<Long>>> all = new HashSet<>();
      for (Set<Long> xs : Sets.combinations(ELEMENTS, 3)) {
        for (Set<Long> ys : Sets.combinations(Sets.difference(ELEMENTS, xs), 3)) {
          long[] x = Longs.toArray(xs);
          long[] y = Longs.toArray(ys);
          if (skip.factor(GF8, x) != 0 && skip.factor(GF8, y) != 0) {
            all.add(unordered(Construction.vandermonde(GF8, skip, x, y)));
          }
        }
      }
      List<List<List<Long>>> listed = list(Family.VANDERMONDE, skip).toList();
      assertThat(listed).hasSameElementsAs(all).hasSizeLessThan(560 / 6);
    }
  }

  @Test
  void fixingPointsLosesNoInvolutoryMatrix() {
    SkipSet skip = SkipSet.of(3, 2, 3);
    Set<List<List<Long>>> all = new HashSet<>();
    for (Set<Long> xs : Sets.combinations(ELEMENTS, 3)) {
      long[] x = Longs.toArray(xs);
      for (long shift = 1; shift < 8; shift++) {
        if (!xs.contains(x[0] ^ shift) && !xs.contains(x[1] ^ shift) && skip.factor(GF8, x) != 0) {
          all.add(unordered(Construction.involutory(GF8, skip, x, shift)));
        }
      }
    }
    assertThat(list(Family.INVOLUTORY, skip)).hasSameElementsAs(all);
  }

  private static Stream<List<List<Long>>> list(Family family, SkipSet skip) {
    Arguments given = Arguments.of(GF8, 3).with(Parameter.SKIP, skip.skipped());
    return Definition.of(family)
        .listings(given, MatrixClass.MDS, rank -> rank)
        .flatMap(
            listing ->
                LongStream.range(0, listing.size())
                    .mapToObj(listing.parameters())
                    .filter(listing.isFirst())
                    .map(listing.build()))
        .flatMap(choice -> choice.flatMap(arguments -> Recipe.ifSound(family, arguments)).stream())
        .map(recipe -> unordered(Construction.parse(recipe.toString())));
  }

  /** The contents of the rows and of the columns, whatever their order. */
  private static List<List<Long>> unordered(Construction construction) {
    Matrix matrix = construction.layer().matrix();
    return Stream.of(matrix, matrix.transpose())
        .flatMap(
            side ->
                Arrays.stream(side.toArray())
                    .map(line -> LongStream.of(line).sorted().toArray())
                    .sorted(Arrays::compare))
        .map(Longs::asList)
        .toList();
  }
}
