package dev.widetrail.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.widetrail.analysis.internal.heuristic.LightTrails;
import dev.widetrail.analysis.internal.model.Bounds;
import dev.widetrail.analysis.internal.model.Goal;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.model.Transitions;
import dev.widetrail.analysis.internal.paths.PatternSpace;
import dev.widetrail.analysis.internal.paths.ShortestPaths;
import dev.widetrail.analysis.internal.paths.WeightSpace;
import dev.widetrail.analysis.internal.solver.CpSat;
import dev.widetrail.diffusion.Classification;
import dev.widetrail.diffusion.Layers;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Engine;
import dev.widetrail.internal.Deadline;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.bouncycastle.crypto.BlockCipher;
import org.bouncycastle.crypto.params.KeyParameter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Independent methods give the same figures on seeded random designs. */
class AgreementTest {
  private static final int ROUNDS = 12;

  @ParameterizedTest
  @CsvSource({"1,3", "1,9", "2,1", "2,2", "2,5", "3,1", "3,2", "3,3", "4,1", "4,2"})
  void shortestPathsMatchBruteForce(int rows, int columns) {
    Random random = new Random(10L * rows + columns);
    for (int i = 0; i < 3; i++) {
      Design design = TestDesigns.random(random, rows, columns);
      TrailAnalysis analysis = TrailAnalysis.of(design);
      for (Propagation propagation : Propagation.values()) {
        boolean[][] steps = BruteForce.columnSteps(design, propagation);
        ActiveSboxes active = TestDesigns.kind(analysis, propagation);
        int branch = active.branch().least();
        int[] byMatrix = BruteForce.leastWeights(design, (u, v) -> steps[u][v], ROUNDS);
        int[] byBranch =
            BruteForce.leastWeights(
                design,
                (u, v) ->
                    u * v == 0 ? u + v == 0 : Integer.bitCount(u) + Integer.bitCount(v) >= branch,
                ROUNDS);
        assertThat(branch).isEqualTo(byMatrix[1]);
        for (int r = 1; r <= ROUNDS; r++) {
          assertThat(active.byMatrix(r)).hasValue(byMatrix[r - 1]).isEqualTo(active.attained(r));
          assertThat(active.byBranch(r))
              .isEqualTo(byBranch[r - 1])
              .isEqualTo(active.branchTrail(r).activeSboxes())
              .isLessThanOrEqualTo(byMatrix[r - 1]);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2,4", "3,3", "4,2"})
  void cpSatMatchesShortestPaths(int rows, int columns) {
    assertThat(CpSat.isAvailable()).isTrue();
    Random random = new Random(rows);
    for (Propagation propagation : Propagation.values()) {
      Design shuffled = TestDesigns.random(random, rows, columns);
      // ShiftRows has symmetries for the solver to break.
      for (Design design : new Design[] {shuffled, TestDesigns.of(shuffled.layer(), columns)}) {
        ActiveSboxes active = TestDesigns.kind(TrailAnalysis.of(design), propagation);
        Bounds bounds = new Bounds(TestDesigns.model(design, propagation));
        CpSat solver = new CpSat(bounds);
        for (int r = 1; r <= 4; r++) {
          assertThat(solver.close(r, Deadline.never())).isTrue();
          assertThat(active.byMatrix(r)).hasValue(bounds.proved(r));
          assertThat(
                  new TrailChecker(design, propagation)
                      .followsMatrix(new Trail(design, bounds.lightest(r))))
              .isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"2,8", "3,5", "4,4", "5,2", "8,1"})
  void cheapMethodsEncloseTheExactFigure(int rows, int columns) {
    Design design = TestDesigns.random(new Random(rows), rows, columns);
    TrailAnalysis analysis = TrailAnalysis.of(design);
    Classification layer = Classification.of(design.layer());
    assertThat(analysis.differential().branch()).isEqualTo(layer.differentialBounds());
    assertThat(analysis.linear().branch()).isEqualTo(layer.linearBounds());
    Bounds bounds = new Bounds(TestDesigns.model(design, Propagation.LINEAR));
    LightTrails.find(bounds, 4, Deadline.never());
    TrailChecker checker = new TrailChecker(design, Propagation.LINEAR);
    for (int r = 1; r <= 4; r++) {
      assertThat(checker.followsMatrix(new Trail(design, bounds.lightest(r)))).isTrue();
      assertThat(analysis.linear().attained(r)).isEqualTo(analysis.linear().byMatrix(r));
      assertThat(analysis.linear().byMatrix(r).getAsInt())
          .isBetween(bounds.proved(r), bounds.attained(r));
    }
  }

  @ParameterizedTest
  @CsvSource({"2,7,3", "3,4,4", "4,4,5", "4,3,4", "6,2,7"})
  void columnWeightsMatchWholePatterns(int rows, int columns, int branch) {
    Design design = TestDesigns.random(new Random(rows), rows, columns);
    Model model = Model.of(design, Transitions.byBranch(rows, branch));
    assertThat(closedFigures(design, model, ShortestPaths.over(new WeightSpace(model)), 40))
        .isEqualTo(closedFigures(design, model, ShortestPaths.over(new PatternSpace(model)), 40));
  }

  @Test
  void forgettingRoundsChangesNothing() {
    Design design = TestDesigns.of(Layers.named("skinny"), 3);
    Model model = TestDesigns.model(design, Propagation.DIFFERENTIAL);
    PatternSpace space = new PatternSpace(model);
    int[] expected = closedFigures(design, model, ShortestPaths.over(space), 90);
    for (int kept : new int[] {3, 8, 30}) {
      assertThat(closedFigures(design, model, new ShortestPaths<>(space, kept * space.bytes()), 90))
          .isEqualTo(expected);
    }
  }

  private static int[] closedFigures(
      Design design, Model model, ShortestPaths<?> paths, int rounds) {
    Bounds bounds = new Bounds(model);
    paths.prove(bounds, new Goal(rounds, 0), Deadline.never());
    paths.trace(bounds);
    assertThat(bounds.firstOpen(rounds)).isEmpty();
    TrailChecker checker = new TrailChecker(design, Propagation.DIFFERENTIAL);
    assertThat(
            checker.followsBranch(
                new Trail(design, bounds.lightest(rounds)), model.transitions().branch()))
        .isTrue();
    return IntStream.rangeClosed(1, rounds).map(bounds::proved).toArray();
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void realPairsHaveNoFewerActiveSboxesThanTheBound(Engine engine) {
    Random random = new Random(engine.name().hashCode());
    int reached = 0;
    for (int columns = 1; columns <= 3; columns++) {
      Design design = TestDesigns.random(random, columns == 1 ? 4 : 2, columns);
      ActiveSboxes bound = TrailAnalysis.of(design).differential();
      byte[][][] pairs = new byte[400][][];
      Arrays.setAll(pairs, unused -> sparsePair(design, random));
      int[] totals = Arrays.stream(pairs).mapToInt(pair -> activeCells(design, pair)).toArray();
      for (int r = 1; r <= 3; r++) {
        BlockCipher cipher = design.withRounds(r).newCipher(engine);
        cipher.init(true, new KeyParameter(new byte[] {1, 2, 3, 4}));
        for (int i = 0; i < pairs.length; i++) {
          totals[i] +=
              activeCells(design, encrypt(cipher, pairs[i][0]), encrypt(cipher, pairs[i][1]));
        }
        int least = IntStream.of(totals).min().orElseThrow();
        assertThat(least).isGreaterThanOrEqualTo(bound.byMatrix(r + 1).getAsInt());
        reached += least == bound.byMatrix(r + 1).getAsInt() ? 1 : 0;
      }
    }
    assertThat(reached).as("bounds that a real pair attains").isGreaterThan(4);
  }

  private static byte[][] sparsePair(Design design, Random random) {
    int[] cells = random.ints(design.cells(), 0, 16).toArray();
    byte[] first = design.toBytes(cells);
    int cell = random.nextInt(cells.length);
    cells[cell] ^= 1 + random.nextInt(15);
    cells[(cell + 1) % cells.length] ^= random.nextBoolean() ? 0 : random.nextInt(16);
    return new byte[][] {first, design.toBytes(cells)};
  }

  private static byte[] encrypt(BlockCipher cipher, byte[] block) {
    byte[] out = new byte[block.length];
    cipher.processBlock(block, 0, out, 0);
    return out;
  }

  private static int activeCells(Design design, byte[]... pair) {
    int[] first = design.toCells(pair[0], 0);
    int[] second = design.toCells(pair[1], 0);
    return (int) IntStream.range(0, first.length).filter(i -> first[i] != second[i]).count();
  }
}
