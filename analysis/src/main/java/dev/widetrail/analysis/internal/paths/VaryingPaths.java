package dev.widetrail.analysis.internal.paths;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.analysis.internal.model.Model;
import dev.widetrail.analysis.internal.model.PatternLink;
import dev.widetrail.analysis.internal.model.Patterns;
import dev.widetrail.analysis.internal.model.Transitions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Shortest paths through rounds that differ, on a small state. It remembers each run that it has
 * seen, for all designs that have it.
 */
public final class VaryingPaths {
  private static final int MAX_CELLS = 16;

  /** A run of links, in the tree of all that were seen. */
  private static final class Run {
    final Map<PatternLink, Run> longer = new HashMap<>();
    int bound;
    @Nullable Patterns lightest;
  }

  private final Run single = new Run();
  private final Map<List<Object>, PatternSpace> spaces = new HashMap<>();

  public static boolean fits(PatternLink link) {
    return link.gather().length() <= MAX_CELLS
        && link.columns().get(0).order() <= Transitions.MAX_TABLE_ORDER;
  }

  /**
   * The bound for the first links of a run. The work on the rest of it is kept for later questions.
   */
  public int bound(List<PatternLink> run, int links) {
    if (find(run.subList(0, links)) == null) {
      walk(run);
    }
    return requireNonNull(find(run.subList(0, links))).bound;
  }

  public Patterns lightest(List<PatternLink> run) {
    Run known = find(run);
    if (known != null && known.lightest != null) {
      return known.lightest;
    }
    List<StateSpace.Round<long[]>> rounds = walk(run);
    List<BitSet> backwards = new ArrayList<>();
    int state = rounds.get(run.size()).lightest();
    for (int i = run.size(); i >= 0; i--) {
      BitSet pattern = new BitSet();
      ImmutableIntArray cells = frame(run, i);
      BitSet.valueOf(new long[] {state}).stream().forEach(place -> pattern.set(cells.get(place)));
      backwards.add(pattern);
      state =
          i == 0 ? 0 : space(run, i - 1).back(rounds.get(i - 1), rounds.get(i), state).previous();
    }
    Patterns lightest = Patterns.of(Lists.reverse(backwards));
    requireNonNull(find(run)).lightest = lightest;
    return lightest;
  }

  private @Nullable Run find(List<PatternLink> links) {
    Run run = single;
    for (int i = 0; i < links.size() && run != null; i++) {
      run = run.longer.get(links.get(i));
    }
    return run;
  }

  private List<StateSpace.Round<long[]>> walk(List<PatternLink> links) {
    List<StateSpace.Round<long[]>> rounds = new ArrayList<>(List.of(space(links, 0).first()));
    Run run = single;
    int bound = rounds.get(0).gain();
    for (int i = 0; i < links.size(); i++) {
      rounds.add(space(links, i).next(rounds.get(i)));
      bound += rounds.get(i + 1).gain();
      run = run.longer.computeIfAbsent(links.get(i), unused -> new Run());
      run.bound = bound;
    }
    return rounds;
  }

  /** A layer's states list its cells in the order that the next mixing takes them. */
  private static ImmutableIntArray frame(List<PatternLink> run, int layer) {
    return run.get(Math.min(layer, run.size() - 1)).gather();
  }

  private PatternSpace space(List<PatternLink> run, int link) {
    ImmutableIntArray onwards = run.get(link).to(frame(run, link + 1));
    List<Transitions> columns = run.get(link).columns();
    return spaces.computeIfAbsent(
        List.of(onwards, columns),
        unused -> new PatternSpace(new Model(onwards, columns.get(0)), columns));
  }
}
