package dev.widetrail.diffusion.search.internal;

import com.google.common.hash.Hashing;
import com.google.common.math.LongMath;
import dev.widetrail.diffusion.construct.Family;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.Arguments;
import dev.widetrail.diffusion.construct.internal.family.Definition;
import dev.widetrail.diffusion.construct.internal.family.Listing;
import dev.widetrail.diffusion.search.Query;
import dev.widetrail.diffusion.search.Shard;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands out the units of one shard. The spaces take turns, so that a huge one starves no other. */
final class Schedule {

  private record Strand(Family family, Listing space, boolean descent, long batch) {
    long units() {
      return LongMath.divide(space.size(), batch, RoundingMode.CEILING);
    }
  }

  private final List<Strand> strands = new ArrayList<>();
  private final long seed;
  private final Shard shard;
  private final long rounds;
  private long round;
  private int turn;

  Schedule(Query query, Costs costs, Shard shard) {
    this.seed = query.seed();
    this.shard = shard;
    int n = query.order();
    // A unit sends few matrices to the optimiser, so even a small space is cut into many.
    long leastUnits = n <= 3 ? 8 : 64;
    long largestBatch = n <= 3 ? 4096 : n <= 8 ? 1024 : n <= 12 ? 16 : 1;
    for (Family family : families(query)) {
      for (Listing space : listings(family, query, costs)) {
        // Most listed bases repeat a subspace, and the rest need no scaling, so more fit in a unit.
        long largest = space.freedom() == Listing.Freedom.ORDERS ? 16 * largestBatch : largestBatch;
        long batch = Math.max(1, Math.min(largest, space.size() / leastUnits));
        strands.add(new Strand(family, space, false, batch));
        if (space.size() > Listing.LARGE && space.freedom() != Listing.Freedom.ORDERS) {
          strands.add(new Strand(family, space, true, batch));
        }
      }
    }
    rounds = strands.stream().mapToLong(Strand::units).max().orElse(0);
  }

  /** Cauchy and Hadamard matrices reach nothing that these do not. */
  private static List<Family> families(Query query) {
    return query
        .family()
        .map(List::of)
        .orElse(
            query.involutory()
                ? List.of(Family.INVOLUTORY)
                : List.of(Family.INVOLUTORY, Family.RECURSIVE, Family.VANDERMONDE));
  }

  private static List<Listing> listings(Family family, Query query, Costs costs) {
    Arguments bare = Arguments.of(query.field(), query.order());
    Arguments given =
        query.skip().map(set -> bare.with(Parameter.SKIP, set.skipped())).orElse(bare);
    return Definition.of(family)
        .listings(given, query.matrixClass(), costs::cheapest)
        .filter(
            listing ->
                listing.size() > 0
                    && (!query.serial() || listing.freedom() == Listing.Freedom.NONE))
        .toList();
  }

  /** The units of all shards together, or {@link Long#MAX_VALUE} if past counting. */
  long units() {
    return strands.stream()
        .mapToLong(
            strand -> strand.space.size() == Long.MAX_VALUE ? Long.MAX_VALUE : strand.units())
        .reduce(0, LongMath::saturatedAdd);
  }

  synchronized Optional<Unit> next() {
    for (; round < rounds; round++, turn = 0) {
      Unit.checkWanted();
      while (turn < strands.size()) {
        int index = turn++;
        Strand strand = strands.get(index);
        // Each shard meets every strand in turn, which evens out their loads.
        if (round < strand.units() && (round + index) % shard.count() == shard.index() - 1) {
          long from = round * strand.batch;
          long to = from + Math.min(strand.batch, strand.space.size() - from);
          return Optional.of(
              new Unit(strand.family, strand.space, from, to, strand.descent, seedOf(index)));
        }
      }
    }
    return Optional.empty();
  }

  private long seedOf(int strand) {
    return Hashing.murmur3_128()
        .newHasher()
        .putLong(seed)
        .putLong(round)
        .putInt(strand)
        .hash()
        .asLong();
  }
}
