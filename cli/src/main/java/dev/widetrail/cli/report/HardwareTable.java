package dev.widetrail.cli.report;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import dev.widetrail.benchmarks.Candidate;
import dev.widetrail.cli.hardware.Figure;
import dev.widetrail.cli.hardware.HardwareView;
import dev.widetrail.cli.io.Latex;
import dev.widetrail.cli.io.Markup;
import dev.widetrail.cli.io.Page;
import dev.widetrail.cli.io.TextTable;
import dev.widetrail.framework.export.CellLibrary;
import dev.widetrail.framework.export.Core;
import dev.widetrail.framework.export.Hardware;
import dev.widetrail.framework.export.Hardware.Synthesis;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The hardware of a comparison's layers in each form of output, which is empty if there is none.
 */
final class HardwareTable {
  private static final String ALIGNMENT = "lrrrrrrrr";

  private final Results results;
  private final Map<Candidate, Hardware> measured;

  HardwareTable(Results results) {
    this.results = results;
    this.measured = results.hardware();
  }

  String text() {
    if (measured.isEmpty()) {
      return "";
    }
    int longest =
        measured.keySet().stream().mapToInt(c -> Findings.name(c).length()).max().orElseThrow();
    return "\n" + ComparisonText.fitted(longest, this::text);
  }

  private String text(int nameWidth) {
    TextTable table = new TextTable(ALIGNMENT);
    headings().forEach(line -> table.row(line.toArray()));
    measured.forEach(
        (candidate, hardware) ->
            table.row(
                row(
                        StringUtils.abbreviateMiddle(Findings.name(candidate), "~", nameWidth),
                        candidate,
                        hardware)
                    .toArray()));
    return table.toString();
  }

  Stream<String> latex() {
    if (measured.isEmpty()) {
      return Stream.empty();
    }
    StringBuilder body = new StringBuilder();
    measured.forEach(
        (candidate, hardware) ->
            body.append(Latex.box(candidate.name(), ComparisonLatex.NAME_POINTS))
                .append(Latex.row(row("", candidate, hardware).stream())));
    String head = headings().stream().map(line -> Latex.row(line.stream())).collect(joining());
    return Stream.of(Latex.table(ALIGNMENT, head, body.toString()));
  }

  Stream<Markup> html() {
    if (measured.isEmpty()) {
      return Stream.empty();
    }
    List<String> headings = new ArrayList<>(List.of("layer", "rounds", "cycles"));
    for (String core : List.of("", " with decryption")) {
      Figure.best(sample()).forEach(figure -> headings.add(figure.label(sample()) + core));
    }
    List<List<String>> rows = new ArrayList<>();
    measured.forEach(
        (candidate, hardware) ->
            rows.add(
                row(
                    results.number(candidate) + ". " + Findings.name(candidate),
                    candidate,
                    hardware)));
    return Stream.of(
        Page.table(
            headings,
            Lists.transform(headings, heading -> heading.equals("layer") ? "name" : "number"),
            rows));
  }

  /** The same columns in every run. */
  Map<String, Object> csv(Candidate candidate) {
    Optional<Hardware> own = Optional.ofNullable(measured.get(candidate));
    Optional<CellLibrary> library = own.flatMap(Hardware::synthesis).map(Synthesis::library);
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("architecture", own.map(HardwareView::architecture).orElse(""));
    row.put("cycles", own.map(hardware -> String.valueOf(hardware.cycles())).orElse(""));
    for (Figure figure : Figure.values()) {
      row.put(figure.key(), cell(own.flatMap(each -> figure.value(each, each.encryption()))));
      row.put(
          figure.key() + "WithDecryption",
          cell(own.flatMap(each -> figure.value(each, each.withDecryption()))));
    }
    row.put("library", library.map(CellLibrary::name).map(ComparisonCsv::text).orElse(""));
    row.put("delayUnit", library.map(CellLibrary::delayUnit).orElse(""));
    return row;
  }

  List<String> key() {
    if (measured.isEmpty()) {
      return List.of();
    }
    return ImmutableList.<String>builder()
        .add(
            "Hardware is at the rounds needed, for encryption alone (enc.) and with decryption (both).")
        .addAll(HardwareView.key(sample()))
        .build();
  }

  private static String cell(Optional<BigDecimal> value) {
    return value.map(BigDecimal::toPlainString).orElse("");
  }

  /** One that speaks for all: they differ only in whether they are serial. */
  private Hardware sample() {
    return Collections.max(measured.values(), comparingInt(hardware -> hardware.options().size()));
  }

  private List<List<String>> headings() {
    List<String> cores = new ArrayList<>(List.of("", "", ""));
    List<String> words = new ArrayList<>(cores);
    List<String> units = new ArrayList<>(List.of("layer", "rounds", "cycles"));
    for (String core : List.of("enc.", "both")) {
      for (Figure figure : Figure.best(sample())) {
        cores.add(core);
        words.add(figure.word());
        units.add(
            figure == Figure.GATES
                ? ""
                : "(" + figure.unit(sample()).replace(" delays", "s") + ")");
      }
    }
    return List.of(cores, words, units);
  }

  private static List<String> row(String name, Candidate candidate, Hardware hardware) {
    List<String> cells =
        new ArrayList<>(
            List.of(
                name, Column.rounds(candidate.matchedRounds()), String.valueOf(hardware.cycles())));
    for (Core core : List.of(hardware.encryption(), hardware.withDecryption())) {
      Figure.best(hardware).forEach(figure -> cells.add(figure.text(hardware, core)));
    }
    return cells;
  }
}
