package dev.widetrail.framework.script;

import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.ImmutableLongArray;
import dev.widetrail.framework.Sbox;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A design's key schedule as a straight line of moves and lookups on 64-bit words. It is immutable.
 * Its lookups depend on the key.
 */
public final class KeyProgram {
  /**
   * XORs into word {@code to} the masked bits of word {@code from}: rotated left, or else looked up
   * in a table and left in their place.
   */
  public record Move(int to, int from, int distance, long mask, @Nullable Sbox table) {
    void run(long[] memory) {
      memory[to] ^=
          table == null
              ? Long.rotateLeft(memory[from] & mask, distance)
              : (long) table.apply((int) ((memory[from] & mask) >>> distance)) << distance;
    }
  }

  /**
   * Where the values lie in memory. Each starts at a word. Key and tweak have their last byte
   * lowest, and an addition its cell 0.
   */
  public record Places(int key, int tweak, int tweakWords, ImmutableIntArray additions) {}

  private final long[] constants;
  private final Move[] keyMoves;
  private final Move[] tweakMoves;
  private final Places places;
  private final int cells;
  private final int cellBits;

  KeyProgram(long[] constants, List<Move> moves, Places places, int cells, int cellBits) {
    BitSet tweaked = new BitSet();
    tweaked.set(places.tweak(), places.tweak() + places.tweakWords());
    moves.forEach(
        move -> tweaked.set(move.to(), tweaked.get(move.to()) || tweaked.get(move.from())));
    this.constants = constants;
    this.keyMoves = moves.stream().filter(move -> !tweaked.get(move.from())).toArray(Move[]::new);
    this.tweakMoves = moves.stream().filter(move -> tweaked.get(move.from())).toArray(Move[]::new);
    this.places = places;
    this.cells = cells;
    this.cellBits = cellBits;
  }

  /**
   * Does all the work that needs no tweak. The function that it returns does the rest, and gives
   * the cells of each key addition. Both lengths must be the design's.
   */
  public Function<byte[], int[][]> withKey(byte[] key) {
    long[] keyed = run(constants, key, places.key(), keyMoves);
    return tweak -> additions(run(keyed, tweak, places.tweak(), tweakMoves));
  }

  /** The memory before the key and the tweak are put in. */
  public ImmutableLongArray constants() {
    return ImmutableLongArray.copyOf(constants);
  }

  public Places places() {
    return places;
  }

  /** The moves that need no tweak, in order. */
  public List<Move> keyMoves() {
    return List.of(keyMoves);
  }

  /** The moves that follow those, in order. */
  public List<Move> tweakMoves() {
    return List.of(tweakMoves);
  }

  private static long[] run(long[] start, byte[] input, int place, Move[] moves) {
    long[] memory = start.clone();
    for (int i = 0; i < input.length; i++) {
      memory[place + i / 8] |= (input[input.length - 1 - i] & 0xffL) << (i % 8 * 8);
    }
    for (Move move : moves) {
      move.run(memory);
    }
    return memory;
  }

  private int[][] additions(long[] memory) {
    int[][] all = new int[places.additions().length()][cells];
    for (int i = 0; i < all.length; i++) {
      int first = places.additions().get(i);
      for (int cell = 0, bit = 0; cell < cells; cell++, bit += cellBits) {
        all[i][cell] = (int) (memory[first + (bit >> 6)] >>> bit) & ((1 << cellBits) - 1);
      }
    }
    return all;
  }
}
