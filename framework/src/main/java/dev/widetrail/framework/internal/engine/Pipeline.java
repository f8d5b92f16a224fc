package dev.widetrail.framework.internal.engine;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.States;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.RoundStep;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One direction of a design, lowered to a key addition followed by {@link Step}s. Decryption is the
 * reversed list of inverses, lowered in the same way. Keys pass through linear maps, so each is
 * moved to the end of a step.
 */
public final class Pipeline {
  private final Design design;
  private final List<Operation> operations;
  private final List<Step> steps = new ArrayList<>();

  /** For each step, how many operations are done at its end. */
  private final List<Integer> ends = new ArrayList<>();

  /**
   * For each layer of S-boxes, what takes a key from just before it back to the end of the last
   * step.
   */
  private final List<CellPermutation> waysBack = new ArrayList<>();

  public Pipeline(Design design, boolean encrypting) {
    this.design = design;
    this.operations = operations(design, encrypting);
    BitPermutation unmoved =
        BitPermutation.of(CellPermutation.identity(design.cells()), design.cellBits());
    BitPermutation pending = unmoved;
    for (int done = 0; done < operations.size(); done++) {
      Operation operation = operations.get(done);
      if (operation instanceof CellPermutation cells) {
        pending = pending.then(BitPermutation.of(cells, design.cellBits()));
      } else if (operation instanceof BitPermutation bits) {
        pending = pending.then(bits);
      } else if (operation instanceof Mixing mixing) {
        mix(pending, mixing, done);
        pending = unmoved;
      } else if (operation instanceof Substitution sboxes) {
        substitute(pending, sboxes, done);
        pending = unmoved;
      }
    }
    extend(last().then(pending), operations.size());
  }

  /** A design's operations in one direction. */
  static List<Operation> operations(Design design, boolean encrypting) {
    List<Operation> all = Lists.transform(design.operations(), RoundStep::operation);
    IdentityHashMap<StateMap, StateMap> inverses = new IdentityHashMap<>();
    return encrypting
        ? List.copyOf(all)
        : Lists.reverse(all).stream()
            .map(
                each ->
                    each instanceof StateMap map
                        ? inverses.computeIfAbsent(map, StateMap::inverse)
                        : each)
            .toList();
  }

  private void mix(BitPermutation pending, Mixing mixing, int done) {
    if (steps.isEmpty() || last().mixing() != null) {
      startLinear(done);
    }
    Step moved = last().then(pending);
    extend(new Step(moved.sources(), moved.sboxes(), moved.gather(), mixing, null), done + 1);
  }

  private void substitute(BitPermutation pending, Substitution layer, int done) {
    if (pending.ofCells().isEmpty()) {
      if (steps.isEmpty()) {
        startLinear(done);
      }
      extend(last().then(pending), done);
    }
    CellPermutation entry =
        pending.ofCells().orElseGet(() -> CellPermutation.identity(design.cells()));
    waysBack.add(entry.inverse());
    steps.add(
        new Step(
            ImmutableList.copyOf(entry.sources().asList()),
            perCell(layer::sbox),
            null,
            null,
            null));
    ends.add(done + 1);
  }

  private void startLinear(int done) {
    steps.add(new Step(perCell(cell -> cell), ImmutableList.of(), null, null, null));
    ends.add(done);
  }

  private Step last() {
    return steps.get(steps.size() - 1);
  }

  private void extend(Step longer, int end) {
    steps.set(steps.size() - 1, longer);
    ends.set(ends.size() - 1, end);
  }

  private <T> ImmutableList<T> perCell(IntFunction<T> value) {
    return IntStream.range(0, design.cells()).mapToObj(value).collect(toImmutableList());
  }

  public Design design() {
    return design;
  }

  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /**
   * The key added first and then the key of each step, from the values of the design's additions.
   */
  public int[][] keys(int[][] added) {
    int[][] keys = new int[steps.size() + 1][design.cells()];
    int[] carried = null;
    int step = 0;
    int layers = 0;
    for (int done = 0; done < operations.size(); done++) {
      Operation operation = operations.get(done);
      if (operation instanceof KeyAddition addition) {
        carried = carried == null ? new int[design.cells()] : carried;
        States.add(carried, added[addition.index()]);
      } else if (operation instanceof Substitution) {
        if (carried != null) {
          States.add(keys[step], waysBack.get(layers).apply(carried));
        }
        carried = null;
        layers++;
      } else if (carried != null && operation instanceof StateMap linear) {
        carried = linear.apply(carried);
      }
      if (done + 1 == ends.get(step)) {
        step++;
        keys[step] = carried == null ? keys[step] : carried;
        carried = null;
      }
    }
    return keys;
  }
}
