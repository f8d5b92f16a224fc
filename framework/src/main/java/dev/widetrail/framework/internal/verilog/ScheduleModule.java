package dev.widetrail.framework.internal.verilog;

import static dev.widetrail.framework.internal.export.Sources.fill;

import com.google.common.collect.Iterables;
import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.datapath.Netlist;
import dev.widetrail.framework.internal.export.Sources;
import dev.widetrail.framework.script.KeyProgram;
import dev.widetrail.framework.script.KeyProgram.Move;
import java.util.ArrayList;
import java.util.List;

/** The module {@code cipher_schedule}: a {@link KeyProgram} as logic with no register. */
final class ScheduleModule {
  private static final String MODULE =
      """
      // All the values that the cipher adds to its state, the first one lowest.
      module cipher_schedule (%1$s, output wire %2$s added);
      %3$s  function %2$s expand(%4$s);
      %5$s    begin
      %6$s    end
        endfunction
        assign added = expand(%7$s);
      endmodule

      """;

  private final Design design;
  private final NetlistFunctions functions = new NetlistFunctions("sbox");
  private final StringBuilder declarations = new StringBuilder();
  private final StringBuilder statements = new StringBuilder();

  private ScheduleModule(Design design) {
    this.design = design;
  }

  static String of(Design design) {
    return new ScheduleModule(design).print();
  }

  /** The width of the port {@code key}, which even a design with no key has. */
  static int keyWidth(Design design) {
    return Math.max(1, Sources.keyBits(design));
  }

  /** The declarations of the key and of any tweak. */
  static List<String> inputs(Design design) {
    String key = "input wire " + Wires.range(keyWidth(design)) + " key";
    return design.tweakBits() == 0
        ? List.of(key)
        : List.of(key, "input wire " + Wires.range(design.tweakBits()) + " tweak");
  }

  static String addedRange(Design design) {
    return Wires.range(Math.max(1, Sources.additions(design)) * design.blockBits());
  }

  private String print() {
    int additions = Sources.additions(design);
    if (design.hasOpaqueSchedule()) {
      for (int i = 0; i < additions; i++) {
        output(i, Wires.toState(design, "k", (additions - 1 - i) * design.blockBits()));
      }
    } else if (additions == 0) {
      assign("expand", "0");
    } else {
      run(design.keyProgram());
    }
    boolean tweaked = design.tweakBits() > 0;
    return fill(
        MODULE,
        String.join(", ", inputs(design)),
        addedRange(design),
        functions.text(),
        "input "
            + Wires.range(keyWidth(design))
            + " k"
            + (tweaked ? ", input " + Wires.range(design.tweakBits()) + " tw" : ""),
        declarations,
        statements,
        tweaked ? "key, tweak" : "key");
  }

  private void run(KeyProgram program) {
    for (int word = 0; word < program.constants().length(); word++) {
      declarations.append("    reg [63:0] w" + word + ";\n");
      assign("w" + word, fill("64'h%x", program.constants().get(word)));
    }
    input("k", design.keyBits(), program.places().key());
    input("tw", design.tweakBits(), program.places().tweak());
    Iterables.concat(program.keyMoves(), program.tweakMoves()).forEach(this::move);
    for (int i = 0; i < program.places().additions().length(); i++) {
      int first = program.places().additions().get(i);
      List<String> words = new ArrayList<>();
      for (int bit = 0; bit < design.blockBits(); bit += Long.SIZE) {
        words.add(
            Wires.slice(
                "w" + (first + words.size()), 0, Math.min(Long.SIZE, design.blockBits() - bit)));
      }
      output(i, Wires.join(words));
    }
  }

  private void input(String bus, int bits, int firstWord) {
    for (int bit = 0; bit < bits; bit += Long.SIZE) {
      int width = Math.min(Long.SIZE, bits - bit);
      assign(
          Wires.slice("w" + (firstWord + bit / Long.SIZE), 0, width), Wires.slice(bus, bit, width));
    }
  }

  private void move(Move move) {
    String to = "w" + move.to();
    String from = "w" + move.from();
    int distance = move.distance();
    if (move.table() == null) {
      String rotated =
          Wires.select(from, Long.SIZE, bit -> Math.floorMod(bit - distance, Long.SIZE));
      assign(to, fill("%s ^ (%s & 64'h%x)", to, rotated, Long.rotateLeft(move.mask(), distance)));
    } else {
      String cell = Wires.slice(to, distance, move.table().bits());
      assign(cell, cell + " ^ " + functions.call(Netlist.of(move.table()), from, distance));
    }
  }

  private void output(int addition, String value) {
    assign(Wires.slice("expand", addition * design.blockBits(), design.blockBits()), value);
  }

  private void assign(String target, String value) {
    statements.append("      " + target + " = " + value + ";\n");
  }
}
