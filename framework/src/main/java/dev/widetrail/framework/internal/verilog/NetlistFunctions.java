package dev.widetrail.framework.internal.verilog;

import static dev.widetrail.framework.internal.export.Sources.fill;

import dev.widetrail.framework.SboxCircuit.Gate;
import dev.widetrail.framework.internal.datapath.Netlist;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * The functions of one module. Gates are written as functions because a simulator then evaluates
 * each once, where it would follow every glitch through wires.
 */
final class NetlistFunctions {
  private final String prefix;
  private final Map<Netlist, String> names = new HashMap<>();
  private final StringBuilder text = new StringBuilder();

  NetlistFunctions(String prefix) {
    this.prefix = prefix;
  }

  /** A circuit on the bits of a bus from {@code lowest} on. */
  String call(Netlist netlist, String bus, int lowest) {
    return names.computeIfAbsent(netlist, this::define)
        + "("
        + Wires.slice(bus, lowest, netlist.width())
        + ")";
  }

  String text() {
    return text.toString();
  }

  private String define(Netlist netlist) {
    String name = prefix + "_" + names.size();
    int width = netlist.width();
    IntFunction<String> signal = i -> i < width ? "a[" + i + "]" : "t[" + (i - width) + "]";
    text.append(fill("  function %1$s %2$s(input %1$s a);\n", Wires.range(width), name));
    if (!netlist.gates().isEmpty()) {
      text.append("    reg " + Wires.range(netlist.gates().size()) + " t;\n");
    }
    text.append("    begin\n");
    int next = width;
    for (Gate gate : netlist.gates()) {
      String left = signal.apply(gate.left());
      String right = signal.apply(gate.right());
      String value =
          switch (gate.operation()) {
            case XOR -> left + " ^ " + right;
            case AND -> left + " & " + right;
            case OR -> left + " | " + right;
            case AND_NOT -> left + " & ~" + right;
            case NOT -> "~" + left;
          };
      text.append("      " + signal.apply(next++) + " = " + value + ";\n");
    }
    String outputs = Wires.join(netlist.outputs().stream().map(signal::apply).toList());
    text.append("      " + name + " = " + outputs + ";\n    end\n  endfunction\n");
    return name;
  }
}
