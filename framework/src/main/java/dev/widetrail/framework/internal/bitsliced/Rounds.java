package dev.widetrail.framework.internal.bitsliced;

import static dev.widetrail.framework.internal.kernel.Address.FROM;
import static dev.widetrail.framework.internal.kernel.Address.TO;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.engine.Step;
import dev.widetrail.framework.internal.kernel.Address;
import dev.widetrail.framework.internal.kernel.Call;
import dev.widetrail.framework.internal.kernel.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A step on a whole batch, as calls of a few kernels that all its columns share. */
final class Rounds {
  /**
   * A column this small stays in vector registers from its S-boxes through its mixing. On {@code
   * long}s it would spill.
   */
  private static final int FUSED_COLUMN_BITS = 16;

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
    List<Call> calls = new ArrayList<>();
    int rows = design.rows();
    for (int first = 0; first < design.cells(); first += rows) {
      int top = first;
      List<Address> sources =
          IntStream.range(top, top + rows)
              .mapToObj(cell -> planes.plane(FROM, design.bitOffset(step.sources().get(cell))))
              .toList();
      if (planes.lanes() > 1 && rows * design.cellBits() <= FUSED_COLUMN_BITS) {
        Kernel kernel = new Kernel("column");
        int[][] column =
            perRow(
                row -> circuits.substitute(kernel, step, top + row, load(kernel, FROM + row, 0)));
        calls.add(finish(kernel, circuits.mix(kernel, step, column), top, sources));
      } else if (step.mixing() == null) {
        for (int row = 0; row < rows; row++) {
          Kernel kernel = new Kernel("sboxAndKey");
          int[][] cell = {circuits.substitute(kernel, step, top + row, load(kernel, FROM, 0))};
          calls.add(finish(kernel, cell, top + row, List.of(sources.get(row))));
        }
      } else {
        for (int row = 0; row < rows; row++) {
          calls.add(substitute(step, top + row, sources.get(row)));
        }
        Kernel kernel = new Kernel("mix");
        int[][] column = perRow(row -> load(kernel, FROM, row * design.cellBits()));
        calls.add(
            finish(kernel, circuits.mix(kernel, step, column), top, List.of(planes.column())));
      }
    }
    return calls;
  }

  private Call substitute(Step step, int cell, Address source) {
    Kernel kernel = new Kernel("sbox");
    int[] bits = circuits.substitute(kernel, step, cell, load(kernel, FROM, 0));
    for (int bit = 0; bit < bits.length; bit++) {
      kernel.store(planes.plane(TO, bit), bits[bit]);
    }
    int offset = cell % design.rows() * bits.length * planes.lanes();
    return new Call(kernel, planes.column().plus(offset), 0, source);
  }

  /** Adds the key to the cells from {@code first} on, and stores them in the next state. */
  private Call finish(Kernel kernel, int[][] cells, int first, List<Address> sources) {
    int start = design.bitOffset(first);
    for (int i = 0; i < cells.length; i++) {
      for (int bit = 0; bit < design.cellBits(); bit++) {
        int plane = design.bitOffset(first + i) - start + bit;
        kernel.store(planes.plane(TO, plane), kernel.xor(cells[i][bit], kernel.key(plane)));
      }
    }
    return new Call(kernel, planes.plane(TO, start), start, sources);
  }

  private int[] load(Kernel kernel, int base, int firstPlane) {
    return IntStream.range(firstPlane, firstPlane + design.cellBits())
        .map(plane -> kernel.load(planes.plane(base, plane)))
        .toArray();
  }

  private int[][] perRow(IntFunction<int[]> cell) {
    return IntStream.range(0, design.rows()).mapToObj(cell).toArray(int[][]::new);
  }
}
