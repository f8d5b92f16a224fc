package dev.widetrail.framework.operation;

import com.google.common.primitives.ImmutableIntArray;
import dev.widetrail.framework.internal.Bijections;
import java.util.Optional;
import java.util.stream.IntStream;

/** Moves single bits: new bit i of the state is old bit {@code sources[i]}. */
public record BitPermutation(ImmutableIntArray sources, int cellBits) implements StateMap {
  public BitPermutation {
    Bijections.invert(sources.toArray(), "bit permutation");
  }

  /** The move of whole cells, bit by bit. */
  public static BitPermutation of(CellPermutation cells, int cellBits) {
    IntStream bits =
        cells.sources().stream()
            .flatMap(cell -> IntStream.range(cell * cellBits, (cell + 1) * cellBits));
    return new BitPermutation(ImmutableIntArray.copyOf(bits), cellBits);
  }

  /** This move and then another, as one. */
  public BitPermutation then(BitPermutation next) {
    return new BitPermutation(
        ImmutableIntArray.copyOf(next.sources.stream().map(sources::get)), cellBits);
  }

  /** The same move as one of whole cells, if it is one. */
  public Optional<CellPermutation> ofCells() {
    for (int bit = 0; bit < sources.length(); bit++) {
      if (sources.get(bit)
          != sources.get(bit - bit % cellBits) / cellBits * cellBits + bit % cellBits) {
        return Optional.empty();
      }
    }
    return Optional.of(
        CellPermutation.of(
            IntStream.range(0, sources.length() / cellBits)
                .map(cell -> sources.get(cell * cellBits) / cellBits)
                .toArray()));
  }

  @Override
  public int[] apply(int[] cells) {
    int[] moved = new int[cells.length];
    for (int bit = 0; bit < sources.length(); bit++) {
      int from = sources.get(bit);
      moved[bit / cellBits] |=
          (cells[from / cellBits] >>> (from % cellBits) & 1) << (bit % cellBits);
    }
    return moved;
  }

  @Override
  public BitPermutation inverse() {
    return new BitPermutation(
        ImmutableIntArray.copyOf(Bijections.invert(sources.toArray(), "bit permutation")),
        cellBits);
  }
}
