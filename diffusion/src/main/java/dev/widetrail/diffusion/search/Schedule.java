package dev.widetrail.diffusion.search;

import com.google.common.hash.Hashing;
import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Hands out the units of one shard. The spaces take turns, so that a huge one starves no other. */
final class Schedule {
  /** A space beyond this is unlikely to be finished, so descents run beside its listing. */
  static final long LARGE_SPACE = 1 << 20;

  private record Strand(Space space, boolean descent, long batch) {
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

  Schedule(Query query, List<Space> spaces, Shard shard) {
    this.seed = query.seed();
    this.shard = shard;
    int n = query.order();
    // A unit sends few matrices to the optimiser, so even a small space is cut into many.
    long leastUnits = n <= 3 ? 8 : 64;
    long largestBatch = n <= 3 ? 4096 : n <= 8 ? 1024 : n <= 12 ? 16 : 1;
    for (Space space : spaces) {
      // Most listed bases repeat a subspace, and the rest need no scaling, so more fit in a unit.
      long largest = space.freedom() == Space.Freedom.ORDERS ? 16 * largestBatch : largestBatch;
      long batch = Math.max(1, Math.min(largest, space.size() / leastUnits));
      strands.add(new Strand(space, false, batch));
      if (space.size() > LARGE_SPACE && space.freedom() != Space.Freedom.ORDERS) {
        strands.add(new Strand(space, true, batch));
      }
    }
    rounds = strands.stream().mapToLong(Strand::units).max().orElse(0);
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
          return Optional.of(new Unit(strand.space, from, to, strand.descent, seedOf(index)));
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
