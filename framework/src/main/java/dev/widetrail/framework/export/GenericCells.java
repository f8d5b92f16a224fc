package dev.widetrail.framework.export;

import static dev.widetrail.framework.internal.export.Sources.fill;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** The built-in library. Areas are in gate equivalents, and its nanosecond is a NAND's delay. */
final class GenericCells {
  private static final String LIBRARY =
      """
      library (generic) {
        time_unit : "1ns";
        capacitive_load_unit (1, pf);
        lu_table_template (flat) {
          variable_1 : input_net_transition;
          variable_2 : total_output_net_capacitance;
          index_1 ("0, 1");
          index_2 ("0, 1");
        }
        cell (DFF) {
          area : 4.67;
          ff (IQ, IQN) { clocked_on : "C"; next_state : "D"; }
          pin (C) { direction : input; }
          pin (D) { direction : input; }
          pin (Q) { direction : output; function : "IQ"; }
        }
      %s}
      """;

  private static final String CELL =
      """
        cell (%s) {
          area : %s;
      %s    pin (Y) {
            direction : output;
            function : "%s";
      %s    }
        }
      """;

  private static final String INPUT = "    pin (%s) { direction : input; capacitance : 0; }\n";

  private static final String TIMING =
      """
            timing () {
              related_pin : "%1$s";
              timing_sense : non_unate;
              cell_rise (flat) { values ("%2$s, %2$s", "%2$s, %2$s"); }
              cell_fall (flat) { values ("%2$s, %2$s", "%2$s, %2$s"); }
              rise_transition (flat) { values ("0, 0", "0, 0"); }
              fall_transition (flat) { values ("0, 0", "0, 0"); }
            }
      """;

  private GenericCells() {}

  static String liberty() {
    return fill(
        LIBRARY,
        String.join(
            "",
            cell("BUF", 1, 1, "A"),
            cell("NOT", 0.67, 0.5, "!A"),
            cell("NAND", 1, 1, "!(A&B)"),
            cell("NOR", 1, 1, "!(A|B)"),
            cell("AND", 1.33, 1.5, "A&B"),
            cell("OR", 1.33, 1.5, "A|B"),
            cell("XOR", 2.67, 2, "A^B"),
            cell("XNOR", 2.67, 2, "!(A^B)"),
            cell("MUX", 2.33, 2, "(A&!S)|(B&S)")));
  }

  private static String cell(String name, double area, double delay, String function) {
    List<String> pins = Stream.of("A", "B", "S").filter(function::contains).toList();
    return fill(
        CELL,
        name,
        area,
        pins.stream().map(pin -> fill(INPUT, pin)).collect(joining()),
        function,
        pins.stream().map(pin -> fill(TIMING, pin, delay)).collect(joining()));
  }
}
