package dev.widetrail.framework.internal.verilog;

import static dev.widetrail.framework.internal.export.Sources.fill;
import static java.util.stream.Collectors.joining;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.datapath.Datapath;
import dev.widetrail.framework.internal.datapath.Unit;
import dev.widetrail.framework.internal.datapath.Unit.Choice;
import dev.widetrail.framework.internal.datapath.Unit.Keying;
import dev.widetrail.framework.internal.datapath.Unit.Term;
import dev.widetrail.framework.internal.datapath.Unit.When;
import dev.widetrail.framework.operation.StateMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A datapath as a core that takes round keys, and the module that joins it to the key schedule. */
final class DatapathModules {
  private static final String REGISTERS =
      """
        always @(posedge clock) begin
          state <= %1$s;
          done <= !reset && cycle == %2$d;
          if (reset || cycle == %2$d) cycle <= 0;
          else if (start || cycle != 0) cycle <= cycle + 1'b1;
        end
      """;

  private final Datapath datapath;
  private final Design design;
  private final MapModules maps;
  private final String state;
  private final List<Keying> keyings;

  DatapathModules(Datapath datapath, MapModules maps) {
    this.datapath = datapath;
    this.design = datapath.design();
    this.maps = maps;
    this.state = Wires.range(design.blockBits());
    this.keyings =
        datapath.units().stream().filter(Keying.class::isInstance).map(Keying.class::cast).toList();
  }

  static String name(Datapath datapath) {
    return "cipher_"
        + (datapath.decrypts() ? "" : "encrypt_")
        + (datapath.isUnrolled() ? "unrolled" : "rounds");
  }

  String core() {
    boolean clocked = !datapath.isUnrolled();
    StringBuilder text = new StringBuilder(heading(name(datapath) + "_core", corePorts()));
    text.append(clocked ? "  reg " + state + " state;\n" : "");
    text.append(wire("block", Wires.toState(design, "in", 0)));
    String value = clocked ? "state" : "block";
    int keys = 0;
    for (int i = 0; i < datapath.units().size(); i++) {
      Unit unit = datapath.units().get(i);
      if (unit instanceof Choice choice) {
        text.append(choose(choice, value, "s" + i));
      } else if (unit instanceof Keying keying) {
        text.append(wire("s" + i, value + keyed(keying, roundKey(keys++))));
      } else {
        text.append(wire("s" + i, "cycle == 0 ? block : " + value));
      }
      value = "s" + i;
    }
    text.append(clocked ? fill(REGISTERS, value, datapath.cycles() - 1) : "");
    return text
        + "  assign out = "
        + Wires.toBlock(design, clocked ? "state" : value)
        + ";\nendmodule\n\n";
  }

  String withSchedule() {
    StringBuilder text =
        new StringBuilder(heading(name(datapath), ports(ScheduleModule.inputs(design), "wire")));
    text.append("  wire " + ScheduleModule.addedRange(design) + " added;\n");
    text.append(
        "  cipher_schedule schedule (key, "
            + (design.tweakBits() > 0 ? "tweak, " : "")
            + "added);\n");
    text.append(
        datapath.isUnrolled() ? "" : "  wire " + Wires.range(datapath.cycleBits()) + " cycle;\n");
    text.append("  wire " + keysRange() + " round_keys;\n");
    text.append(keyings.isEmpty() ? "  assign round_keys = 0;\n" : "");
    for (int i = 0; i < keyings.size(); i++) {
      text.append(supply(keyings.get(i).terms(), i));
    }
    String arguments =
        corePorts().stream()
            .map(port -> port.substring(port.lastIndexOf(' ') + 1))
            .collect(joining(", "));
    return text + "  " + name(datapath) + "_core core (" + arguments + ");\nendmodule\n\n";
  }

  private List<String> corePorts() {
    List<String> ports = ports(List.of("input wire " + keysRange() + " round_keys"), "reg");
    if (!datapath.isUnrolled()) {
      ports.add("output reg " + Wires.range(datapath.cycleBits()) + " cycle");
    }
    return ports;
  }

  private List<String> ports(List<String> keys, String kindOfDone) {
    List<String> ports = new ArrayList<>();
    if (!datapath.isUnrolled()) {
      ports.addAll(List.of("input wire clock", "input wire reset", "input wire start"));
    }
    if (datapath.decrypts()) {
      ports.add("input wire decrypt");
    }
    ports.addAll(keys);
    ports.addAll(List.of("input wire " + state + " in", "output wire " + state + " out"));
    if (!datapath.isUnrolled()) {
      ports.add("output " + kindOfDone + " done");
    }
    return ports;
  }

  private static String heading(String name, List<String> ports) {
    return "module " + name + " (\n  " + String.join(",\n  ", ports) + "\n);\n";
  }

  private String wire(String name, String value) {
    return "  wire " + state + " " + name + " = " + value + ";\n";
  }

  private String keyed(Keying keying, String key) {
    int bits = design.blockBits();
    String live =
        keying.live().bitCount() == bits
            ? key
            : "(" + key + " & " + Wires.literal(bits, keying.live()) + ")";
    return " ^ "
        + live
        + (keying.ones().signum() == 0 ? "" : " ^ " + Wires.literal(bits, keying.ones()));
  }

  private String choose(Choice choice, String input, String output) {
    List<StateMap> options = choice.options();
    StringBuilder text = new StringBuilder();
    String chosen = "";
    for (int i = 0; i < options.size(); i++) {
      String result = input;
      if (!options.get(i).equals(datapath.unmoved())) {
        result = options.size() == 1 ? output : output + "_" + i;
        text.append("  wire " + state + " " + result + ";\n");
        text.append(
            fill("  %s to_%s (%s, %s);\n", maps.name(options.get(i)), result, input, result));
      }
      chosen =
          i == 0 ? result : condition(choice, options.get(i)) + " ? " + result + " : " + chosen;
    }
    return text + (options.size() == 1 ? "" : wire(output, chosen));
  }

  private String condition(Choice choice, StateMap option) {
    String encrypting = condition(choice, option, false);
    String decrypting = datapath.decrypts() ? condition(choice, option, true) : encrypting;
    if (encrypting.equals(decrypting)) {
      return encrypting;
    }
    return encrypting.equals("1'b0") && decrypting.equals("1'b1")
        ? "decrypt"
        : "(decrypt ? " + decrypting + " : " + encrypting + ")";
  }

  /** Names the cycles that take an option, or those that do not if they are fewer. */
  private static String condition(Choice choice, StateMap option, boolean decrypting) {
    List<String> taking = new ArrayList<>();
    List<String> others = new ArrayList<>();
    choice
        .maps()
        .forEach(
            (when, map) -> {
              if (when.decrypting() == decrypting) {
                (map.equals(option) ? taking : others).add("cycle == " + when.cycle());
              }
            });
    if (taking.isEmpty() || others.isEmpty()) {
      return taking.isEmpty() ? "1'b0" : "1'b1";
    }
    return taking.size() <= others.size()
        ? "(" + String.join(" || ", taking) + ")"
        : "!(" + String.join(" || ", others) + ")";
  }

  /** Drives one of the core's round keys. */
  private String supply(Map<When, List<Term>> terms, int index) {
    String assignment = "  assign " + roundKey(index) + " = ";
    if (datapath.isUnrolled()) {
      List<String> sums = terms.values().stream().map(this::sum).toList();
      return assignment
          + (datapath.decrypts() ? "decrypt ? " + sums.get(1) + " : " : "")
          + sums.get(0)
          + ";\n";
    }
    String key = "key_" + index;
    StringBuilder text = new StringBuilder("  reg " + state + " " + key + ";\n");
    text.append(
        "  always @* case (" + (datapath.decrypts() ? "{decrypt, cycle}" : "cycle") + ")\n");
    terms.forEach(
        (when, sum) -> {
          String cycle = datapath.cycleBits() + "'d" + when.cycle();
          String label =
              datapath.decrypts()
                  ? "{1'b" + (when.decrypting() ? 1 : 0) + ", " + cycle + "}"
                  : cycle;
          text.append(sum.isEmpty() ? "" : "    " + label + ": " + key + " = " + sum(sum) + ";\n");
        });
    return text + "    default: " + key + " = 0;\n  endcase\n" + assignment + key + ";\n";
  }

  private String sum(List<Term> terms) {
    int bits = design.blockBits();
    return terms.isEmpty()
        ? bits + "'h0"
        : terms.stream()
            .map(
                term ->
                    Wires.select(
                        "added",
                        bits,
                        bit -> term.addition() * bits + term.move().sources().get(bit)))
            .collect(joining(" ^ "));
  }

  private String roundKey(int index) {
    return Wires.slice("round_keys", index * design.blockBits(), design.blockBits());
  }

  private String keysRange() {
    return Wires.range(Math.max(1, keyings.size()) * design.blockBits());
  }
}
