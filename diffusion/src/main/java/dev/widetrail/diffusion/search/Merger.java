package dev.widetrail.diffusion.search;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableSortedSet;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.circuit.XorCircuit;
import dev.widetrail.diffusion.search.SearchReport.Coverage;
import dev.widetrail.diffusion.search.internal.ResultFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Joins the reports of shards. */
final class Merger {
  private Merger() {}

  static SearchReport merge(List<Map.Entry<String, SearchReport>> shards) {
    checkArgument(!shards.isEmpty(), "there is nothing to merge: give at least one shard");
    SearchReport first = shards.get(0).getValue();
    Set<Integer> included = includedOnce(shards);
    Set<Integer> cutShort = new HashSet<>();
    Ranking ranking = new Ranking(first.query());
    long examined = 0;
    long unitsDone = 0;
    boolean exact = true;
    for (Map.Entry<String, SearchReport> shard : shards) {
      SearchReport report = shard.getValue();
      report.results().forEach(ranking::offer);
      cutShort.addAll(report.coverage().cutShort());
      examined += report.examined();
      unitsDone += report.coverage().unitsDone();
      exact &= report.exact();
    }
    for (Map.Entry<String, SearchReport> shard : shards) {
      shard.getValue().results().stream()
          .filter(ranking.results()::contains)
          .forEach(result -> verify(first.query(), result, shard.getKey()));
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
            && query.matrixClass().contains(layer.matrix()),
        "in %s, '%s' gives no %s; run that shard again",
        source,
        result.construction(),
        query.subject());
    int xors = XorCircuit.of(layer, query.cellBits()).xors();
    checkArgument(
        xors == result.xors(),
        "%s has %s XORs for '%s', where this version counts %s; run that shard again",
        source,
        result.xors(),
        result.construction(),
        xors);
  }
}
