package dev.widetrail.cli.security;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.widetrail.analysis.related.RelatedTrails;
import dev.widetrail.cli.io.Json;
import dev.widetrail.cli.io.TextTable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** What {@code trails --related} adds to the output. */
public final class RelatedView {
  private final RelatedTrails trails;
  private final int layers;

  public RelatedView(RelatedTrails trails) {
    this.trails = trails;
    layers = trails.design().sboxLayers();
  }

  void addTo(ObjectNode json) {
    json.put("relatedInput", trails.related().name().toLowerCase(Locale.ROOT));
    json.set("related", trails.obstacle().isEmpty() ? json() : null);
    json.put("relatedReason", trails.obstacle().orElse(null));
  }

  public ObjectNode json() {
    ObjectNode json = Json.object();
    ArrayNode byBranch = json.putArray("byBranch");
    ArrayNode byMatrix = json.putArray("byMatrix");
    ArrayNode attained = json.putArray("attained");
    ArrayNode patterns = json.putArray("trails");
    for (int r = 1; r <= layers; r++) {
      byBranch.add(trails.byBranch(r));
      byMatrix.add(trails.isByMatrix() ? Integer.valueOf(trails.proved(r)) : null);
      attained.add(TrailsView.orNull(trails.attained(r)));
      patterns.add(trails.trail(r).map(TrailsView::json).orElse(null));
    }
    return json;
  }

  String text(List<Integer> drawn) {
    String input =
        switch (trails.related()) {
          case KEY -> "keys";
          case TWEAK -> "tweaks";
          case BOTH -> "keys and tweaks";
        };
    if (trails.obstacle().isPresent()) {
      return "There is no bound for %s under related %s, since %s."
          .formatted(trails.design().name(), input, trails.obstacle().get());
    }
    TextTable table =
        new TextTable("rrrr").row("rounds", "by branch", "by matrix", "lightest found");
    for (int r = 1; r <= layers; r++) {
      table.row(
          r,
          trails.byBranch(r),
          trails.isByMatrix() ? trails.proved(r) : "-",
          trails.trail(r).map(trail -> "" + trail.activeSboxes()).orElse("-"));
    }
    StringBuilder text =
        new StringBuilder(
            "Least active S-boxes of a differential trail under related " + input + "\n");
    text.append(table);
    if (!trails.isByMatrix()) {
      text.append(
          "There is no bound by matrix, since a layer above order 8 is not known to be MDS.\n");
    }
    if (IntStream.rangeClosed(1, layers)
        .anyMatch(r -> trails.attained(r).orElse(-1) != trails.proved(r))) {
      text.append(
          "Every bound is proved. Where no trail found meets it, more --seconds may raise it.\n");
    }
    if (trails.attained(layers).orElse(-1) == 0) {
      text.append(
          "Under some related %s, a difference passes the whole cipher with no active S-box.\n"
              .formatted(input));
    }
    for (int r : drawn) {
      trails
          .trail(r)
          .ifPresent(
              trail ->
                  text.append(
                      "\nTrail under related %s, %s round%s, %s active (#); above each grid: round (active)\n%s"
                          .formatted(
                              input,
                              trail.rounds(),
                              trail.rounds() == 1 ? "" : "s",
                              trail.activeSboxes(),
                              TrailsView.grids(trail))));
    }
    return text.toString();
  }
}
