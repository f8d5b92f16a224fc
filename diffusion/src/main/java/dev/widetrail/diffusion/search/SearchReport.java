package dev.widetrail.diffusion.search;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedSet;
import dev.widetrail.diffusion.search.internal.Merger;
import dev.widetrail.diffusion.search.internal.ResultFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a search, a shard or a merge of shards found.
 *
 * @param results best first
 * @param examined the sets of parameters whose matrix was built and tested
 * @param exact false if the time limit cut a score short, even that of a layer since dropped
 */
public record SearchReport(
    Query query, ImmutableList<Result> results, long examined, boolean exact, Coverage coverage) {

  /**
   * How much of a search was done.
   *
   * @param shards how many the search was split into
   * @param included the shards that the report draws on
   * @param cutShort those of them that stopped early
   * @param merged whether the report stands for the whole search, so that other shards are missing
   * @param units the units of work in the whole search, or {@link Long#MAX_VALUE} if past counting
   */
  public record Coverage(
      int shards,
      ImmutableSortedSet<Integer> included,
      ImmutableSortedSet<Integer> cutShort,
      boolean merged,
      long unitsDone,
      long units) {
    public Coverage {
      checkArgument(!included.isEmpty(), "a report includes at least one shard");
      checkArgument(included.containsAll(cutShort), "a shard is cut short but not included");
      included.forEach(index -> new Shard(index, shards));
    }

    /** The shards that a merge lacks. */
    public ImmutableList<Integer> missing() {
      return IntStream.rangeClosed(1, merged ? shards : 0)
          .filter(index -> !included.contains(index))
          .boxed()
          .collect(toImmutableList());
    }
  }

  /**
   * Whether every unit of work of the search, or of a lone shard, was done. Such a report is the
   * same on every run. It does not prove that nothing cheaper exists: units screen their matrices.
   */
  public boolean exhausted() {
    return exact && coverage.cutShort().isEmpty() && coverage.missing().isEmpty();
  }

  /**
   * Joins shards, each with a name for messages. If all are there and exhausted, the result equals
   * that of the whole search; otherwise its coverage says which are not. XORs are counted anew,
   * since the optimiser may have changed; a result whose count has changed loses its gates per
   * block.
   *
   * @throws IllegalArgumentException if a shard is repeated or from another search, or if a result
   *     does not have the class that it claims
   */
  public static SearchReport merge(List<Map.Entry<String, SearchReport>> shards) {
    return Merger.merge(shards, Optional.empty());
  }

  /**
   * Joins shards as {@link #merge(List)} does, and has the search's own scorer renew the gates per
   * block.
   */
  public static SearchReport merge(List<Map.Entry<String, SearchReport>> shards, Scorer scorer) {
    return Merger.merge(shards, Optional.of(scorer));
  }

  /** Reads what {@link #toJson} or {@code search --json} wrote; messages name the source. */
  public static SearchReport fromJson(String text, String source) {
    return ResultFile.read(text, source);
  }

  /** The result file, which {@code search --merge} reads. */
  public String toJson() {
    return ResultFile.write(this).toPrettyString();
  }
}
