package dev.widetrail.cli.analyse;

import static java.util.stream.Collectors.joining;

import dev.widetrail.analysis.ActiveSboxes;
import dev.widetrail.analysis.Propagation;
import dev.widetrail.analysis.checklist.Checklist;
import dev.widetrail.cli.io.Latex;
import dev.widetrail.cli.io.Prose;
import dev.widetrail.cli.io.TextTable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;

/** The tables of an analysis, for the terminal and for LaTeX. */
final class SecurityTables {
  private static final int REMARK_POINTS = 130;

  /** More rows than this would not fit a page beside the summary. */
  private static final int MOST_ROUNDS = 32;

  private SecurityTables() {}

  static String text(Summary summary) {
    TextTable table =
        new TextTable("lrlrl")
            .row("", "rounds", "", "rounds")
            .row("attack", "reached", "figure", "left");
    int room = Prose.WIDTH - "impossible differential  reached  measured  rounds  ".length();
    for (List<String> row : summary.rows()) {
      List<String> remark = WordUtils.wrap(row.get(4), room, "\n", true).lines().toList();
      table.row(row.get(0), row.get(1), row.get(2), row.get(3), remark.get(0));
      remark.stream().skip(1).forEach(line -> table.row("", "", "", "", line));
    }
    return String.join(
        "\n",
        Prose.paragraphs(List.of(summary.subject())),
        table.toString(),
        Prose.paragraphs(summary.weakest()),
        Prose.paragraphs(summary.details()),
        Prose.paragraphs(List.of(Summary.KEY, Summary.NOT_LOOKED_AT)));
  }

  /** The columns of the table by rounds, under their headings. */
  static Map<String, IntFunction<String>> byRound(Checklist checklist) {
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put("rounds", String::valueOf);
    for (Propagation kind : Propagation.values()) {
      ActiveSboxes active = checklist.activeSboxes(kind);
      columns.put(
          Summary.word(kind) + " S-boxes",
          layers ->
              figure(active.proved(layers), active.attained(layers).orElse(Integer.MAX_VALUE)));
      columns.put(
          Summary.word(kind) + " weight",
          layers ->
              figure(
                  checklist.weightBound(kind, layers),
                  checklist.bestTrails(kind).weightAttained(layers)));
    }
    checklist
        .related()
        .forEach(
            (kind, trails) -> {
              if (trails.obstacle().isEmpty()) {
                columns.put(
                    "related " + Summary.word(kind),
                    layers ->
                        figure(
                            trails.proved(layers),
                            trails.attained(layers).orElse(Integer.MAX_VALUE)));
              }
            });
    columns.put("degree bound", layers -> String.valueOf(checklist.degreeBounds().get(layers - 1)));
    return columns;
  }

  /** A proved bound, rounded down, and marked unless a trail attains it. */
  private static String figure(double proved, double attained) {
    return (attained > proved + 1e-6 ? "≥" : "")
        + BigDecimal.valueOf(proved + 1e-9)
            .setScale(1, RoundingMode.FLOOR)
            .stripTrailingZeros()
            .toPlainString();
  }

  static String latex(Summary summary) {
    String reaches =
        summary.rows().stream()
            .map(
                row ->
                    Latex.row(Stream.concat(row.stream().limit(4), Stream.of("")))
                        .replace(" \\\\\n", Latex.box(row.get(4), REMARK_POINTS) + " \\\\\n"))
            .collect(joining());
    Map<String, IntFunction<String>> columns = byRound(summary.checklist);
    int layers = summary.design.sboxLayers();
    String rounds =
        IntStream.rangeClosed(1, layers)
            .filter(count -> count < MOST_ROUNDS || count == layers)
            .mapToObj(
                count -> Latex.row(columns.values().stream().map(column -> column.apply(count))))
            .collect(joining());
    Stream<String> notes =
        Stream.of(
                List.of(summary.subject()),
                summary.weakest(),
                summary.details(),
                List.of(
                    Summary.KEY, SecurityReport.WEIGHTS, Summary.NOT_LOOKED_AT, summary.command))
            .flatMap(List::stream);
    return Latex.comments(notes)
        + Latex.stacked(Stream.of(Latex.table("lrlrl", head(Summary.HEADINGS), reaches)))
        + "\n\\medskip\\noindent\n"
        + Latex.stacked(
            Stream.of(
                Latex.table(
                    "r".repeat(columns.size()), head(List.copyOf(columns.keySet())), rounds)));
  }

  /** A heading of two words takes two lines. */
  private static String head(List<String> headings) {
    return Latex.row(
            headings.stream()
                .map(heading -> heading.substring(0, Math.max(0, heading.indexOf(' ')))))
        + Latex.row(headings.stream().map(heading -> heading.substring(heading.indexOf(' ') + 1)));
  }
}
