package dev.widetrail.diffusion.search;

import static dev.widetrail.diffusion.MatrixClass.MDS;
import static dev.widetrail.diffusion.MatrixClass.NMDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Lists;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.diffusion.construct.Construction;
import dev.widetrail.diffusion.construct.Family;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class SearchTest {
  private static final Field GF4 = Field.binary(0x7);
  private static final Field GF8 = Field.binary(0xb);
  private static final Field GF16 = Field.binary(0x13);
  private static final Duration AMPLE = Duration.ofMinutes(5);

  /** Rewards nonzero entries near the top left, so that orders matter and cheap matrices lose. */
  private static final class Corner implements Scorer {
    @Override
    public Setting setting() {
      return new Setting("corner", 4, 1, 100, "");
    }

    @Override
    public Score score(Layer layer) {
      int active = 0;
      for (int k = 0; k < 9; k++) {
        active += layer.matrix().get(k / 3, k % 3) == 0 ? 0 : 9 - k;
      }
      return new Score(active, OptionalInt.of(1000 / active), true);
    }

    @Override
    public long gatesPerBlock(int xors, int rounds) {
      return (50L + xors) * rounds;
    }
  }

  @Test
  void findsTheCheapestOfAllMatricesOfOrderTwo() {
    int least = Integer.MAX_VALUE;
    for (int code = 0; code < 256; code++) {
      int entries = code;
      Matrix matrix = Matrix.of(GF4, 2, 2, (i, j) -> (entries >> (4 * i + 2 * j)) & 3);
      if (MDS.contains(matrix)) {
        least = Math.min(least, XorCircuit.of(Layer.of(matrix), 2).xors());
      }
    }
    SearchReport report = Search.builder(GF4, 2, MDS).build().run(AMPLE);
    assertThat(report.exhausted()).isTrue();
    assertThat(report.results().get(0).xors()).isEqualTo(least);
    assertSound(report);
  }

  @Test
  void reachesTheCostOfMidorisMatrix() {
    Search search = Search.builder(GF16, 4, NMDS).involutory(true).build();
    SearchReport report =
        search.run(AMPLE, soFar -> soFar.results().stream().noneMatch(r -> r.xors() <= 24));
    assertThat(report.results().get(0).xors()).isLessThanOrEqualTo(24);
    assertSound(report);
  }

  @Test
  void stopsInAHugeSpaceWithSoundResults() {
    Search search = Search.builder(Field.binary(0x11b), 4, MDS).serial(true).threads(1).build();
    SearchReport report = search.run(AMPLE, soFar -> soFar.results().size() < 3);
    assertThat(report.exhausted()).isFalse();
    assertThat(report.results()).allMatch(r -> r.construction().layer().recursion().isPresent());
    assertSound(report);
  }

  @Test
  void mergedShardsEqualTheWholeSearch() {
    assertShardsAddUp(() -> Search.builder(GF8, 3, MDS).family(Family.VANDERMONDE).top(3).seed(7));
  }

  @Test
  void aFrontHoldsNoDominatedLayerAndAddsUpToo() {
    List<Result> front =
        assertShardsAddUp(() -> Search.builder(GF4, 3, NMDS).scorer(new Corner())).results();
    assertThat(front).hasSizeGreaterThan(1);
    assertThat(front.stream().map(r -> r.gatesPerBlock().orElseThrow())).isSorted();
    for (Result one : front) {
      assertThat(one.score()).contains(new Corner().score(one.construction().layer()));
      assertThat(front)
          .filteredOn(other -> other.xors() <= one.xors() && active(other) >= active(one))
          .containsExactly(one);
    }
  }

  @Test
  void aFailingScorerEndsTheSearch() {
    Scorer broken =
        new Scorer() {
          @Override
          public Setting setting() {
            return new Corner().setting();
          }

          @Override
          public Score score(Layer layer) {
            throw new ArithmeticException("no score");
          }

          @Override
          public long gatesPerBlock(int xors, int rounds) {
            return 0;
          }
        };
    Search search = Search.builder(GF4, 2, MDS).scorer(broken).build();
    assertThatThrownBy(() -> search.run(AMPLE)).hasMessage("no score");
  }

  private static int active(Result result) {
    return result.score().orElseThrow().activeSboxes();
  }

  private static SearchReport assertShardsAddUp(Supplier<Search.Builder> search) {
    SearchReport whole = search.get().threads(3).build().run(AMPLE);
    List<Map.Entry<String, SearchReport>> shards = new ArrayList<>();
    for (int i = 1; i <= 3; i++) {
      SearchReport shard = search.get().shard(new Shard(i, 3)).threads(1).build().run(AMPLE);
      assertThat(shard.examined()).isLessThan(whole.examined());
      shards.add(Map.entry("part " + i, SearchReport.fromJson(shard.toJson(), "part")));
    }
    SearchReport two = SearchReport.merge(shards.subList(0, 2));
    assertThat(two.exhausted()).isFalse();
    assertThat(two.coverage().missing()).containsExactly(3);
    assertThat(whole.exhausted()).isTrue();
    assertThat(SearchReport.merge(Lists.reverse(shards))).isEqualTo(whole);
    assertThat(SearchReport.merge(List.of(shards.get(2), Map.entry("two", two)))).isEqualTo(whole);
    assertSound(whole);
    return whole;
  }

  private static void assertSound(SearchReport report) {
    Query query = report.query();
    assertThat(report.results()).isNotEmpty();
    for (Result result : report.results()) {
      Layer layer = Construction.parse(result.construction().arguments()).layer();
      assertThat(Classification.of(layer).matrixClass()).contains(query.matrixClass());
      assertThat(query.involutory() ? layer.isInvolutory() : layer.isInvertible()).isTrue();
      assertThat(XorCircuit.of(layer, query.cellBits()).xors()).isEqualTo(result.xors());
    }
  }
}
