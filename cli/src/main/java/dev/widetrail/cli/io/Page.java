package dev.widetrail.cli.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A report as one HTML file, with no script and nothing to fetch. */
public final class Page {
  private static final int CELL = 9;

  private Page() {}

  public static String of(String title, Markup body) throws IOException {
    return """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        %s
        <style>
        %s</style></head>
        %s</html>
        """
        .formatted(
            Markup.of("title", title),
            Resources.toString(Resources.getResource(Page.class, "report.css"), UTF_8),
            body);
  }

  public static Markup notes(List<String> lines) {
    return Markup.of("div").styled("note").add(paragraphs(lines));
  }

  public static Markup figure(String caption, Markup svg) {
    return Markup.of("figure").add(Markup.of("figcaption", caption), svg);
  }

  public static Stream<Markup> paragraphs(List<String> lines) {
    return lines.stream().map(line -> Markup.of("p", line));
  }

  /** A heading, how to read the figures under it, and those figures. */
  public static Stream<Markup> charts(
      String style, String heading, String key, Stream<Markup> figures) {
    return Stream.of(
        Markup.of("h2", heading),
        Markup.of("p", key).styled("note"),
        Markup.of("div").styled(style).add(figures));
  }

  /**
   * On a phone each row becomes a card, in which a cell shows its own heading. A column's style is
   * name, word, prose or number.
   */
  public static Markup table(List<String> headings, List<String> styles, List<List<String>> rows) {
    Markup head =
        Markup.of("tr")
            .add(
                IntStream.range(0, headings.size())
                    .mapToObj(i -> Markup.of("th", headings.get(i)).styled(styles.get(i))));
    Stream<Markup> body =
        rows.stream()
            .map(
                row ->
                    Markup.of("tr")
                        .add(
                            IntStream.range(0, row.size())
                                .mapToObj(
                                    i ->
                                        Markup.of("td", row.get(i))
                                            .styled(styles.get(i))
                                            .set("data-heading", headings.get(i)))));
    return Markup.of("table").add(Markup.of("thead").add(head), Markup.of("tbody").add(body));
  }

  /** A state as a grid with a caption. A cell's style is idle, active, unsettled or clash. */
  public static Markup grid(
      int rows, int columns, IntFunction<String> styleOfCell, String caption, String description) {
    Map<String, StringBuilder> paths = new TreeMap<>(Map.of("active", new StringBuilder()));
    for (int cell = 0; cell < rows * columns; cell++) {
      paths
          .computeIfAbsent(styleOfCell.apply(cell), style -> new StringBuilder())
          .append(
              "M%d %dh%dv%3$dh-%3$dz"
                  .formatted(cell / rows * CELL + 1, cell % rows * CELL + 1, CELL));
    }
    int width = columns * CELL + 2;
    Markup svg =
        Markup.of("svg")
            .set("viewBox", "0 0 " + width + " " + (rows * CELL + 2))
            .set("width", width)
            .set("role", "img")
            .set("aria-label", description);
    paths.forEach(
        (style, path) -> svg.add(Markup.of("path").styled(style).set("d", path.toString())));
    return Markup.of("figure").add(svg, Markup.of("figcaption", caption));
  }
}
