package dev.widetrail.analysis.internal.count;

import static java.util.Comparator.comparingInt;

import dev.widetrail.analysis.internal.model.Chain;
import dev.widetrail.analysis.internal.model.Figure;
import dev.widetrail.analysis.internal.model.PatternLink;
import dev.widetrail.analysis.internal.model.Patterns;
import dev.widetrail.analysis.internal.paths.VaryingPaths;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The least active S-boxes over a cipher's runs of each length, by patterns. */
final class LinkRuns {
  /** Longer runs, but for the longest two, are bounded by their parts. */
  private static final int LONGEST_SEARCHED = 64;

  private final List<PatternLink> links;
  private final int cells;
  private final VaryingPaths paths;
  private final int[] proved;

  LinkRuns(List<PatternLink> links, int cells, VaryingPaths paths) {
    this.links = links;
    this.cells = cells;
    this.paths = paths;
    this.proved = new int[links.size() + 2];
  }

  Figure least(int layers) {
    int length = layers - 1;
    if (length == 0) {
      return new Figure(1, Patterns.of(List.of(BitSet.valueOf(new long[] {1}))));
    }
    if (!links.stream().allMatch(VaryingPaths::fits)) {
      return new Figure(
          Chain.runs(links, length).stream().mapToInt(LinkRuns::byPairs).min().orElseThrow(),
          Patterns.allActive(cells, layers));
    }
    if (isSearched(layers)) {
      int start = lightestStart(length);
      return new Figure(bound(start, length), paths.lightest(links.subList(start, start + length)));
    }
    Patterns part =
        Chain.runs(paths.lightest(links).patterns(), layers).stream()
            .map(Patterns::of)
            .min(comparingInt(Patterns::activeSboxes))
            .orElseThrow();
    return new Figure(proved(layers), part);
  }

  private boolean isSearched(int layers) {
    return layers <= LONGEST_SEARCHED || layers >= links.size();
  }

  private int proved(int layers) {
    if (proved[layers] == 0) {
      proved[layers] =
          layers == 1
              ? 1
              : isSearched(layers)
                  ? bound(lightestStart(layers - 1), layers - 1)
                  : IntStream.rangeClosed(1, LONGEST_SEARCHED)
                      .map(part -> proved(part) + proved(layers - part))
                      .max()
                      .orElseThrow();
    }
    return proved[layers];
  }

  private int lightestStart(int length) {
    return IntStream.rangeClosed(0, links.size() - length)
        .boxed()
        .min(comparingInt(start -> bound(start, length)))
        .orElseThrow();
  }

  private int bound(int start, int length) {
    return paths.bound(
        links.subList(start, Math.min(links.size(), start + Math.max(length, LONGEST_SEARCHED))),
        length);
  }

  /** Two layers have the branch number between them, and any layer has one active S-box. */
  private static int byPairs(List<PatternLink> run) {
    int before = 0;
    int bound = 1;
    for (PatternLink link : run) {
      int longer = Math.max(bound + 1, before + link.branch());
      before = bound;
      bound = longer;
    }
    return bound;
  }
}
