package dev.widetrail.analysis.invariant;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.analysis.internal.model.BitImages;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.Sbox;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The criterion of Beierle, Canteaut, Leander and Rotella (CRYPTO 2017) against invariant attacks.
 * It is immutable.
 *
 * <p>L is the linear map between two layers of S-boxes, and D holds the differences of constants
 * between rounds that add the same key. If the least space that holds D and that L keeps has at
 * least the block's dimension less one, and no S-box has a linear component, then no nontrivial
 * invariant serves both the S-boxes and the linear steps. A smaller dimension proves no attack.
 *
 * <p>Whitening keys are left out, and a tweak is zero. The second half of a reflection is read
 * backwards, and its middle is left out.
 */
public final class Invariants {
  private final int blockBits;
  private final List<Integer> factorDegrees;
  private final boolean hasLinearComponent;
  private final int dimension;
  private final @Nullable String obstacle;

  private Invariants(
      Design design, List<Integer> factorDegrees, int dimension, @Nullable String obstacle) {
    this.blockBits = design.blockBits();
    this.factorDegrees = factorDegrees;
    this.dimension = dimension;
    this.obstacle = obstacle;
    this.hasLinearComponent =
        design.operations().stream()
            .flatMap(
                step ->
                    step.operation() instanceof Substitution layer
                        ? layer.sboxes().stream()
                        : Stream.<Sbox>empty())
            .distinct()
            .anyMatch(sbox -> SboxProperties.of(sbox).nonlinearity() == 0);
  }

  public static Invariants of(Design design) {
    List<List<Operation>> rounds = linearSteps(design);
    List<BitImages> maps =
        rounds.stream()
            .map(steps -> ImmutableList.copyOf(Iterables.filter(steps, StateMap.class)))
            .distinct()
            .map(steps -> BitImages.of(steps, design))
            .distinct()
            .limit(2)
            .toList();
    if (maps.size() != 1) {
      return new Invariants(
          design,
          List.of(),
          0,
          maps.isEmpty()
              ? "it has no whole round between two layers of S-boxes"
              : "its rounds have different linear maps");
    }
    List<Integer> degrees = ClosedSpace.factorDegrees(maps.get(0));
    if (design.hasOpaqueSchedule()) {
      return new Invariants(design, degrees, 0, "its key schedule is Java code");
    }
    try {
      KeySums sums = new KeySums(design);
      List<BitSet> differences = differences(rounds, sums);
      // Constants would change nothing in a key that has room for independent round keys.
      boolean lacksConstants =
          !sums.hasConstants() && design.keyBits() < rounds.size() * design.blockBits();
      if (differences.isEmpty() && !lacksConstants) {
        return new Invariants(design, degrees, 0, "no two rounds share a key");
      }
      ClosedSpace space = new ClosedSpace(maps.get(0));
      differences.forEach(space::add);
      return new Invariants(design, degrees, space.dimension(), null);
    } catch (KeySums.TooManyTerms e) {
      return new Invariants(design, degrees, 0, "its key schedule is too large to follow");
    }
  }

  /** What lies between each two layers of S-boxes, in the direction of the forward rounds. */
  private static List<List<Operation>> linearSteps(Design design) {
    List<List<Operation>> runs = new ArrayList<>(List.of(new ArrayList<>()));
    for (RoundStep step : design.operations()) {
      if (step.operation() instanceof Substitution) {
        runs.add(new ArrayList<>());
      } else {
        runs.get(runs.size() - 1).add(step.operation());
      }
    }
    List<List<Operation>> between = runs.subList(1, runs.size() - 1);
    if (!design.script().isReflection()) {
      return between;
    }
    List<List<Operation>> halves = new ArrayList<>();
    for (int i = 0; i < between.size() / 2; i++) {
      halves.add(between.get(i));
      halves.add(
          Lists.reverse(between.get(between.size() - 1 - i)).stream()
              .map(step -> step instanceof StateMap map ? map.inverse() : step)
              .toList());
    }
    return halves;
  }

  /** How each round's constant differs from that of the first round with the same key. */
  private static List<BitSet> differences(List<List<Operation>> rounds, KeySums sums) {
    Map<List<BitSet>, BitSet> firstConstants = new HashMap<>();
    List<BitSet> differences = new ArrayList<>();
    for (List<Operation> round : rounds) {
      List<BitSet> key = sums.atEnd(round);
      BitSet constant = new BitSet();
      for (int bit = 0; bit < key.size(); bit++) {
        constant.set(bit, key.get(bit).get(KeySums.ONE));
        key.get(bit).clear(KeySums.ONE);
      }
      BitSet first = firstConstants.putIfAbsent(key, constant);
      if (first != null) {
        constant.xor(first);
        differences.add(constant);
      }
    }
    return differences;
  }

  /**
   * The degrees of L's invariant factors over GF(2), largest first. It is empty if the design has
   * no one such map.
   */
  public List<Integer> factorDegrees() {
    return factorDegrees;
  }

  /**
   * The dimension that the design's constants reach, unless there is an {@link #obstacle}. Without
   * round constants it is 0, whether or not rounds share a key, unless the key is long enough for
   * independent round keys.
   */
  public OptionalInt dimension() {
    return obstacle == null ? OptionalInt.of(dimension) : OptionalInt.empty();
  }

  /** Whether the criterion is proved to hold. If not, there need be no attack. */
  public boolean rulesOut() {
    return obstacle == null && dimension >= blockBits - 1 && !hasLinearComponent;
  }

  /** Whether some sum of output bits of an S-box on the state has degree 1. */
  public boolean hasLinearComponent() {
    return hasLinearComponent;
  }

  /**
   * The fewest well-chosen members of D that meet the criterion; t of them take t + 1 rounds with
   * one key. It is empty if there is no L, or if an S-box has a linear component, which no constant
   * mends.
   */
  public OptionalInt constantsNeeded() {
    int reached = 0;
    for (int count = 1; count <= factorDegrees.size() && !hasLinearComponent; count++) {
      reached += factorDegrees.get(count - 1);
      if (reached >= blockBits - 1) {
        return OptionalInt.of(count);
      }
    }
    return OptionalInt.empty();
  }

  /** Why there is no {@link #dimension}, as a clause such as "no two rounds share a key". */
  public Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }
}
