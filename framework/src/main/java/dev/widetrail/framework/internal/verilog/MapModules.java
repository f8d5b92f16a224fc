package dev.widetrail.framework.internal.verilog;

import static dev.widetrail.framework.internal.export.Sources.fill;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.datapath.Netlist;
import dev.widetrail.framework.internal.datapath.Netlists;
import dev.widetrail.framework.operation.BitPermutation;
import dev.widetrail.framework.operation.Mixing;
import dev.widetrail.framework.operation.StateMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A module from {@code x} to {@code y} for each map on the state. */
final class MapModules {
  private static final String MODULE =
      """
      module %1$s (input wire %2$s x, output wire %2$s y);
      %3$s  function %2$s whole(input %2$s s);
          whole = %4$s;
        endfunction
        assign y = whole(x);
      endmodule

      """;

  private final Design design;
  private final Netlists netlists;
  private final Map<StateMap, String> names = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  MapModules(Design design, Netlists netlists) {
    this.design = design;
    this.netlists = netlists;
  }

  String name(StateMap map) {
    return names.computeIfAbsent(map, this::define);
  }

  String text() {
    return text.toString();
  }

  private String define(StateMap map) {
    if (map instanceof BitPermutation move) {
      return define("permute", "", Wires.select("s", design.blockBits(), move.sources()::get));
    }
    NetlistFunctions functions = new NetlistFunctions(map instanceof Mixing ? "layer" : "sbox");
    List<String> parts = new ArrayList<>();
    for (Netlist netlist : netlists.across(map)) {
      parts.add(functions.call(netlist, "s", parts.size() * netlist.width()));
    }
    return define(
        map instanceof Mixing ? "mix" : "substitute", functions.text(), Wires.join(parts));
  }

  private String define(String kind, String functions, String value) {
    String name = "cipher_" + kind + "_" + names.size();
    text.append(fill(MODULE, name, Wires.range(design.blockBits()), functions, value));
    return name;
  }
}
