package dev.widetrail.analysis.related;

import dev.widetrail.analysis.Trail;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.framework.Design;
import dev.widetrail.internal.Deadline;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Raises the bound for each number of layers, one active S-box at a time, until a trail meets it.
 */
final class RelatedSearch {
  /** The search goes a few calls deeper for each cell of each step, and this spares the stack. */
  private static final int MAX_CELLS = 2048;

  /** When so many of the lightest patterns have failed their check, the figure stays open. */
  private static final int MAX_FAILURES = 200;

  /** Up to so many layers, a bound for each start saves more than it costs. */
  private static final int FEW_LAYERS = 4;

  private final Design design;
  private final KeyDifferences differences;
  private final Function<Layer, ColumnChoices> rules;
  private final Predicate<Witness> check;
  private final int whole;

  /** By number of layers: the bound for all starts, and for each. */
  private final int[] proved;

  private final int[][] fromStart;

  /** The numbers of layers for which more time would change nothing. */
  private final BitSet finished = new BitSet();

  private final Map<Integer, Trail> trails = new HashMap<>();
  private int failures;

  /** It keeps only the trails that pass the check. */
  RelatedSearch(
      Design design,
      KeyDifferences differences,
      Function<Layer, ColumnChoices> rules,
      Predicate<Witness> check) {
    this.design = design;
    this.differences = differences;
    this.rules = rules;
    this.check = check;
    whole = design.sboxLayers();
    proved = new int[whole + 1];
    fromStart = new int[FEW_LAYERS + 1][whole + 1];
  }

  int proved(int layers) {
    return proved[layers];
  }

  Optional<Trail> trail(int layers) {
    return Optional.ofNullable(trails.get(layers));
  }

  /** Starts from the bounds of looser rules. */
  void inherit(RelatedSearch looser) {
    System.arraycopy(looser.proved, 0, proved, 0, proved.length);
  }

  /**
   * Takes the fewest layers first, since more build on them. The whole cipher matters most, and can
   * be easier than its parts, so it gets a turn early if half of it is done by then.
   */
  void run(Deadline deadline) {
    climb(Deadline.after(deadline.remaining().dividedBy(5)));
    if (finished.get(whole / 2)) {
      raise(whole, Deadline.after(deadline.remaining().dividedBy(4).multipliedBy(3)));
    }
    climb(deadline);
  }

  private void climb(Deadline deadline) {
    for (int layers = 1; layers <= whole; layers++) {
      // Each bound is the least over all starts, and no part of a trail is without a difference.
      for (int part = 1; part < layers; part++) {
        proved[layers] = Math.max(proved[layers], proved[part] + proved[layers - part]);
      }
      raise(layers, deadline);
    }
  }

  private void raise(int layers, Deadline deadline) {
    if (finished.get(layers)) {
      return;
    }
    Map<KeyedStretch, List<Integer>> starts = new LinkedHashMap<>();
    for (int first = 0; first + layers <= whole; first++) {
      if (deadline.hasPassed()) {
        return;
      }
      KeyedStretch stretch = differences.stretch(first, layers);
      if (stretch.missesSome() || stretch.steps() * design.cells() > MAX_CELLS) {
        finished.set(layers);
        if (stretch.missesSome()) {
          keep(first, StretchSearch.Candidate.empty(layers));
        }
        return;
      }
      starts.computeIfAbsent(stretch, unused -> new ArrayList<>()).add(first);
    }
    while (starts.entrySet().stream()
        .allMatch(each -> hasNone(each.getKey(), each.getValue().get(0), deadline))) {
      proved[layers]++;
    }
    finished.set(layers, trails.containsKey(layers) || !deadline.hasPassed());
    if (layers <= FEW_LAYERS && starts.size() > 1) {
      Deadline soon = Deadline.after(deadline.remaining().dividedBy(10));
      starts.forEach((stretch, firsts) -> raiseFrom(stretch, firsts, soon));
    }
  }

  /** Whether it proves that no trail of the stretch meets the bound for its length. */
  private boolean hasNone(KeyedStretch stretch, int first, Deadline deadline) {
    failures = 0;
    Predicate<StretchSearch.Candidate> suffices =
        found -> keep(first, found) || ++failures == MAX_FAILURES || deadline.hasPassed();
    return exhausts(stretch, first, proved[stretch.layers()], suffices, deadline) && failures == 0;
  }

  private void raiseFrom(KeyedStretch stretch, List<Integer> firsts, Deadline deadline) {
    int bound = proved[stretch.layers()];
    while (exhausts(stretch, firsts.get(0), bound, unused -> true, deadline)) {
      bound++;
    }
    for (int first : firsts) {
      fromStart[stretch.layers()][first] = bound;
    }
  }

  private boolean exhausts(
      KeyedStretch stretch,
      int first,
      int most,
      Predicate<StretchSearch.Candidate> suffices,
      Deadline deadline) {
    return !deadline.hasPassed()
        && new StretchSearch(
                stretch,
                design.cells(),
                rules,
                (from, to) -> bound(first + from, to - from),
                suffices,
                deadline)
            .exhausts(most);
  }

  private int bound(int first, int layers) {
    return Math.max(proved[layers], layers <= FEW_LAYERS ? fromStart[layers][first] : 0);
  }

  private boolean keep(int first, StretchSearch.Candidate found) {
    int layers = found.patterns().size();
    boolean holds =
        differences
            .differenceFor(first, layers, found.added(), found.allowed())
            .filter(difference -> check.test(new Witness(first, found.patterns(), difference)))
            .isPresent();
    if (holds) {
      trails.put(layers, Trail.of(design, found.patterns()));
    }
    return holds;
  }
}
