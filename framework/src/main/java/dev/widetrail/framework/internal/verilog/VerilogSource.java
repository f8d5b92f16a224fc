package dev.widetrail.framework.internal.verilog;

import static com.google.common.base.Preconditions.checkArgument;
import static dev.widetrail.framework.internal.export.Sources.fill;
import static java.util.stream.Collectors.joining;

import dev.widetrail.framework.Design;
import dev.widetrail.framework.internal.datapath.Datapath;
import dev.widetrail.framework.internal.datapath.Netlists;
import dev.widetrail.framework.internal.export.Sample;
import dev.widetrail.framework.internal.export.Sources;
import java.math.BigInteger;
import java.util.List;

/** The files {@code cipher.v} and {@code test.v}. */
public final class VerilogSource {
  private static final String GUIDE =
      """
      //
      // cipher_unrolled has no clock. cipher_rounds takes %d cycles: after a reset, it reads in at the
      // rising edge at which start is high, and out is valid in the one cycle in which done is high.
      // Hold key, tweak and decrypt until then. The modules cipher_encrypt_... cannot decrypt, and each
      // ..._core leaves out the key schedule.
      //
      // A port holds its value as it is written in hex, with the first byte highest. Inside, bit j of
      // cell i is bit %d * i + j of the state, and cells are numbered down the columns.

      """;

  private static final String BENCH =
      """
      module test;
        reg clock = 0, reset = 1, start = 0, decrypt = 0;
        reg %1$s key;
        reg %2$s tweak;
        reg %3$s in;
        wire %3$s unrolled, rounds, encrypt_unrolled, encrypt_rounds;
        wire done, encrypt_done;
        integer failures = 0;

        cipher_unrolled a (decrypt, %4$s, in, unrolled);
        cipher_rounds b (clock, reset, start, decrypt, %4$s, in, rounds, done);
        cipher_encrypt_unrolled c (%4$s, in, encrypt_unrolled);
        cipher_encrypt_rounds d (clock, reset, start, %4$s, in, encrypt_rounds, encrypt_done);

        task tick;
          begin
            #1 clock = 1;
            #1 clock = 0;
          end
        endtask

        task require(input holds, input [8 * 24 - 1:0] what);
          if (holds !== 1'b1) begin
            $display("FAIL: %%0s, with decrypt = %%b and in = %%h", what, decrypt, in);
            failures = failures + 1;
          end
        endtask

        task run(input backwards, input %3$s given, input %3$s wanted);
          begin
            decrypt = backwards;
            in = given;
            start = 1;
            repeat (%5$d) begin
              require(!done && !encrypt_done, "done too early");
              tick;
              start = 0;
            end
            require(unrolled === wanted, "cipher_unrolled");
            require(done && rounds === wanted, "cipher_rounds");
            require(decrypt || encrypt_unrolled === wanted, "cipher_encrypt_unrolled");
            require(decrypt || encrypt_done && encrypt_rounds === wanted, "cipher_encrypt_rounds");
            repeat (2) tick;
          end
        endtask

        task check(input %3$s plaintext, input %3$s ciphertext);
          begin
            run(0, plaintext, ciphertext);
            run(1, ciphertext, plaintext);
          end
        endtask

        // The vectors are from widetrail's reference engine.
        initial begin
          tick;
          reset = 0;
      %6$s    if (failures != 0) $fatal(1, "%%0d checks failed", failures);
          else $display("PASS");
        end
      endmodule
      """;

  private final Design design;
  private final Netlists netlists;
  private final List<Datapath> datapaths;

  /**
   * With {@code serial}, the round-based modules take a cycle for each step of a recursive layer.
   */
  public VerilogSource(Design design, Netlists netlists, boolean serial) {
    this.design = design;
    this.netlists = netlists;
    this.datapaths =
        List.of(
            Datapath.roundBased(design, false, serial),
            Datapath.roundBased(design, true, serial),
            Datapath.unrolled(design, false),
            Datapath.unrolled(design, true));
    checkArgument(
        !serial || datapaths.get(0).isSerial(),
        "%s has no serial form: it never mixes with a recursive layer, a power of one step",
        design.name());
  }

  /** A datapath with no key schedule, as the module {@link #coreName} and those that it needs. */
  public static String core(Datapath datapath, Netlists netlists) {
    MapModules maps = new MapModules(datapath.design(), netlists);
    return new DatapathModules(datapath, maps).core() + maps.text();
  }

  public static String coreName(Datapath datapath) {
    return DatapathModules.name(datapath) + "_core";
  }

  public String cipher() {
    MapModules maps = new MapModules(design, netlists);
    StringBuilder text = new StringBuilder();
    for (Datapath datapath : datapaths) {
      DatapathModules modules = new DatapathModules(datapath, maps);
      text.append(modules.core()).append(modules.withSchedule());
    }
    return Sources.heading(design)
        + fill(GUIDE, cycles(), design.cellBits())
        + text
        + maps.text()
        + ScheduleModule.of(design).stripTrailing()
        + "\n";
  }

  public String test(List<Sample> samples) {
    return Sources.heading(design)
        + fill(
            BENCH,
            Wires.range(ScheduleModule.keyWidth(design)),
            Wires.range(Math.max(1, design.tweakBits())),
            Wires.range(design.blockBits()),
            design.tweakBits() > 0 ? "key, tweak" : "key",
            cycles(),
            samples.stream().map(this::check).collect(joining()));
  }

  private int cycles() {
    return datapaths.get(0).cycles();
  }

  private String check(Sample sample) {
    return fill(
        "    key = %s;\n%s    check(%s, %s);\n",
        literal(sample.key()),
        design.tweakBits() == 0 ? "" : "    tweak = " + literal(sample.tweak()) + ";\n",
        literal(sample.plaintext()),
        literal(sample.ciphertext()));
  }

  private static String literal(String hex) {
    return hex.isEmpty() ? "0" : Wires.literal(4 * hex.length(), new BigInteger(hex, 16));
  }
}
