package dev.widetrail.framework.internal.bitsliced;

import static dev.widetrail.framework.internal.kernel.Address.FROM;
import static dev.widetrail.framework.internal.kernel.Address.TO;

import com.google.common.math.IntMath;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.kernel.Address;
import dev.widetrail.framework.internal.kernel.Call;
import dev.widetrail.framework.internal.kernel.Kernel;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.Mixing;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A step on a whole batch, as calls of a few kernels that all its columns share. */
final class Rounds {
  /**
   * A column this small stays in vector registers from its S-boxes through its mixing. On {@code
   * long}s it would spill.
   */
  private static final int FUSED_COLUMN_BITS = 16;

  /**
   * The S-boxes in a kernel that does not mix. PRESENT is a sixth slower with four, or with one.
   */
  private static final int UNMIXED_NIBBLES = 2;

  private final Circuits circuits;
  private final Planes planes;
  private final Design design;

  Rounds(Circuits circuits, Planes planes) {
    this.circuits = circuits;
    this.planes = planes;
    this.design = circuits.design();
  }

  List<Call> calls(Step step) {
    List<Call> first = callsForOneBlock(step);
    return IntStream.range(0, planes.packed())
        .map(block -> block * design.blockBits() * planes.lanes())
        .boxed()
        .flatMap(distance -> first.stream().map(call -> call.movedBy(distance)))
        .toList();
  }

  private List<Call> callsForOneBlock(Step step) {
    Mixing mixing = step.mixing();
    BitPermutation gather = step.gather();
    BitPermutation last = mixing == null ? gather : step.scatter();
    IntUnaryOperator target = last == null ? bit -> bit : last.inverse().sources()::get;
    int width = design.cellBits();
    int rows =
        mixing != null
            ? mixing.order()
            : width == 4 ? IntMath.gcd(design.cells(), UNMIXED_NIBBLES) : 1;
    List<Call> calls = new ArrayList<>();
    if (mixing != null && gather != null) {
      IntStream.range(0, design.cells()).forEach(cell -> calls.add(substitute(step, cell, cell)));
    }
    for (int first = 0; first < design.cells(); first += rows) {
      int top = first;
      if (planes.lanes() > 1
          && rows * width <= FUSED_COLUMN_BITS
          && (mixing == null || gather == null)) {
        calls.add(fused(step, top, rows, target));
      } else if (mixing == null) {
        IntStream.range(top, top + rows).forEach(cell -> calls.add(fused(step, cell, 1, target)));
      } else {
        IntStream.range(0, gather == null ? rows : 0)
            .forEach(row -> calls.add(substitute(step, top + row, row)));
        Kernel kernel = new Kernel("mix");
        IntUnaryOperator waiting =
            gather == null ? bit -> bit : bit -> gather.sources().get(top * width + bit);
        int[][] column =
            perRow(rows, row -> load(kernel, FROM, bit -> waiting.applyAsInt(row * width + bit)));
        calls.add(
            finish(
                kernel,
                circuits.mix(kernel, mixing.layer(top / rows), column),
                top,
                target,
                List.of(planes.waiting())));
      }
    }
    return calls;
  }

  /** Some cells' S-boxes, their mixing if there is any, and their key. */
  private Call fused(Step step, int top, int rows, IntUnaryOperator target) {
    Kernel kernel = new Kernel("column");
    Mixing mixing = step.mixing();
    int[][] cells =
        perRow(
            rows,
            row ->
                circuits.substitute(kernel, step, top + row, load(kernel, FROM + row, bit -> bit)));
    List<Address> sources =
        IntStream.range(top, top + rows).mapToObj(cell -> source(step, cell)).toList();
    return finish(
        kernel,
        mixing == null ? cells : circuits.mix(kernel, mixing.layer(top / rows), cells),
        top,
        target,
        sources);
  }

  private Call substitute(Step step, int cell, int waitingCell) {
    Kernel kernel = new Kernel("sbox");
    int[] bits = circuits.substitute(kernel, step, cell, load(kernel, FROM, bit -> bit));
    for (int bit = 0; bit < bits.length; bit++) {
      kernel.store(planes.plane(TO, bit), bits[bit]);
    }
    return new Call(
        kernel,
        planes.waiting().plus(waitingCell * bits.length * planes.lanes()),
        0,
        source(step, cell));
  }

  private Address source(Step step, int cell) {
    return planes.plane(FROM, design.bitOffset(step.sources().get(cell)));
  }

  /**
   * Adds the key to the cells from {@code first} on, and stores each bit at its target in the next
   * state.
   */
  private Call finish(
      Kernel kernel, int[][] cells, int first, IntUnaryOperator target, List<Address> sources) {
    int width = design.cellBits();
    int[] places =
        IntStream.range(first * width, (first + cells.length) * width)
            .map(target)
            .map(bit -> design.bitOffset(bit / width) + bit % width)
            .toArray();
    int start = places[0];
    for (int i = 0; i < places.length; i++) {
      int plane = places[i] - start;
      kernel.store(
          planes.plane(TO, plane), kernel.xor(cells[i / width][i % width], kernel.key(plane)));
    }
    return new Call(kernel, planes.plane(TO, start), start, sources);
  }

  private int[] load(Kernel kernel, int base, IntUnaryOperator plane) {
    return IntStream.range(0, design.cellBits())
        .map(plane)
        .map(index -> kernel.load(planes.plane(base, index)))
        .toArray();
  }

  private static int[][] perRow(int rows, IntFunction<int[]> cell) {
    return IntStream.range(0, rows).mapToObj(cell).toArray(int[][]::new);
  }
}
