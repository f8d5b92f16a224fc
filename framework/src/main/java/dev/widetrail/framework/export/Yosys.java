package dev.widetrail.framework.export;

import static dev.widetrail.framework.internal.export.Sources.fill;

import com.google.common.base.Splitter;
import dev.widetrail.internal.Tool;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Maps Verilog to a library's cells, for the least area, and reads the figures from the log. */
record Yosys(Tool program) {
  record Source(String top, String verilog) {}

  record Mapped(double gateEquivalents, double delay) {}

  record Outcome(String version, List<Mapped> circuits) {}

  /** The unit of area, found by mapping it, so that we need not read Liberty ourselves. */
  private static final Source NAND =
      new Source(
          "unit", "module unit (input a, input b, output y); assign y = ~(a & b); endmodule\n");

  /** Yosys gives ABC's paths to a shell, so all files have fixed names in a folder of ours. */
  private static final String STEPS =
      """
      design -reset
      read_verilog %1$s.v
      hierarchy -top %1$s
      proc; flatten; opt_expr -fine; opt_clean; techmap; opt -fast -nodffe -nosdff
      dfflibmap -liberty cells.lib
      abc -nocleanup -liberty cells.lib -script %2$s
      opt_clean
      stat -liberty cells.lib
      """;

  /** It keeps XOR gates whole, where Yosys's own script takes many of them apart. */
  private static final String MAPPING = "+strash;&get,-n;&dch;&nf,-R,10000;&put;%stopo;stime";

  private static final Pattern AREA = Pattern.compile("Chip area for module \\S+ +([\\d.]+)");
  private static final Pattern PICOSECONDS = Pattern.compile("ABC:.*Delay *= *([\\d.]+) ps");
  private static final Pattern VERSION = Pattern.compile("Yosys \\d[\\w.+]*");
  private static final String NEXT_SOURCE = "widetrail-next-source";

  static Optional<Yosys> find() {
    return Tool.find("yosys").map(Yosys::new);
  }

  static Yosys installed() {
    return find()
        .orElseThrow(
            () ->
                new Tool.Failure(
                    "synthesis needs yosys on the PATH; Debian and conda-forge have a package of that name"));
  }

  Outcome map(List<Source> sources, CellLibrary library, Duration limit) {
    String log = run(Stream.concat(Stream.of(NAND), sources.stream()).toList(), library, limit);
    List<String> parts = Splitter.on("\n" + NEXT_SOURCE).splitToList(log);
    if (parts.size() != sources.size() + 2) {
      throw new Tool.Failure(program.file() + " ended without its figures");
    }
    double unit = figure(AREA, parts.get(1), "area");
    figure(PICOSECONDS, parts.get(1), "delay");
    List<Mapped> circuits =
        parts.stream()
            .skip(2)
            .map(
                part ->
                    new Mapped(
                        rounded(figure(AREA, part, "area") / unit, 2),
                        rounded(figure(PICOSECONDS, part, "delay") / 1000, 3)))
            .toList();
    Matcher version = VERSION.matcher(log);
    return new Outcome(version.find() ? version.group() : "Yosys", circuits);
  }

  private String run(List<Source> sources, CellLibrary library, Duration limit) {
    // A real cell is slowed by its load, and a select signal drives the whole state.
    String mapping = fill(MAPPING, library.isGeneric() ? "" : "topo;buffer,-p;");
    return Tool.inScratch(
        folder -> {
          library.writeTo(folder.resolve("cells.lib"));
          StringBuilder script = new StringBuilder();
          for (Source source : sources) {
            Files.writeString(folder.resolve(source.top() + ".v"), source.verilog());
            script.append("log " + NEXT_SOURCE + "\n").append(fill(STEPS, source.top(), mapping));
          }
          Files.writeString(folder.resolve("map.ys"), script);
          return program.run(folder, limit, List.of("-Q", "-s", "map.ys"));
        });
  }

  private double figure(Pattern pattern, String log, String what) {
    Matcher matcher = pattern.matcher(log);
    double value = matcher.find() ? Double.parseDouble(matcher.group(1)) : 0;
    if (value <= 0) {
      throw new Tool.Failure(
          program.file()
              + " found no "
              + what
              + ": the cells state none, or the circuit has no gate");
    }
    return value;
  }

  private static double rounded(double value, int places) {
    return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP).doubleValue();
  }
}
