package dev.widetrail.cli.security;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Strings;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.SboxProperties;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.framework.Sbox;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The output of {@code sbox}. */
public final class SboxView {
  private static final int ENTRIES_PER_LINE = 16;

  private final String name;
  private final int[] table;
  private final int bits;
  private final SboxProperties properties;

  public SboxView(String name, int[] table, SboxProperties properties) {
    this.name = name;
    this.table = table;
    this.bits = Integer.numberOfTrailingZeros(table.length);
    this.properties = properties;
  }

  int widestSide() {
    return Math.max(bits, properties.outputBits());
  }

  private boolean isBijective() {
    return properties.outputBits() == bits && Sbox.of(table).isBijective();
  }

  private boolean isInvolutory() {
    return isBijective() && Sbox.of(table).isInvolutory();
  }

  public ObjectNode json(boolean withTables) {
    ObjectNode json =
        Json.object()
            .put("name", name)
            .put("bits", bits)
            .put("outputBits", properties.outputBits());
    IntStream.of(table).forEach(json.putArray("table")::add);
    json.put("bijective", isBijective())
        .put("involutory", isInvolutory())
        .put("differentialUniformity", properties.differentialUniformity())
        .put("nonlinearity", properties.nonlinearity())
        .put("degree", properties.degree())
        .put("bestProbability", properties.bestTransition(Propagation.DIFFERENTIAL))
        .put("bestSquaredCorrelation", properties.bestTransition(Propagation.LINEAR));
    properties.fixedPoints().forEach(json.putArray("fixedPoints")::add);
    if (withTables) {
      fill(json.putArray("differenceTable"), properties.differenceTable());
      fill(json.putArray("linearTable"), properties.linearTable());
    }
    return json;
  }

  private static void fill(ArrayNode json, int[][] rows) {
    for (int[] row : rows) {
      IntStream.of(row).forEach(json.addArray()::add);
    }
  }

  String text(boolean withTables) {
    TextTable facts =
        new TextTable("ll")
            .row(
                "S-box",
                name
                    + ", "
                    + bits
                    + " bits"
                    + (properties.outputBits() == bits ? "" : " to " + properties.outputBits()));
    String label = "Table (hex)";
    for (List<Integer> line : Lists.partition(Ints.asList(table), ENTRIES_PER_LINE)) {
      facts.row(label, hex(line));
      label = "";
    }
    facts
        .row("Bijective", isBijective() ? "yes" : "no")
        .row("Involutory", isInvolutory() ? "yes" : "no")
        .row("Fixed points", fixedPoints())
        .row(
            "Differential uniformity",
            properties.differentialUniformity() + best("probability", Propagation.DIFFERENTIAL))
        .row(
            "Nonlinearity",
            properties.nonlinearity() + best("squared correlation", Propagation.LINEAR))
        .row("Degree", properties.degree());
    if (!withTables) {
      return facts + "\n--tables adds the difference and linear tables.";
    }
    return facts
        + "\nDifference table: row a, column b counts the x with S(x) ^ S(x ^ a) = b\n"
        + grid(properties.differenceTable())
        + "\nLinear table: row a, column b counts the x with a.x = b.S(x), less half of all x\n"
        + grid(properties.linearTable());
  }

  private String fixedPoints() {
    List<Integer> points = properties.fixedPoints();
    if (points.isEmpty()) {
      return "none";
    }
    return points.size() > ENTRIES_PER_LINE
        ? String.valueOf(points.size())
        : points.size() + " (" + hex(points) + ")";
  }

  private String best(String figure, Propagation propagation) {
    double best = properties.bestTransition(propagation);
    return " (best " + figure + " " + TrailsView.probability(best) + ")";
  }

  private TextTable grid(int[][] rows) {
    TextTable grid = new TextTable("r".repeat(rows[0].length + 1));
    grid.row(
        Stream.concat(Stream.of(""), IntStream.range(0, rows[0].length).mapToObj(this::hex))
            .toArray());
    for (int a = 0; a < rows.length; a++) {
      Stream<String> entries =
          IntStream.of(rows[a]).mapToObj(n -> n == 0 ? "." : String.valueOf(n));
      grid.row(Stream.concat(Stream.of(hex(a)), entries).toArray());
    }
    return grid;
  }

  private String hex(List<Integer> values) {
    return values.stream().map(this::hex).collect(joining(" "));
  }

  private String hex(int value) {
    return Strings.padStart(Integer.toHexString(value), (widestSide() + 3) / 4, '0');
  }
}
