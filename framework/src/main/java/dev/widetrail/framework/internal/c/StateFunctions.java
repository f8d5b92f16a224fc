package dev.widetrail.framework.internal.c;

import static dev.widetrail.framework.internal.c.Initialisers.lines;
import static dev.widetrail.framework.internal.c.Initialisers.numbers;
import static dev.widetrail.framework.internal.export.Sources.fill;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.CellPermutation;
import dev.widetrail.framework.operation.KeyAddition;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.Operation;
import dev.widetrail.framework.operation.StateMap;
import dev.widetrail.framework.operation.Substitution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A readable C function on an array of cells for each operation that is called. Only the S-boxes
 * index by the state, so the bitsliced version may pass its keys through the others.
 */
final class StateFunctions {
  private final Design design;
  private final Map<StateMap, String> names = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  StateFunctions(Design design) {
    this.design = design;
  }

  /** Adds to a stanza the statement that applies an operation to {@code state}. */
  void call(Operation operation, Stanza stanza) {
    if (operation instanceof StateMap map) {
      stanza.add(names.computeIfAbsent(map, this::define) + "(state);");
    } else {
      stanza.add("add(state, keys->added[%s]);", ((KeyAddition) operation).index());
    }
  }

  String text() {
    return text.toString();
  }

  private String define(StateMap map) {
    if (map instanceof Substitution layer) {
      return define(
          "substitute_cells",
          """
          static const uint8_t sboxes[%1$d][1 << CELL_BITS] = %2$s;
          for (int i = 0; i < CELLS; i++) state[i] = sboxes[i %% %1$d][state[i]];
          """,
          layer.sboxes().size(),
          lines(layer.sboxes().stream().map(sbox -> numbers(IntStream.of(sbox.table())))));
    }
    if (map instanceof CellPermutation cells) {
      return define(
          "permute_cells",
          """
          static const uint8_t sources[CELLS] = %s;
          uint8_t old[CELLS];
          memcpy(old, state, CELLS);
          for (int i = 0; i < CELLS; i++) state[i] = old[sources[i]];
          """,
          numbers(cells.sources().stream()));
    }
    if (map instanceof BitPermutation bits) {
      return define(
          "permute_bits",
          """
          static const uint16_t sources[CELLS * CELL_BITS] = %s;
          uint8_t moved[CELLS] = {0};
          for (int i = 0; i < CELLS * CELL_BITS; i++) {
            int bit = state[sources[i] / CELL_BITS] >> sources[i] %% CELL_BITS & 1;
            moved[i / CELL_BITS] |= (uint8_t) (bit << i %% CELL_BITS);
          }
          memcpy(state, moved, CELLS);
          """,
          numbers(bits.sources().stream()));
    }
    Mixing mixing = (Mixing) map;
    return define(
        "mix_columns",
        """
        enum { LAYERS = %d, ORDER = %d };
        // What each bit of a column adds to the new column.
        static const uint8_t images[LAYERS][ORDER * CELL_BITS][ORDER] = %s;
        uint8_t mixed[CELLS] = {0};
        for (int column = 0; column < CELLS / ORDER; column++)
          for (int bit = 0; bit < ORDER * CELL_BITS; bit++) {
            int mask = -(state[column * ORDER + bit / CELL_BITS] >> bit %% CELL_BITS & 1);
            for (int row = 0; row < ORDER; row++)
              mixed[column * ORDER + row] ^= (uint8_t) (images[column %% LAYERS][bit][row] & mask);
          }
        memcpy(state, mixed, CELLS);
        """,
        mixing.layers().size(),
        mixing.order(),
        lines(
            IntStream.range(0, mixing.layers().size()).mapToObj(column -> images(mixing, column))));
  }

  private String define(String kind, String body, Object... values) {
    String name = kind + "_" + names.size();
    text.append("static void " + name + "(uint8_t state[CELLS]) {\n");
    text.append(fill(body, values).indent(2)).append("}\n\n");
    return name;
  }

  private String images(Mixing mixing, int column) {
    int top = column * mixing.order();
    int width = design.cellBits();
    return lines(
        IntStream.range(0, mixing.order() * width)
            .mapToObj(
                bit -> {
                  int[] state = new int[design.cells()];
                  state[top + bit / width] = 1 << (bit % width);
                  return numbers(Arrays.stream(mixing.apply(state), top, top + mixing.order()));
                }));
  }
}
