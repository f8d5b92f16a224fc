package dev.widetrail.diffusion.circuit;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.widetrail.diffusion.circuit.XorCircuit.Gate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** The forms in which a circuit is exported. In each, x is the input, y the output, tk gate k. */
public enum CircuitFormat {
  /** The usual text of straight-line programs: {@code t0 = x7 + x15}, and then {@code y0 = t9}. */
  SLP,
  /** A combinational Verilog-2001 module with the ports {@code x} and {@code y}. */
  VERILOG,
  /** A bitsliced C99 function on arrays of {@code uint64_t}, one word for each bit of a column. */
  C;

  private static final CharMatcher ALPHANUMERIC =
      CharMatcher.inRange('a', 'z')
          .or(CharMatcher.inRange('A', 'Z'))
          .or(CharMatcher.inRange('0', '9'));

  /**
   * The circuit as source text, headed by a comment with its cost. The module or function is called
   * {@code mix_} and then the letters and digits of {@code name}, so any name makes valid code.
   */
  public String format(XorCircuit circuit, String name) {
    String words = ALPHANUMERIC.negate().trimAndCollapseFrom(name, '_');
    String identifier = words.isEmpty() ? "mix" : "mix_" + Ascii.truncate(words, 59, "");
    StringBuilder text = new StringBuilder();
    for (String line : summary(circuit, identifier)) {
      text.append(this == SLP ? "# " : "// ").append(line).append('\n');
    }
    switch (this) {
      case SLP -> slp(circuit, text);
      case VERILOG -> verilog(circuit, identifier, text);
      case C -> c(circuit, identifier, text);
    }
    return text.toString();
  }

  private static List<String> summary(XorCircuit circuit, String identifier) {
    List<String> lines = new ArrayList<>();
    lines.add(
        identifier + ": " + circuit.inputs() + " inputs, " + circuit.outputs().size() + " outputs");
    lines.add("XOR gates    " + circuit.xors() + " (naive: " + circuit.naiveXors() + ")");
    lines.add("depth        " + circuit.depth());
    circuit
        .serial()
        .map(form -> form.steps() + " steps of " + form.step().xors() + " XORs, " + form.xors())
        .ifPresent(cost -> lines.add("serial form  " + cost + " in all"));
    if (circuit.width() > 1) {
      lines.add(
          "bit order    cell by cell, " + circuit.width() + " bits each, least significant first");
    }
    return lines;
  }

  private static void slp(XorCircuit circuit, StringBuilder text) {
    IntFunction<String> names = names(circuit, i -> "x" + i, "0");
    gates(circuit, names, "", " + ", "\n", text);
    outputs(circuit, names, i -> "y" + i, "\n", text);
  }

  private static void verilog(XorCircuit circuit, String identifier, StringBuilder text) {
    text.append("module " + identifier + " (\n");
    text.append("  input  wire [" + (circuit.inputs() - 1) + ":0] x,\n");
    text.append("  output wire [" + (circuit.outputs().size() - 1) + ":0] y\n);\n");
    IntFunction<String> names = names(circuit, i -> "x[" + i + "]", "1'b0");
    gates(circuit, names, "  wire ", " ^ ", ";\n", text);
    outputs(circuit, names, i -> "  assign y[" + i + "]", ";\n", text);
    text.append("endmodule\n");
  }

  private static void c(XorCircuit circuit, String identifier, StringBuilder text) {
    text.append("#include <stdint.h>\n\n");
    text.append("// Word i holds bit i of 64 separate columns. x and y may be the same array.\n");
    text.append("void " + identifier + "(const uint64_t x[" + circuit.inputs() + "], ");
    text.append("uint64_t y[" + circuit.outputs().size() + "]) {\n");
    // An unused variable would draw a warning.
    BitSet read = inputsRead(circuit);
    read.stream().forEach(i -> text.append("  const uint64_t x" + i + " = x[" + i + "];\n"));
    if (read.isEmpty()) {
      text.append("  (void) x;\n");
    }
    IntFunction<String> names = names(circuit, i -> "x" + i, "0");
    gates(circuit, names, "  const uint64_t ", " ^ ", ";\n", text);
    outputs(circuit, names, i -> "  y[" + i + "]", ";\n", text);
    text.append("}\n");
  }

  private static BitSet inputsRead(XorCircuit circuit) {
    BitSet read = new BitSet();
    for (Gate gate : circuit.gates()) {
      read.set(gate.left());
      read.set(gate.right());
    }
    circuit.outputs().stream().filter(signal -> signal != XorCircuit.ZERO).forEach(read::set);
    return read.get(0, circuit.inputs());
  }

  private static IntFunction<String> names(
      XorCircuit circuit, IntFunction<String> input, String zero) {
    return signal -> {
      if (signal == XorCircuit.ZERO) {
        return zero;
      }
      return signal < circuit.inputs() ? input.apply(signal) : "t" + (signal - circuit.inputs());
    };
  }

  private static void gates(
      XorCircuit circuit,
      IntFunction<String> names,
      String declaration,
      String operator,
      String end,
      StringBuilder text) {
    int signal = circuit.inputs();
    for (Gate gate : circuit.gates()) {
      text.append(declaration).append(names.apply(signal++)).append(" = ");
      text.append(names.apply(gate.left())).append(operator).append(names.apply(gate.right()));
      text.append(end);
    }
  }

  private static void outputs(
      XorCircuit circuit,
      IntFunction<String> names,
      IntFunction<String> target,
      String end,
      StringBuilder text) {
    for (int i = 0; i < circuit.outputs().size(); i++) {
      text.append(target.apply(i)).append(" = ");
      text.append(names.apply(circuit.outputs().get(i))).append(end);
    }
  }
}
