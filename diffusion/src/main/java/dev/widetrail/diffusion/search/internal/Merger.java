package dev.widetrail.diffusion.search.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSortedSet;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.Result;
import dev.widetrail.diffusion.search.Scorer;
import dev.widetrail.diffusion.search.SearchReport;
import dev.widetrail.diffusion.search.SearchReport.Coverage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/** Joins the reports of shards. */
public final class Merger {
  private Merger() {}

  public static SearchReport merge(
      List<Map.Entry<String, SearchReport>> shards, Optional<Scorer> scorer) {
    checkArgument(!shards.isEmpty(), "there is nothing to merge: give at least one shard");
    SearchReport first = shards.get(0).getValue();
    checkArgument(
        scorer.isEmpty() || scorer.map(Scorer::setting).equals(first.query().design()),
        "%s is not from a search in this design",
        shards.get(0).getKey());
    Set<Integer> included = includedOnce(shards);
    Set<Integer> cutShort = new HashSet<>();
    Ranking ranking = new Ranking(first.query());
    long examined = 0;
    long unitsDone = 0;
    boolean exact = true;
    for (Map.Entry<String, SearchReport> shard : shards) {
      SearchReport report = shard.getValue();
      report.results().forEach(result -> verify(first.query(), result, shard.getKey()));
      report.results().forEach(ranking::offer);
      cutShort.addAll(report.coverage().cutShort());
      examined += report.examined();
      unitsDone += report.coverage().unitsDone();
      exact &= report.exact();
    }
    // A count that has changed shows another optimiser, under which any result may now be among the
    // best.
    if (ranking.results().stream()
        .anyMatch(result -> xors(first.query(), result) != result.xors())) {
      ranking = new Ranking(first.query());
      shards.stream()
          .flatMap(shard -> shard.getValue().results().stream())
          .map(result -> recount(first.query(), result, scorer))
          .forEach(ranking::offer);
    }
    int count = first.coverage().shards();
    boolean whole = included.size() == count && cutShort.isEmpty();
    Coverage coverage =
        new Coverage(
            whole ? 1 : count,
            whole ? ImmutableSortedSet.of(1) : ImmutableSortedSet.copyOf(included),
            ImmutableSortedSet.copyOf(cutShort),
            !whole,
            unitsDone,
            first.coverage().units());
    return new SearchReport(first.query(), ranking.results(), examined, exact, coverage);
  }

  /** The shards present. One message names every file that does not belong. */
  private static Set<Integer> includedOnce(List<Map.Entry<String, SearchReport>> shards) {
    String firstName = shards.get(0).getKey();
    SearchReport first = shards.get(0).getValue();
    Map<Integer, String> sources = new HashMap<>();
    List<String> faults = new ArrayList<>();
    for (Map.Entry<String, SearchReport> shard : shards) {
      String name = shard.getKey();
      List<String> differences = ResultFile.differences(shard.getValue(), first);
      if (!differences.isEmpty()) {
        faults.add(
            "%s is from another search than %s: %s"
                .formatted(name, firstName, String.join("; ", differences)));
        continue;
      }
      for (int index : shard.getValue().coverage().included()) {
        String earlier = sources.putIfAbsent(index, name);
        if (earlier != null) {
          faults.add(
              "shard %s/%s is repeated, in %s and in %s; give it once"
                  .formatted(index, first.coverage().shards(), earlier, name));
        }
      }
    }
    checkArgument(faults.isEmpty(), "%s", String.join("\n", faults));
    return sources.keySet();
  }

  private static void verify(Query query, Result result, String source) {
    Layer layer = result.construction().layer();
    checkArgument(
        layer.field().equals(query.field())
            && layer.order() == query.order()
            && (!query.involutory() || layer.isInvolutory())
            && result
                .construction()
                .classify()
                .matrixClass()
                .equals(Optional.of(query.matrixClass())),
        "in %s, '%s' gives no %s; run that shard again",
        source,
        result.construction(),
        query.subject());
  }

  /**
   * Only the design knows what a changed count does to a block's gates, so without it they are
   * dropped.
   */
  private static Result recount(Query query, Result stored, Optional<Scorer> scorer) {
    int xors = xors(query, stored);
    if (xors == stored.xors()) {
      return stored;
    }
    OptionalInt rounds =
        stored.score().map(Scorer.Score::matchedRounds).orElse(OptionalInt.empty());
    return new Result(
        stored.construction(),
        xors,
        stored.score(),
        scorer.isPresent() && rounds.isPresent()
            ? OptionalLong.of(scorer.get().gatesPerBlock(xors, rounds.getAsInt()))
            : OptionalLong.empty());
  }

  private static int xors(Query query, Result result) {
    return XorCircuit.of(result.construction().layer(), query.cellBits()).xors();
  }
}
